import { colord, extend } from 'colord';
import names from 'colord/plugins/names';
import { refuse } from '../../kernel/require.ts';

/** Stands for no colour key: no pixel has this colour. */
export const NO_KEY = -1;

/** A CSS colour as 0xRRGGBB. Like the renderer, it takes hex digits after `0x` or alone too. */
export function rgbOf(color: string, name: string): number {
  extend([names as unknown as Parameters<typeof extend>[0][number]]);
  const parsed = colord(color.replace(/^(?:0x)?([\da-f]{3,8})$/i, '#$1'));
  const { r, g, b } = parsed.isValid() ? parsed.toRgb() : refuse(name, 'a CSS colour', color);
  return (r << 16) | (g << 8) | b;
}

export function keyOf({ image, colorKey }: { image: string; colorKey?: string }): number {
  return colorKey ? rgbOf(colorKey, `image "${image}": colorKey`) : NO_KEY;
}

/** The alpha of the pixel that starts at an index, or 0 if it has the key's colour. */
export function keyedAlpha(data: Uint8ClampedArray, at: number, key: number): number {
  return ((data[at] << 16) | (data[at + 1] << 8) | data[at + 2]) === key ? 0 : data[at + 3];
}
