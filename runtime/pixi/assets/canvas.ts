import type { Pixels } from '../../pixels/pixels.ts';

// Between the browser's images and plain pixels.

export function createContext(): CanvasRenderingContext2D {
  // Kept in main memory: these canvases are drawn once and then uploaded.
  const context = document.createElement('canvas').getContext('2d', { willReadFrequently: true });
  if (context === null) throw new Error('this browser gave no 2D canvas to draw text and shapes on');
  return context;
}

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
  if (image.width === 0 || image.height === 0) throw new Error(`the image "${name}" at ${src} has no width or height`);
  return image;
}

export function canvasOf({ width, height, data }: Pixels, context = createContext()): HTMLCanvasElement {
  Object.assign(context.canvas, { width, height });
  context.putImageData(new ImageData(data as Uint8ClampedArray<ArrayBuffer>, width, height), 0, 0);
  return context.canvas;
}

export function readCanvas(context: CanvasRenderingContext2D): Pixels {
  const { width, height } = context.canvas;
  return { width, height, data: context.getImageData(0, 0, width, height).data };
}

/** The bytes that the file holds. A 2D canvas rounds translucent colours and applies colour profiles, so it is the last resort. */
export function readImage(image: HTMLImageElement): Pixels {
  const exact = readThroughWebGl(image);
  if (exact !== undefined) return exact;
  const context = createContext();
  Object.assign(context.canvas, { width: image.width, height: image.height });
  context.drawImage(image, 0, 0);
  return readCanvas(context);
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
