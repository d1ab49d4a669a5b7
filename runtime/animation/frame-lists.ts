import { RECORD } from '../core/internals.ts';
import { text, wholeNumber } from '../core/require.ts';
import { imageSizeFor } from '../sprites/assets.ts';
import { type ImageRegion, WHOLE_IMAGE } from '../sprites/image-region.ts';
import type { World } from '../world.ts';

/** Cuts a horizontal strip into an animation's `frames`. Give the strip's width, or a world that knows the image. */
export function splitStrip(image: string, frameWidth: number, stripWidth: number | World): ImageRegion[] {
  text(image, 'splitStrip: image');
  wholeNumber(1, frameWidth, 'splitStrip: frameWidth');
  const known = typeof stripWidth === 'object' ? imageSizeFor(stripWidth[RECORD].stage, image)?.width : stripWidth;
  if (known === undefined)
    throw new Error(`splitStrip: the width of "${image}" is not known: load it, or give its width`);
  const width = wholeNumber(1, known, 'splitStrip: stripWidth');
  const count = width / frameWidth;
  if (!Number.isInteger(count)) {
    throw new RangeError(`splitStrip: "${image}" is ${width} wide, which is no multiple of ${frameWidth}`);
  }
  return Array.from({ length: count }, (_, i) => ({
    image,
    area: { minX: i / count, minY: 0, maxX: (i + 1) / count, maxY: 1 },
  }));
}

/**
 * An animation's `frames` from files that are numbered from 0, such as `walk{n}.png`. A name with no `{n}` gets the
 * number and `.bmp`. Give their count, or a world, whose images are taken up to the first gap.
 */
export function numberedFrames(pattern: string, count: number | World): ImageRegion[] {
  const named = text(pattern, 'numberedFrames: pattern').includes('{n}') ? pattern : `${pattern}{n}.bmp`;
  const fileOf = (n: number): string => named.replaceAll('{n}', String(n));
  let length = 0;
  if (typeof count !== 'object') length = wholeNumber(0, count, 'numberedFrames: count');
  else while (count[RECORD].assets.images.has(fileOf(length))) length += 1;
  return Array.from({ length }, (_, n) => ({ image: fileOf(n), area: WHOLE_IMAGE }));
}
