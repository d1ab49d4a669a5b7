import type { Box, Point } from '../../kernel/math/geometry.ts';

/** Takes (x, y) to (a x + c y + e, b x + d y + f). */
export interface Affine {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
  readonly e: number;
  readonly f: number;
}

/** The matrix of a function that keeps lines straight. */
export function affineOf(map: (x: number, y: number) => Point): Affine {
  const [origin, right, down] = [map(0, 0), map(1, 0), map(0, 1)];
  const { x: e, y: f } = origin;
  return { a: right.x - e, b: right.y - f, c: down.x - e, d: down.y - f, e, f };
}

export function apply({ a, b, c, d, e, f }: Affine, x: number, y: number): Point {
  return { x: a * x + c * y + e, y: b * x + d * y + f };
}

/** The factor by which it changes areas. Negative if it mirrors. */
export function determinant({ a, b, c, d }: Affine): number {
  return a * d - b * c;
}

export function invert(matrix: Affine): Affine {
  const { a, b, c, d, e, f } = matrix;
  const area = determinant(matrix);
  return { a: d / area, b: -b / area, c: -c / area, d: a / area, e: (c * f - d * e) / area, f: (b * e - a * f) / area };
}

export function chain(first: Affine, second: Affine): Affine {
  return affineOf((x, y) => {
    const between = apply(first, x, y);
    return apply(second, between.x, between.y);
  });
}

/** The upright box around what a box becomes. */
export function mapBox(matrix: Affine, { minX, minY, maxX, maxY }: Box): Box {
  const { x, y } = apply(matrix, (minX + maxX) / 2, (minY + maxY) / 2);
  const reachX = (Math.abs(matrix.a) * (maxX - minX) + Math.abs(matrix.c) * (maxY - minY)) / 2;
  const reachY = (Math.abs(matrix.b) * (maxX - minX) + Math.abs(matrix.d) * (maxY - minY)) / 2;
  return { minX: x - reachX, minY: y - reachY, maxX: x + reachX, maxY: y + reachY };
}

/** What two boxes share. If that is nothing, a minimum is not below its maximum. */
export function intersection(a: Box, b: Box): Box {
  return {
    minX: Math.max(a.minX, b.minX),
    minY: Math.max(a.minY, b.minY),
    maxX: Math.min(a.maxX, b.maxX),
    maxY: Math.min(a.maxY, b.maxY),
  };
}
