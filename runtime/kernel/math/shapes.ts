import { cos, sin } from '../../../flows/math/portable.ts';
import type { Box, Point } from './geometry.ts';

/** A rectangle that may be turned about its centre. */
export interface Rectangle extends Point {
  halfWidth: number;
  halfHeight: number;
  angle: number;
}

export function boundsOf({ x, y, halfWidth, halfHeight, angle }: Rectangle): Box {
  const c = Math.abs(cos(angle));
  const s = Math.abs(sin(angle));
  const reachX = halfWidth * c + halfHeight * s;
  const reachY = halfWidth * s + halfHeight * c;
  return { minX: x - reachX, minY: y - reachY, maxX: x + reachX, maxY: y + reachY };
}

/** A point on the rectangle's own axes, from its centre. */
export function toLocal(rectangle: Rectangle, point: Point): Point {
  const c = cos(rectangle.angle);
  const s = sin(rectangle.angle);
  const x = point.x - rectangle.x;
  const y = point.y - rectangle.y;
  return { x: x * c + y * s, y: y * c - x * s };
}

export function contains(rectangle: Rectangle, point: Point): boolean {
  const { x, y } = toLocal(rectangle, point);
  return Math.abs(x) <= rectangle.halfWidth && Math.abs(y) <= rectangle.halfHeight;
}

/** Whether one of `a`'s two axes has a gap between the rectangles. */
function separates(a: Rectangle, b: Rectangle): boolean {
  const seen = boundsOf({ ...b, ...toLocal(a, b), angle: b.angle - a.angle });
  return seen.minX > a.halfWidth || seen.maxX < -a.halfWidth || seen.minY > a.halfHeight || seen.maxY < -a.halfHeight;
}

/** Touching counts. */
export function rectanglesMeet(a: Rectangle, b: Rectangle): boolean {
  return !separates(a, b) && !separates(b, a);
}
