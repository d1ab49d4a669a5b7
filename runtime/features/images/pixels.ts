import { refuse, wholeNumber } from '../../kernel/require.ts';

/** An image in the form of an ImageData: red, green, blue and alpha bytes, row by row from the top. */
export interface Pixels {
  /** In pixels. */
  readonly width: number;
  /** In pixels. */
  readonly height: number;
  /** Red, green, blue and alpha for each pixel, row by row from the top left. */
  readonly data: Uint8ClampedArray;
}

/** Gives an image's pixels when they are first needed, or `undefined` if it has none for that name. */
export type PixelReader = (name: string) => Pixels | undefined;

export function blankPixels(width: number, height: number): Pixels {
  return { width, height, data: new Uint8ClampedArray(width * height * 4) };
}

/** A copy, which shares nothing with what was given. */
export function checkedPixels(
  image: { width: number; height: number; data?: ArrayLike<number> },
  name: string,
): Pixels {
  const width = wholeNumber(1, image.width, `image "${name}": width`);
  const height = wholeNumber(1, image.height, `image "${name}": height`);
  const { data } = image;
  if (!Array.isArray(data) && !(ArrayBuffer.isView(data) && data.byteLength === data.length))
    return refuse(`image "${name}": data`, 'an array of bytes', data);
  const length = width * height * 4;
  if (data.length !== length)
    refuse(`image "${name}": the length of data`, `${length}, four bytes a pixel`, data.length);
  return { width, height, data: new Uint8ClampedArray(data) };
}
