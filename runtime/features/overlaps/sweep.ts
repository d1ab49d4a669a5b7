import type { Box, Point } from '../../kernel/math/geometry.ts';
import { boundsOf } from '../../kernel/math/shapes.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import { View } from '../camera/view.ts';
import { rectangleIn } from './queries.ts';
import { SpatialIndex } from './spatial-index.ts';

/** An object that a swept one met on its way. */
export interface Passing {
  readonly other: Entity;
  /** How far along that way, from 0 to 1. */
  readonly part: number;
  readonly onOneLayer: boolean;
}

/** How far a swept object went in the motion phase, and where that ended. A handler may have put it elsewhere since. */
export interface Way extends Point {
  endX: number;
  endY: number;
}

/** One of an object's boxes, as it was at the end of its way. */
function atEnd(box: Box, entity: Entity, way: Way | undefined, scale: number): Box {
  if (way === undefined) return box;
  const [x, y] = [(way.endX - entity.x) * scale, (way.endY - entity.y) * scale];
  return { minX: box.minX + x, maxX: box.maxX + x, minY: box.minY + y, maxY: box.maxY + y };
}

/** When a box that has come by `way` to where it is first touched another; Infinity if it never did. */
function firstTouch(moved: Box, way: Point, still: Box): number {
  let [from, to] = [0, 1];
  for (const [min, max, length] of [
    [still.minX - moved.maxX + way.x, still.maxX - moved.minX + way.x, way.x],
    [still.minY - moved.maxY + way.y, still.maxY - moved.minY + way.y, way.y],
  ]) {
    if (length === 0 && (min > 0 || max < 0)) return Infinity;
    if (length === 0) continue;
    from = Math.max(from, Math.min(min / length, max / length));
    to = Math.min(to, Math.max(min / length, max / length));
  }
  return from <= to ? from : Infinity;
}

/** All that an object's sprites passed through, on any layer. `ways` has how far each swept object went in this step. */
export function sweep(entity: Entity, ways: ReadonlyMap<Entity, Way>): Passing[] {
  const engine = entity.engine as Engine;
  const [index, view] = [engine.part(SpatialIndex), engine.part(View)];
  const way = ways.get(entity) as Way;
  const found: Passing[] = [];
  for (const sprite of entity.sprites) {
    for (const layer of index.layers()) {
      const scale = layer === sprite.layer ? 1 : view.transform(sprite.layer).zoom / view.transform(layer).zoom;
      const box = atEnd(boundsOf(rectangleIn(layer, sprite, view)), entity, way, scale);
      const [x, y] = [way.x * scale, way.y * scale];
      const area = {
        minX: box.minX - Math.max(x, 0),
        maxX: box.maxX - Math.min(x, 0),
        minY: box.minY - Math.max(y, 0),
        maxY: box.maxY - Math.min(y, 0),
      };
      for (const met of index.query(layer, area)) {
        const other = met.entity as Entity;
        const own = ways.get(other) ?? { x: 0, y: 0 };
        const part =
          other === entity
            ? Infinity
            : firstTouch(
                box,
                { x: x - own.x, y: y - own.y },
                atEnd(boundsOf(met.rectangle()), other, ways.get(other), 1),
              );
        if (part <= 1) found.push({ other, part, onOneLayer: layer === sprite.layer });
      }
    }
  }
  return found;
}
