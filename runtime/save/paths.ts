import { RECORD } from '../core/internals.ts';
import { finite, text } from '../core/require.ts';
import { Path } from '../paths/path.ts';
import { PathDrawing } from '../paths/path-drawing.ts';
import type { PathNode } from '../paths/path-node.ts';
import { SteeringPath } from '../paths/steering-path.ts';
import type { SavedPath } from './format.ts';
import type { Reader } from './reader.ts';
import { itemAt } from './records.ts';
import type { Writer } from './writer.ts';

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
