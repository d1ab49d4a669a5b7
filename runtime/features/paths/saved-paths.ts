import { RECORD } from '../../kernel/internals.ts';
import { finite, text } from '../../kernel/require.ts';
import { itemAt } from '../../kernel/saved-fields.ts';
import type { SavedPath } from '../../storage/saves/format.ts';
import type { Reader } from '../../storage/saves/reader.ts';
import type { Writer } from '../../storage/saves/writer.ts';
import { Path } from './path.ts';
import { PathDrawing } from './path-drawing.ts';
import type { PathNode } from './path-node.ts';
import { SteeringPath } from './steering-path.ts';

export function writePath(writer: Writer, path: Path): SavedPath {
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
export function createPath(reader: Reader, saved: SavedPath): Path {
  const path = new (saved.steering ? SteeringPath : Path)([], text(saved.name, "a path's name"));
  reader.fillLater(path, saved.properties);
  return path;
}

/** Once every object exists. Returns what `debugDraw` made, for the path to take once it is in the scene. */
export function fillPath(reader: Reader, path: Path, { nodes, drawing }: SavedPath): PathDrawing | null {
  const decoded = reader.decoder.value(nodes) as PathNode[];
  path.setNodes(decoded);
  // That checked and copied them, but a field may hold a node itself, from `getNodeRef`.
  path[RECORD].nodes = decoded;
  if (drawing === undefined) return null;
  const { object } = itemAt(reader.entities, drawing.object, 'object');
  const settings = { layer: finite(drawing.layer, 'layer'), drawn: text(drawing.drawn, 'drawn') };
  return Object.assign(new PathDrawing(path[RECORD], object), settings);
}
