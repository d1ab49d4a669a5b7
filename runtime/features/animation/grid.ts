import type { Point } from '../../kernel/math/geometry.ts';
import { point, wholeNumber } from '../../kernel/require.ts';
import type { ImageInfo } from '../images/assets.ts';
import { type ImageRegion, storedSize } from '../images/image-region.ts';
import type { Clip } from './clip.ts';

/** The unused pixels of a grid of cells. One number serves both across and down. */
export interface GridGaps {
  /** Pixels between the edge of the image and the cells. Default 0. */
  margin?: number | Point;
  /** Pixels between one cell and the next. Default 0. */
  spacing?: number | Point;
}

export type Gaps = Readonly<Record<keyof GridGaps, Readonly<Point>>>;

/** A measure in whole pixels, given for both axes or for each. */
export function pixelPair(least: number, given: number | Point, name: string): Point {
  const { x, y } = typeof given === 'number' ? { x: given, y: given } : point(given, name);
  return { x: wholeNumber(least, x, name), y: wholeNumber(least, y, name) };
}

export function checkedGaps({ margin = 0, spacing = 0 }: GridGaps, place: string): Gaps {
  return { margin: pixelPair(0, margin, `${place}: margin`), spacing: pixelPair(0, spacing, `${place}: spacing`) };
}

/** The length of each of `count` cells that share `length` pixels with their gaps. */
export function cellLength({ margin, spacing }: Gaps, axis: keyof Point, length: number, count: number): number {
  return (length - 2 * margin[axis] - (count - 1) * spacing[axis]) / count;
}

/** One cell of an animation's grid. Its gaps count only once the size of the image is known. */
export function gridCell({ image, area, columns, rows, gaps }: Clip, frame: number, size?: ImageInfo): ImageRegion {
  const span = (axis: keyof Point, from: number, to: number, count: number, index: number, pixels = 0): number[] => {
    // An area that runs backwards mirrors the image.
    const pixel = pixels && Math.sign(to - from) / pixels;
    const margin = (gaps?.margin[axis] ?? 0) * pixel;
    const spacing = (gaps?.spacing[axis] ?? 0) * pixel;
    const length = (to - from - 2 * margin - (count - 1) * spacing) / count;
    const start = from + margin + index * (length + spacing);
    return [start, start + length];
  };
  const [minX, maxX] = span('x', area.minX, area.maxX, columns, frame % columns, size?.width);
  const [minY, maxY] = span('y', area.minY, area.maxY, rows, Math.floor(frame / columns), size?.height);
  return { image, area: { minX, minY, maxX, maxY } };
}

/** Throws if an animation's gaps leave no room for its cells. */
export function checkGrid(clip: Clip, size: ImageInfo | undefined): void {
  const { gaps, columns, rows, name, image } = clip;
  if (gaps === null || size === undefined) return;
  const { x, y } = storedSize({ image, area: clip.area }, size);
  if (cellLength(gaps, 'x', x, columns) > 0 && cellLength(gaps, 'y', y, rows) > 0) return;
  throw new RangeError(
    `animation "${name}": margin and spacing leave no room for ${columns} by ${rows} cells in ${x} by ${y} pixels of "${image}"`,
  );
}
