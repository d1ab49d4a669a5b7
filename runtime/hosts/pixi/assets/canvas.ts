import type { Pixels } from '../../../features/images/pixels.ts';
import { vectors } from './load-image.ts';

// Between the browser's images and plain pixels.

export function createContext(): CanvasRenderingContext2D {
  // Kept in main memory: these canvases are drawn once and then uploaded.
  const context = document.createElement('canvas').getContext('2d', { willReadFrequently: true });
  if (context === null) throw new Error('this browser gave no 2D canvas to draw text and shapes on');
  return context;
}

/** Every browser gives a canvas of this many pixels a side. */
const SURE_SIDE = 4096;

/** Also clears it. A canvas that is too large stays blank with no error, so a large one is tried out. */
function resize(context: CanvasRenderingContext2D, width: number, height: number): void {
  Object.assign(context.canvas, { width, height });
  if (Math.max(width, height) <= SURE_SIDE) return;
  context.fillRect(0, 0, 1, 1);
  const works = context.getImageData(0, 0, 1, 1).data[3] > 0;
  if (!works) throw new RangeError(`${width} by ${height} pixels are more than this browser's canvas holds`);
  context.clearRect(0, 0, 1, 1);
}

/** Draws an image on a new canvas, stretched to fill it. */
export function copyOf(image: CanvasImageSource, width: number, height: number): CanvasRenderingContext2D {
  const context = createContext();
  resize(context, width, height);
  context.imageSmoothingQuality = 'high';
  context.drawImage(image, 0, 0, width, height);
  return context;
}

export function canvasOf({ width, height, data }: Pixels, context = createContext()): HTMLCanvasElement {
  resize(context, width, height);
  context.putImageData(new ImageData(data as Uint8ClampedArray<ArrayBuffer>, width, height), 0, 0);
  return context.canvas;
}

export function readCanvas(context: CanvasRenderingContext2D): Pixels {
  const { width, height } = context.canvas;
  return { width, height, data: context.getImageData(0, 0, width, height).data };
}

/** The bytes that the file holds. A 2D canvas rounds translucent colours and applies colour profiles, so it is the last resort. */
export function readImage(image: HTMLImageElement): Pixels {
  const exact = vectors.has(image) ? undefined : readThroughWebGl(image);
  return exact ?? readCanvas(copyOf(image, image.width, image.height));
}

function readThroughWebGl(image: HTMLImageElement): Pixels | undefined {
  const gl = document.createElement('canvas').getContext('webgl');
  if (gl === null) return undefined;
  try {
    const { width, height } = image;
    if (Math.max(width, height) > gl.getParameter(gl.MAX_TEXTURE_SIZE)) return undefined;
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.pixelStorei(gl.UNPACK_COLORSPACE_CONVERSION_WEBGL, gl.NONE);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image);
    gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
    const bytes = new Uint8Array(width * height * 4);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
    return gl.getError() === gl.NO_ERROR ? { width, height, data: new Uint8ClampedArray(bytes.buffer) } : undefined;
  } finally {
    gl.getExtension('WEBGL_lose_context')?.loseContext();
  }
}
