import { finite } from '../core/require.ts';
import type { Box, Point } from '../math/geometry.ts';
import type { ImageInfo } from './assets.ts';

/** The part of an image that a sprite shows. It is never edited, so a renderer may use it as a key. */
export interface ImageRegion {
  /** Empty for a blank sprite. */
  readonly image: string;
  /** In fractions of the image's size. */
  readonly area: Readonly<Box>;
}

export const WHOLE_IMAGE: Readonly<Box> = Object.freeze({ minX: 0, minY: 0, maxX: 1, maxY: 1 });
export const BLANK_REGION: ImageRegion = Object.freeze({ image: '', area: WHOLE_IMAGE });

export function checkedArea({ minX = 0, minY = 0, maxX = 1, maxY = 1 }: Partial<Box>, name: string): Box {
  return {
    minX: finite(minX, `${name}: minX`),
    minY: finite(minY, `${name}: minY`),
    maxX: finite(maxX, `${name}: maxX`),
    maxY: finite(maxY, `${name}: maxY`),
  };
}

/** In pixels. Fractions such as thirds leave a rounding error, which is taken off. */
export function regionSize({ area }: ImageRegion, image: ImageInfo): Point {
  const tidy = (pixels: number): number => Math.round(Math.abs(pixels) * 1e9) / 1e9;
  return { x: tidy((area.maxX - area.minX) * image.width), y: tidy((area.maxY - area.minY) * image.height) };
}
