import type { Json } from '../../../flows/model.ts';
import { RECORD } from '../../kernel/internals.ts';
import { finite, text } from '../../kernel/require.ts';
import { itemAt, refuseRepeats } from '../../kernel/saved-fields.ts';
import type { SaveReader, SaveWriter } from '../../scene/stored.ts';
import { Path } from './path.ts';
import { PathDrawing } from './path-drawing.ts';
import type { PathNode } from './path-node.ts';
import { ScenePaths } from './scene-paths.ts';
import { SteeringPath } from './steering-path.ts';

export interface SavedPath {
  name: string;
  nodes: Json;
  steering?: true;
  /** It is in no scene, and only referred to. */
  outside?: true;
  /** What `debugDraw` shows. */
  drawing?: { object: number; layer: number; drawn: string };
  properties?: Json;
}

export function pathIndex(writer: SaveWriter, path: Path): number {
  return writer.indexIn('paths', path, () => writePath(writer, path));
}

/** The paths of a save, by their indexes. */
export class SavedPaths {
  readonly saved: readonly SavedPath[];
  readonly all: readonly Path[];

  constructor(reader: SaveReader) {
    this.saved = reader.keys.paths as unknown as SavedPath[];
    this.all = this.saved.map((saved) => createPath(reader, saved));
  }
}

export function restorePaths(reader: SaveReader): void {
  const { saved, all } = reader.part(SavedPaths);
  const drawings = all.map((path, index) => fillPath(reader, path, saved[index]));
  const inside = all.filter((_, index) => !saved[index].outside);
  refuseRepeats(
    inside.map((path) => path[RECORD].name),
    'paths named',
  );
  reader.atCommit.push(() => {
    const scene = reader.engine.part(ScenePaths);
    for (const path of [...scene.paths]) scene.removePath(path);
    for (const path of inside) scene.addPath(path);
    for (const [index, path] of all.entries()) path[RECORD].drawing = drawings[index];
  });
}

function writePath(writer: SaveWriter, path: Path): SavedPath {
  const { name, nodes, engine, drawing } = path[RECORD];
  const place = `path "${name}"`;
  const steering = path instanceof SteeringPath;
  writer.noteSubclass(path, steering ? SteeringPath : Path, place);
  return {
    name,
    nodes: writer.encoder.value(nodes, place, 'exact'),
    ...(steering && { steering: true }),
    ...(engine !== writer.engine && { outside: true }),
    ...(drawing && {
      drawing: { object: writer.objectIndex(drawing.object[RECORD]), layer: drawing.layer, drawn: drawing.drawn },
    }),
    ...writer.properties(path, place),
  };
}

/** It has no nodes yet, since their properties may refer to objects. */
function createPath(reader: SaveReader, saved: SavedPath): Path {
  const path = new (saved.steering ? SteeringPath : Path)([], text(saved.name, "a path's name"));
  reader.fillLater(path, saved.properties);
  return path;
}

/** Once every object exists. Returns what `debugDraw` made, for the path to take once it is in the scene. */
function fillPath(reader: SaveReader, path: Path, { nodes, drawing }: SavedPath): PathDrawing | null {
  const decoded = reader.decoder.value(nodes) as PathNode[];
  path.setNodes(decoded);
  // That checked and copied them, but a field may hold a node itself, from `getNodeRef`.
  path[RECORD].nodes = decoded;
  if (drawing === undefined) return null;
  const { object } = itemAt(reader.entities, drawing.object, 'object');
  const settings = { layer: finite(drawing.layer, 'layer'), drawn: text(drawing.drawn, 'drawn') };
  return Object.assign(new PathDrawing(path[RECORD], object), settings);
}
