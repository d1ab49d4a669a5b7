import { RECORD } from '../../kernel/internals.ts';
import { refuse } from '../../kernel/require.ts';
import { Channel } from '../../scene/action.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import { Fraction } from './easing.ts';
import { NodeRun } from './node-run.ts';
import type { Path } from './path.ts';
import { applySegment, channelsOf, indexAfterEdits, type PathNode, withPresentValues } from './path-node.ts';
import { PathRecord } from './path-record.ts';
import { ScenePaths } from './scene-paths.ts';

export function checkPath(path: unknown, method: string): Path | string {
  // Told by its record, since a Path makes objects to draw itself, and so imports this file.
  const isPath = (path as Path | null | undefined)?.[RECORD] instanceof PathRecord;
  if (isPath || typeof path === 'string') return path as Path | string;
  return refuse(`${method}: path`, 'a Path or a name', path);
}

/** `setPath` and `followPath`. */
export class PathRun extends NodeRun {
  /** A name, until there is a world to resolve it. */
  path: Path | string;
  /** Whether it starts from the object's present values, on a copy of the path. */
  readonly fromPresent: boolean;
  /** The last node whose event has been sent. */
  reported = -1;
  /** The node at `index`, by which it finds its place after an edit. */
  private anchor: PathNode | undefined;

  constructor(entity: Entity, path: Path | string, speed: number, fromPresent: boolean) {
    super(entity);
    this.path = path;
    this.speed = speed;
    this.fromPresent = fromPresent;
    this.claimed = Channel.path | channelsOf(this.nodes);
  }

  get kind(): string {
    return 'path';
  }

  protected get nodes(): readonly PathNode[] {
    return typeof this.path === 'string' ? [] : this.path[RECORD].nodes;
  }

  override prepare(engine: Engine): void {
    if (typeof this.path === 'string') this.path = engine.part(ScenePaths).pathNamed(this.path);
    this.claimed = Channel.path | channelsOf(this.nodes);
  }

  protected override begin(): void {
    const { entity } = this;
    const [first, second = first] = this.nodes;
    if (first === undefined) return;
    if (this.fromPresent) {
      this.path = (this.path as Path).clone();
      this.path.setNode(0, withPresentValues(first, entity, second));
    } else applySegment(entity, first, second, new Fraction(0), true);
  }

  override advance(): boolean {
    this.findPlace();
    const hasNews = super.advance();
    this.anchor = this.nodes[this.index];
    return hasNews;
  }

  /** Removing a node that it has passed renumbers the rest, but must not move it. */
  override findPlace(): void {
    const { nodes } = this;
    const index = indexAfterEdits(nodes, this.anchor, this.index);
    this.reported = Math.max(this.reported + index - this.index, -1);
    this.index = index;
    this.anchor = nodes[this.index];
  }

  override announce(): void {
    if (this.phase !== 'running' || this.nodes.length === 0 || this.reported >= 0 || this.entity.entering) return;
    this.reported = 0;
    this.entity.notify('onPathNode', { path: this.path, nodeIndex: 0 });
  }

  deliver(): void {
    const { entity, path } = this;
    if (this.wantsProgress) this.report({ x: entity.x, y: entity.y });
    this.findPlace();
    while (this.reported < Math.min(this.index, this.nodes.length - 1) && this.phase !== 'ended') {
      this.reported += 1;
      this.notify('onPathNode', { path, nodeIndex: this.reported });
      this.findPlace();
    }
    if (this.phase === 'arrived') this.conclude('onPathEnd', { path });
  }
}

export function pathRunOf(entity: Entity): PathRun | null {
  const action = entity.actionOn(Channel.path);
  return action instanceof PathRun ? action : null;
}
