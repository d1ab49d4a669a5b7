import { lengthOf, type Point } from './math/geometry.ts';
import { point } from './require.ts';

function positionOf(place: Point | { getPosition(): Point }, name: string): Point {
  return point(typeof place === 'object' && place && 'getPosition' in place ? place.getPosition() : place, name);
}

/** The length of the straight line between two points, objects or sprites. It is the same in every engine. */
export function distance(a: Point | { getPosition(): Point }, b: Point | { getPosition(): Point }): number {
  const from = positionOf(a, 'distance: a');
  const to = positionOf(b, 'distance: b');
  return lengthOf(to.x - from.x, to.y - from.y);
}
