import { clamp } from '../../kernel/math/geometry.ts';
import type { Pixels } from '../images/pixels.ts';
import { type Affine, intersection, invert, mapBox } from './affine.ts';
import { keyedAlpha } from './colors.ts';
import { cellsOf, edgeNudge, inWindow, SLACK, type Stencil } from './stencil.ts';

/** A stencil whose world is the target's columns and rows, and how to paint it. */
export interface Coat {
  readonly stencil: Stencil;
  readonly opacity: number;
  /** 0xRRGGBB. */
  readonly tint: number;
  readonly additive: boolean;
  readonly smoothing: boolean;
}

/** Whether pixels keep their size and stay upright, so that smoothing could only blur them. */
function isOneToOne({ a, b, c, d }: Affine): boolean {
  const isUnit = (x: number, y: number): boolean => Math.abs(x * y) < SLACK && Math.abs(Math.abs(x + y) - 1) < SLACK;
  return isUnit(a, b) && isUnit(c, d);
}

/** Paints over what is there. Arithmetic alone, so every host gets the same bytes. */
export function paint(target: Pixels, { stencil, opacity, tint, additive, smoothing }: Coat): void {
  const { pixels, key, window, toWorld } = stencil;
  const toSource = invert(toWorld);
  const { a, b, c, d, e, f } = toSource;
  const nudge = edgeNudge(toSource);
  const smooth = smoothing && !isOneToOne(toWorld);
  const frame = cellsOf(window);
  const factors = [tint >> 16, (tint >> 8) & 255, tint & 255].map((part) => part / 255);

  // Colours times their alpha, so that a transparent pixel's colour never bleeds, and then the alpha.
  const sum = new Float64Array(4);
  const take = (column: number, row: number, weight: number): void => {
    const at = 4 * (clamp(row, frame.minY, frame.maxY - 1) * pixels.width + clamp(column, frame.minX, frame.maxX - 1));
    const alpha = (keyedAlpha(pixels.data, at, key) / 255) * weight * opacity;
    for (let i = 0; i < 3; i++) sum[i] += pixels.data[at + i] * factors[i] * alpha;
    sum[3] += alpha;
  };
  const takeFour = (x: number, y: number): void => {
    const left = Math.floor(x);
    const top = Math.floor(y);
    take(left, top, (left + 1 - x) * (top + 1 - y));
    take(left + 1, top, (x - left) * (top + 1 - y));
    take(left, top + 1, (left + 1 - x) * (y - top));
    take(left + 1, top + 1, (x - left) * (y - top));
  };

  const whole = { minX: 0, minY: 0, maxX: target.width, maxY: target.height };
  const { minX, minY, maxX, maxY } = cellsOf(intersection(mapBox(toWorld, window), whole));
  for (let row = minY; row < maxY; row++) {
    for (let column = minX; column < maxX; column++) {
      const x = a * (column + 0.5) + c * (row + 0.5) + e + nudge.x;
      const y = b * (column + 0.5) + d * (row + 0.5) + f + nudge.y;
      if (!inWindow(stencil, x, y)) continue;
      sum[0] = sum[1] = sum[2] = sum[3] = 0;
      if (smooth) takeFour(x - 0.5, y - 0.5);
      else take(Math.floor(x), Math.floor(y), 1);
      if (sum[3] * 255 >= 0.5) blend(target.data, 4 * (row * target.width + column), sum, additive);
    }
  }
}

function blend(data: Uint8ClampedArray, at: number, source: Float64Array, additive: boolean): void {
  const below = (data[at + 3] / 255) * (additive ? 1 : 1 - source[3]);
  const alpha = Math.min(source[3] + below, 1);
  for (let i = 0; i < 3; i++) data[at + i] = (source[i] + data[at + i] * below) / alpha;
  data[at + 3] = alpha * 255;
}
