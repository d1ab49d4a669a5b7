import { type Box, mix, type Point } from '../../kernel/math/geometry.ts';
import { finite, point, refuse, text } from '../../kernel/require.ts';
import { frozen } from '../../kernel/state.ts';
import type { ImageInfo } from './assets.ts';

/** The part of an image that a sprite shows. It is never edited, so a renderer may use it as a key. */
export interface ImageRegion {
  /** Empty for a blank sprite. */
  readonly image: string;
  /** Where its pixels are stored, in fractions of the image's size. */
  readonly area: Readonly<Box>;
  /** Whether the pixels are stored a quarter turn clockwise. */
  readonly rotated?: boolean;
  /** Where the pixels sit in the untrimmed, upright frame, in fractions of it. The rest is transparent. */
  readonly trim?: Readonly<Box>;
  /** The point of the untrimmed frame that lies on the sprite's position, in fractions of it. Default: the centre. */
  readonly anchor?: Readonly<Point>;
  /** Pixels of the image to one world unit. Default 1. */
  readonly scale?: number;
  /** A CSS hex colour. Pixels of exactly this colour are transparent. */
  readonly colorKey?: string;
  /** The sheet that has the `frame`. */
  readonly sheet?: string;
  /** The name of the sheet's frame that it shows. A world cuts the region afresh whenever that sheet differs. */
  readonly frame?: string;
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

/** Fractions such as thirds leave a rounding error, which is taken off. */
function tidy(pixels: number): number {
  return Math.round(pixels * 1e9) / 1e9;
}

/** The pixels that it covers in the image, as they are stored. */
export function storedSize({ area }: ImageRegion, image: ImageInfo): Point {
  return {
    x: tidy(Math.abs(area.maxX - area.minX) * image.width),
    y: tidy(Math.abs(area.maxY - area.minY) * image.height),
  };
}

/** The size of the untrimmed, upright frame, in world units. */
export function regionSize(region: ImageRegion, image: ImageInfo): Point {
  const stored = storedSize(region, image);
  const { rotated, trim = WHOLE_IMAGE, scale = 1 } = region;
  return {
    x: tidy((rotated ? stored.y : stored.x) / (trim.maxX - trim.minX) / scale),
    y: tidy((rotated ? stored.x : stored.y) / (trim.maxY - trim.minY) / scale),
  };
}

/**
 * The column and row of the image that a point of the frame shows; none outside the frame or where it was trimmed.
 * `u` and `v` are fractions of the untrimmed, upright frame, from its top left corner.
 */
export function pixelAt(region: ImageRegion, image: ImageInfo, u: number, v: number): Point | undefined {
  const { area, rotated, trim = WHOLE_IMAGE } = region;
  const across = (u - trim.minX) / (trim.maxX - trim.minX);
  const down = (v - trim.minY) / (trim.maxY - trim.minY);
  if (!(across >= 0 && across < 1 && down >= 0 && down < 1)) return undefined;
  const x = rotated
    ? pixelBetween(area.maxX, area.minX, down, image.width)
    : pixelBetween(area.minX, area.maxX, across, image.width);
  const y = pixelBetween(area.minY, area.maxY, rotated ? across : down, image.height);
  return x >= 0 && x < image.width && y >= 0 && y < image.height ? { x, y } : undefined;
}

/** `box` in fractions of `whole`. */
function relativeTo({ minX, minY, maxX, maxY }: Box, box: Box): Box {
  const across = (x: number): number => (x - minX) / (maxX - minX);
  const down = (y: number): number => (y - minY) / (maxY - minY);
  return { minX: across(box.minX), minY: down(box.minY), maxX: across(box.maxX), maxY: down(box.maxY) };
}

/** The region that shows a part of another, given in fractions of the untrimmed, upright frame. */
export function partOf({ frame: _frame, trim, ...region }: ImageRegion, part: Box): ImageRegion {
  const kept = trim && {
    minX: Math.max(part.minX, trim.minX),
    minY: Math.max(part.minY, trim.minY),
    maxX: Math.min(part.maxX, trim.maxX),
    maxY: Math.min(part.maxY, trim.maxY),
  };
  if (kept && !(kept.maxX > kept.minX && kept.maxY > kept.minY)) return BLANK_REGION;
  const upright = relativeTo(trim ?? WHOLE_IMAGE, kept ?? part);
  const stored = region.rotated
    ? { minX: 1 - upright.maxY, minY: upright.minX, maxX: 1 - upright.minY, maxY: upright.maxX }
    : upright;
  const { minX, minY, maxX, maxY } = region.area;
  const area = {
    minX: mix(minX, maxX, stored.minX),
    minY: mix(minY, maxY, stored.minY),
    maxX: mix(minX, maxX, stored.maxX),
    maxY: mix(minY, maxY, stored.maxY),
  };
  return { ...region, area, ...(kept && { trim: relativeTo(part, kept) }) };
}

/** Going backwards, the pixel at an edge is the one before it. */
function pixelBetween(from: number, to: number, part: number, pixels: number): number {
  const at = tidy((from + (to - from) * part) * pixels);
  return to < from ? Math.ceil(at) - 1 : Math.floor(at);
}

/** A frozen copy, with only the fields that are in use. */
export function checkedRegion(region: Partial<ImageRegion>, name: string): ImageRegion {
  if (typeof region !== 'object' || region === null) refuse(name, 'an object with an image and an area', region);
  const { image, area, rotated, anchor, scale, colorKey } = region;
  const trim = region.trim && checkedArea(region.trim, `${name}: trim`);
  if (trim && !(trim.maxX > trim.minX && trim.maxY > trim.minY)) refuse(`${name}: trim`, 'a box with an area', trim);
  if (scale !== undefined && !(finite(scale, `${name}: scale`) > 0)) refuse(`${name}: scale`, 'above 0', scale);
  return frozen({
    image: text(image || '', `${name}: image`),
    area: area ? checkedArea(area, `${name}: area`) : WHOLE_IMAGE,
    ...(rotated && { rotated: true }),
    ...(trim && { trim }),
    ...(anchor && { anchor: point(anchor, `${name}: anchor`) }),
    ...(scale !== undefined && { scale }),
    ...(colorKey && { colorKey: text(colorKey, `${name}: colorKey`) }),
  });
}
