/** A point or vector. The origin is at the centre, and y points down. */
export interface Point {
  /** To the right. */
  x: number;
  /** Downwards. */
  y: number;
}

/** An upright rectangle. */
export interface Box {
  /** The left edge. */
  minX: number;
  /** The top edge. */
  minY: number;
  /** The right edge. */
  maxX: number;
  /** The bottom edge. */
  maxY: number;
}

export const FULL_TURN = 2 * Math.PI;

export function lengthOf(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

/** The same direction, from 0 up to a full turn. */
export function wrapAngle(angle: number): number {
  const rest = angle % FULL_TURN;
  if (rest >= 0) return rest + 0;
  return rest + FULL_TURN < FULL_TURN ? rest + FULL_TURN : 0;
}

/** Exact at both ends. */
export function mix(from: number, to: number, fraction: number): number {
  return fraction === 1 ? to : from + (to - from) * fraction;
}

export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

/** Touching counts. */
export function boxesMeet(a: Box, b: Box): boolean {
  return a.minX <= b.maxX && b.minX <= a.maxX && a.minY <= b.maxY && b.minY <= a.maxY;
}

/** A box that holds nothing, ready for `extendBox`. */
export function emptyBox(): Box {
  return { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
}

export function extendBox(box: Box, by: Box): Box {
  box.minX = Math.min(box.minX, by.minX);
  box.minY = Math.min(box.minY, by.minY);
  box.maxX = Math.max(box.maxX, by.maxX);
  box.maxY = Math.max(box.maxY, by.maxY);
  return box;
}
