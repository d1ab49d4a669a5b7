import { lengthOf } from '../../kernel/math/geometry.ts';
import { blankPixels, type Pixels } from './pixels.ts';

export const PROCEDURAL_SIDE = 32;
const HALF = PROCEDURAL_SIDE / 2;
const SAMPLES_A_SIDE = 4;

/** The opacity at a point, from 0 to 1. All the shapes are symmetric, so it gets distances from the centre. */
type Shape = (x: number, y: number) => number;

const inRing = (x: number, y: number, inset: number): boolean => Math.abs(HALF - Math.max(x, y) - inset) < inset / 2;

const SHAPES: Readonly<Record<string, Shape>> = {
  procedural_square: () => 1,
  procedural_circle: (x, y) => Number(lengthOf(x, y) <= HALF),
  procedural_star: (x, y) => Number(Math.max(x, y) + 2 * Math.min(x, y) <= HALF),
  procedural_fadingCircle: (x, y) => Math.max(1 - lengthOf(x, y) / HALF, 0),
  procedural_square_border: (x, y) => Number(inRing(x, y, 3) || inRing(x, y, 2)),
};

/** Images that are always there: 32 by 32, white on transparent. */
export const PROCEDURAL_IMAGES: readonly string[] = Object.keys(SHAPES);

export function proceduralPixels(name: string): Pixels | undefined {
  if (!PROCEDURAL_IMAGES.includes(name)) return undefined;
  const pixels = blankPixels(PROCEDURAL_SIDE, PROCEDURAL_SIDE);
  const distance = (pixel: number, sample: number): number => Math.abs(pixel + (sample + 0.5) / SAMPLES_A_SIDE - HALF);
  for (let row = 0; row < PROCEDURAL_SIDE; row++) {
    for (let column = 0; column < PROCEDURAL_SIDE; column++) {
      let sum = 0;
      for (let down = 0; down < SAMPLES_A_SIDE; down++) {
        for (let across = 0; across < SAMPLES_A_SIDE; across++)
          sum += SHAPES[name](distance(column, across), distance(row, down));
      }
      const isRed = name === 'procedural_square_border' && inRing(distance(column, 1), distance(row, 1), 2);
      const rest = isRed ? 0 : 255;
      const alpha = (255 * sum) / (SAMPLES_A_SIDE * SAMPLES_A_SIDE);
      pixels.data.set([255, rest, rest, alpha], 4 * (row * PROCEDURAL_SIDE + column));
    }
  }
  return pixels;
}
