import type { Engine } from '../../scene/engine.ts';
import type { PathDrawing } from './path-drawing.ts';
import type { PathNode } from './path-node.ts';

/** The record behind a Path. */
export class PathRecord {
  static readonly rewinds = true;
  nodes: PathNode[] = [];
  name = '';
  /** Set while it is in a scene. */
  engine: Engine | null = null;
  /** Set while `debugDraw` is on. */
  drawing: PathDrawing | null = null;
}
