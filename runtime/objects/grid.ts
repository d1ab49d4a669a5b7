import { emptyBox, extendBox, type Point } from '../kernel/math/geometry.ts';
import { boundsOf } from '../kernel/math/shapes.ts';
import { finite, wholeNumber } from '../kernel/require.ts';
import type { Entity } from '../scene/entity.ts';

/** The size of the upright box around all of an object's sprites. */
export function extentOf({ sprites }: Entity): Point {
  if (sprites.length === 0) return { x: 0, y: 0 };
  const box = sprites.reduce((all, sprite) => extendBox(all, boundsOf(sprite.rectangle())), emptyBox());
  return { x: box.maxX - box.minX, y: box.maxY - box.minY };
}

/** The positions of a grid whose top left cell is the object, by column and then row. */
export function gridPositions(entity: Entity, columns: number, rows: number, margin: Point): Point[][] {
  const extent = extentOf(entity);
  const pitchX = extent.x + finite(margin.x, 'toGrid: marginX');
  const pitchY = extent.y + finite(margin.y, 'toGrid: marginY');
  wholeNumber(1, rows, 'toGrid: numRows');
  return Array.from({ length: wholeNumber(1, columns, 'toGrid: numColumns') }, (_, column) =>
    Array.from({ length: rows }, (_, row) => ({ x: entity.x + column * pitchX, y: entity.y + row * pitchY })),
  );
}
