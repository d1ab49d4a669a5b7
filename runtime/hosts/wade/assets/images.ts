import { Subject } from 'rxjs';
import { Assets } from '../../../features/images/assets.ts';
import { proceduralPixels } from '../../../features/images/procedural.ts';
import { canvasOf, createContext, readCanvas } from '../../pixi/assets/canvas.ts';
import { attempt, engine } from '../game.ts';
import { fullName } from './names.ts';
import { Store } from './store.ts';

export type ImageSource = HTMLImageElement | HTMLCanvasElement;

/** The full name of each image that arrives, is replaced or is unloaded. */
export const imageChanged$ = new Subject<string>();

function fetchImage(src: string): Promise<HTMLImageElement> {
  const image = new Image();
  // WebGL refuses an image of another origin that was fetched without this.
  if (/^(https?:)?\/\//.test(src)) image.crossOrigin = 'anonymous';
  return new Promise((resolve, reject) => {
    image.addEventListener('load', () => resolve(image));
    image.addEventListener('error', () => reject(new Error('it is missing, refused or not an image')));
    image.src = src;
  });
}

function copyOf(source: ImageSource): CanvasRenderingContext2D {
  const context = createContext();
  Object.assign(context.canvas, { width: source.width || 1, height: source.height || 1 });
  if (source.width && source.height) context.drawImage(source, 0, 0);
  return context;
}

function announce(name: string, source: ImageSource): void {
  engine.part(Assets).loaded.set(name, () => readCanvas(copyOf(source)));
  attempt(() => engine.part(Assets).setImage(name, { width: source.width || 1, height: source.height || 1 }));
  imageChanged$.next(name);
}

export const images = new Store<ImageSource>('image', fetchImage, announce);

/** The element or canvas, if it has been loaded, registered or is procedural. */
export function imageOf(name: string): ImageSource | undefined {
  const known = images.assets.get(name);
  if (known !== undefined || typeof document === 'undefined') return known;
  const pixels = proceduralPixels(name);
  if (pixels !== undefined) images.assets.set(name, canvasOf(pixels));
  return images.assets.get(name);
}

/** Fetches an image in the background, unless it is there, on its way or has failed. */
export function needImage(name: string): void {
  if (!name || typeof Image === 'undefined' || imageOf(name) !== undefined) return;
  if (images.status(name) === 'unknown') void images.load(name, { blocking: false });
}

/** Registers an image, or tells that a registered canvas has been drawn on. */
export function setImage(name: string, source: ImageSource): void {
  if (!source) return;
  images.set(name, source);
  if (!('complete' in source) || source.complete) return;
  const renew = (): void => {
    if (images.get(name) === source) images.set(name, source);
  };
  source.addEventListener('load', renew, { once: true });
}

export function getImage(name?: string): ImageSource {
  return imageOf(fullName(name)) ?? Object.assign(document.createElement('canvas'), { width: 1, height: 1 });
}

export function unloadImage(name: string): boolean {
  const full = fullName(name);
  if (!images.assets.delete(full)) return false;
  imageChanged$.next(full);
  return true;
}

export function getImageData(name: string, x = 0, y = 0, width?: number, height?: number): ImageData {
  const context = copyOf(getImage(name));
  return context.getImageData(x, y, width || context.canvas.width, height || context.canvas.height);
}

/** Writes into a copy of the image, which takes its name. An unknown name gets a new image. */
export function putImageData(name: string, data: ImageData, x = 0, y = 0, ...part: (number | undefined)[]): void {
  const [fromX = 0, fromY = 0, width = data.width, height = data.height] = part;
  const blank = (): HTMLCanvasElement => Object.assign(document.createElement('canvas'), { width, height });
  const context = copyOf(imageOf(fullName(name)) ?? blank());
  context.putImageData(data, x, y, fromX, fromY, width, height);
  setImage(name, context.canvas);
}
