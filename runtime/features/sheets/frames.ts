import type { Box } from '../../kernel/math/geometry.ts';
import type { ImageInfo } from '../images/assets.ts';
import { type ImageRegion, regionSize, WHOLE_IMAGE } from '../images/image-region.ts';
import type { ExportedFrame } from './export-schema.ts';
import type { SheetPage } from './sheet.ts';

/** A frame that was trimmed to nothing keeps this much of a pixel, since a region's size follows from its area. */
const SPECK = 0.001;

/** The pixels that a frame covers in the image. Its `w` and `h` are upright, even when it is stored turned. */
export function storedBox({ frame: { x, y, w, h }, rotated }: ExportedFrame): Box {
  return { minX: x, minY: y, maxX: x + ((rotated ? h : w) || SPECK), maxY: y + ((rotated ? w : h) || SPECK) };
}

/** The same frame with no pixels. */
export function emptied(exported: ExportedFrame): ExportedFrame {
  const { frame, sourceSize } = exported;
  const nothing = { x: 0, y: 0, w: 0, h: 0 };
  return { ...exported, frame: nothing, trimmed: true, spriteSourceSize: nothing, sourceSize: sourceSize ?? frame };
}

export function regionOf(exported: ExportedFrame, { image, size }: SheetPage, scale: number): ImageRegion {
  const { minX, minY, maxX, maxY } = storedBox(exported);
  const trim = trimOf(exported);
  const { x = 0.5, y = 0.5 } = exported.anchor ?? exported.pivot ?? {};
  return {
    image,
    area: { minX: minX / size.width, minY: minY / size.height, maxX: maxX / size.width, maxY: maxY / size.height },
    ...(exported.rotated && { rotated: true }),
    ...(trim && { trim }),
    ...((x !== 0.5 || y !== 0.5) && { anchor: { x, y } }),
    ...(scale !== 1 && { scale }),
  };
}

function trimOf({ frame, trimmed, spriteSourceSize: kept, sourceSize: whole }: ExportedFrame): Box | undefined {
  if (trimmed === false || !kept || !whole) return undefined;
  const [w, h] = [frame.w || SPECK, frame.h || SPECK];
  // Inner padding makes the stored frame larger than what was kept, by as much on each side.
  const x = kept.x - Math.max(frame.w - (kept.w ?? frame.w), 0) / 2;
  const y = kept.y - Math.max(frame.h - (kept.h ?? frame.h), 0) / 2;
  if (x === 0 && y === 0 && w === whole.w && h === whole.h) return undefined;
  return { minX: x / whole.w, minY: y / whole.h, maxX: (x + w) / whole.w, maxY: (y + h) / whole.h };
}

/** A sprite has one size for a whole clip. So that none is stretched, unequal frames get margins around their anchors. */
export function inOneSize(
  regions: readonly ImageRegion[],
  sizeOf: (image: string) => ImageInfo,
): readonly ImageRegion[] {
  const sizes = regions.map((region) => regionSize(region, sizeOf(region.image)));
  if (sizes.every(({ x, y }) => x === sizes[0].x && y === sizes[0].y)) return regions;
  const corners = regions.map(({ anchor = { x: 0.5, y: 0.5 } }, i) => ({
    x: -anchor.x * sizes[i].x,
    y: -anchor.y * sizes[i].y,
  }));
  const span = (axis: 'x' | 'y'): [start: number, length: number] => {
    const start = corners.reduce((least, corner) => Math.min(least, corner[axis]), Infinity);
    return [start, corners.reduce((most, corner, i) => Math.max(most, corner[axis] + sizes[i][axis] - start), 0)];
  };
  const [[left, width], [top, height]] = [span('x'), span('y')];
  return regions.map((region, i) => {
    const { minX, minY, maxX, maxY } = region.trim ?? WHOLE_IMAGE;
    const across = (part: number): number => (corners[i].x + part * sizes[i].x - left) / width;
    const down = (part: number): number => (corners[i].y + part * sizes[i].y - top) / height;
    return {
      ...region,
      trim: { minX: across(minX), minY: down(minY), maxX: across(maxX), maxY: down(maxY) },
      anchor: { x: (0 - left) / width, y: (0 - top) / height },
    };
  });
}
