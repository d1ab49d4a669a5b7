import { cos, sin } from '../../../flows/math/portable.ts';
import type { Box, Point } from '../../kernel/math/geometry.ts';
import type { Rectangle } from '../../kernel/math/shapes.ts';
import { settledEffect } from '../../scene/draw-modifiers.ts';
import type { SpriteRecord } from '../../scene/sprite-record.ts';
import { AnimatedRecord } from '../animation/animated-record.ts';
import { type Assets, pixelsFor } from '../images/assets.ts';
import { WHOLE_IMAGE } from '../images/image-region.ts';
import type { Pixels } from '../images/pixels.ts';
import { type Affine, affineOf, apply, determinant, intersection, invert } from './affine.ts';
import { keyedAlpha, keyOf, NO_KEY } from './colors.ts';

/** In pixels. A distance below this is rounding error. */
export const SLACK = 1e-6;

/** The pixels that a sprite shows, and where they lie. */
export interface Stencil {
  readonly pixels: Pixels;
  /** The colour that counts as transparent. */
  readonly key: number;
  /** The part of `pixels` that shows. */
  readonly window: Box;
  /** From a column and row of `pixels`. */
  readonly toWorld: Affine;
}

/** A system's kind of sprite counts as its box, as text does. */
export function showsImage(spriteRecord: SpriteRecord): spriteRecord is AnimatedRecord {
  return spriteRecord instanceof AnimatedRecord && !spriteRecord.custom?.data;
}

/** `locate` takes a column and row to fractions of the rectangle, before mirroring. None if it covers no area. */
export function placed(
  spriteRecord: SpriteRecord,
  rectangle: Rectangle,
  picture: Omit<Stencil, 'toWorld'>,
  locate: (column: number, row: number) => Point,
): Stencil | undefined {
  const { signX, signY } = settledEffect(spriteRecord.modifiers);
  const size = spriteRecord.size();
  const width = 2 * rectangle.halfWidth * signX * Math.sign(size.x * spriteRecord.stretch.x);
  const height = 2 * rectangle.halfHeight * signY * Math.sign(size.y * spriteRecord.stretch.y);
  const [c, s] = [cos(rectangle.angle), sin(rectangle.angle)];
  const toWorld = affineOf((column, row) => {
    const part = locate(column, row);
    const x = (part.x - 0.5) * width;
    const y = (part.y - 0.5) * height;
    return { x: rectangle.x + x * c - y * s, y: rectangle.y + x * s + y * c };
  });
  const { minX, minY, maxX, maxY } = picture.window;
  return minX < maxX && minY < maxY && determinant(toWorld) ? { ...picture, toWorld } : undefined;
}

/** A sprite's current frame, laid on a rectangle. Text is one solid pixel; a blank sprite has no stencil. */
export function stencilOf(
  spriteRecord: SpriteRecord,
  rectangle: Rectangle,
  assets: Assets | undefined,
): Stencil | undefined {
  if (!showsImage(spriteRecord)) {
    const pixels = { width: 1, height: 1, data: Uint8ClampedArray.of(255, 255, 255, 255) };
    return placed(spriteRecord, rectangle, { pixels, key: NO_KEY, window: WHOLE_IMAGE }, (x, y) => ({ x, y }));
  }
  const region = spriteRecord.region();
  if (region.image === '') return undefined;
  const pixels = pixelsFor(assets, region.image);
  const { width, height } = pixels;
  const { area, rotated, trim = WHOLE_IMAGE } = region;
  const stored = {
    minX: Math.min(area.minX, area.maxX) * width,
    minY: Math.min(area.minY, area.maxY) * height,
    maxX: Math.max(area.minX, area.maxX) * width,
    maxY: Math.max(area.minY, area.maxY) * height,
  };
  const window = intersection(stored, { minX: 0, minY: 0, maxX: width, maxY: height });
  return placed(spriteRecord, rectangle, { pixels, key: keyOf(region), window }, (column, row) => {
    const across = (column / width - area.minX) / (area.maxX - area.minX);
    const down = (row / height - area.minY) / (area.maxY - area.minY);
    return {
      x: trim.minX + (rotated ? down : across) * (trim.maxX - trim.minX),
      y: trim.minY + (rotated ? 1 - across : down) * (trim.maxY - trim.minY),
    };
  });
}

export function alphaOf({ pixels, key }: Stencil, column: number, row: number): number {
  return keyedAlpha(pixels.data, 4 * (row * pixels.width + column), key);
}

/** The whole columns and rows that a box reaches into. The maxima are just outside. */
export function cellsOf({ minX, minY, maxX, maxY }: Box): Box {
  return {
    minX: Math.floor(minX + SLACK),
    minY: Math.floor(minY + SLACK),
    maxX: Math.ceil(maxX - SLACK),
    maxY: Math.ceil(maxY - SLACK),
  };
}

/** A nudge for points of the world, so that one on the edge between pixels belongs to that on its right, or below. */
export function edgeNudge({ a, b, c, d }: Affine): Point {
  return { x: SLACK * Math.sign(a + c), y: SLACK * Math.sign(b + d) };
}

export function inWindow({ window }: Stencil, column: number, row: number): boolean {
  return column >= window.minX && column < window.maxX && row >= window.minY && row < window.maxY;
}

/** From 0 to 255, at a point of the world. */
export function alphaAt(stencil: Stencil, point: Point): number {
  const toPixels = invert(stencil.toWorld);
  const [at, nudge] = [apply(toPixels, point.x, point.y), edgeNudge(toPixels)];
  const [column, row] = [at.x + nudge.x, at.y + nudge.y];
  return inWindow(stencil, column, row) ? alphaOf(stencil, Math.floor(column), Math.floor(row)) : 0;
}
