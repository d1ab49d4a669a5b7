import { type SvgSize, svgSize } from './svg-size.ts';

const BITMAP_URL = /^data:image\/(?!svg)|^[^?#]*\.(png|jpe?g|gif|webp|avif|bmp)([?#]|$)/i;

/** The images that are, or may be, SVG. WebGL takes one without a size as black, so they go through a 2D canvas. */
export const vectors = new WeakMap<object, SvgSize>();

/** A page's policy may let it show a `data:` URL, but not fetch it. Only the ASCII of the text matters. */
async function textAt(url: string): Promise<string> {
  const [head] = /^data:[^,]*,/i.exec(url) ?? [];
  if (head === undefined) return (await fetch(url)).text();
  const body = url.slice(head.length).replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number(`0x${hex}`)));
  return (/;base64,$/i.test(head) ? atob(body) : body).replace(/^\xef\xbb\xbf/, '');
}

export function mayBeSvg({ src }: HTMLImageElement): boolean {
  return !BITMAP_URL.test(src);
}

/** A file that cannot be read again keeps the size that the browser gave it. */
function vectorSize({ src, width, height }: HTMLImageElement): Promise<SvgSize | undefined> {
  return textAt(src).then(svgSize, () => ({ width, height, scalable: false }));
}

/** Its `width` and `height` are the size that the world gives it. */
export async function loadImage(name: string, url: string, baseUrl: string | URL): Promise<HTMLImageElement> {
  const image = new Image();
  image.crossOrigin = 'anonymous';
  let src = url;
  try {
    src = new URL(url, baseUrl).href;
    await new Promise((resolve, reject) => Object.assign(image, { onload: resolve, onerror: reject, src }));
  } catch {
    throw new Error(`the image "${name}" could not be loaded from ${src}: it is missing, refused or not an image`);
  }
  const size = mayBeSvg(image) ? await vectorSize(image) : undefined;
  if (size !== undefined) vectors.set(Object.assign(image, { width: size.width, height: size.height }), size);
  if (image.width === 0 || image.height === 0) throw new Error(`the image "${name}" at ${src} has no width or height`);
  return image;
}
