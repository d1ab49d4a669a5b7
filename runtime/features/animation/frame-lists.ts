import { RECORD } from '../../kernel/internals.ts';
import { text, wholeNumber } from '../../kernel/require.ts';
import type { World } from '../../world.ts';
import { Assets, imageSizeFor } from '../images/assets.ts';
import { type ImageRegion, WHOLE_IMAGE } from '../images/image-region.ts';
import { checkedGaps, type GridGaps } from './grid.ts';

/**
 * Cuts a horizontal strip into an animation's `frames`. Give the strip's width, or a world that knows the image.
 * A `margin` above and below needs the strip's `height` in pixels, unless the world knows it.
 */
export function splitStrip(
  image: string,
  frameWidth: number,
  stripWidth: number | World,
  options: GridGaps & { height?: number } = {},
): ImageRegion[] {
  text(image, 'splitStrip: image');
  wholeNumber(1, frameWidth, 'splitStrip: frameWidth');
  const { margin, spacing } = checkedGaps(options, 'splitStrip');
  const known =
    typeof stripWidth === 'object'
      ? imageSizeFor(stripWidth[RECORD].worldEntity, image)
      : { width: stripWidth, height: undefined };
  if (known?.width === undefined)
    throw new Error(`splitStrip: the width of "${image}" is not known: load it, or give its width`);
  const width = wholeNumber(1, known.width, 'splitStrip: stripWidth');
  const pitch = frameWidth + spacing.x;
  const inner = width - 2 * margin.x;
  // Some tools put the spacing after the last frame too.
  const count = Math.floor((inner + spacing.x) / pitch);
  if (count < 1 || (count * pitch !== inner + spacing.x && count * pitch !== inner)) {
    const gaps = margin.x + spacing.x > 0 ? ` with a margin of ${margin.x} and a spacing of ${spacing.x}` : '';
    throw new RangeError(`splitStrip: "${image}" is ${width} wide, which is no multiple of ${frameWidth}${gaps}`);
  }
  const top =
    margin.y &&
    margin.y / wholeNumber(2 * margin.y + 1, options.height ?? known.height, 'splitStrip: with a margin, height');
  return Array.from({ length: count }, (_, i) => {
    const left = margin.x + i * pitch;
    return { image, area: { minX: left / width, minY: top, maxX: (left + frameWidth) / width, maxY: 1 - top } };
  });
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
  else while (count[RECORD].part(Assets).images.has(fileOf(length))) length += 1;
  return Array.from({ length }, (_, n) => ({ image: fileOf(n), area: WHOLE_IMAGE }));
}
