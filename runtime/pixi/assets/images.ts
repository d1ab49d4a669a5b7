import { ImageSource, Rectangle, Texture } from 'pixi.js';
import { IMAGE_INPUT } from '../../input/inputs.ts';
import { PROCEDURAL_IMAGES } from '../../sprites/assets.ts';
import { ImageBody } from '../../sprites/image-body.ts';
import { type ImageRegion, regionSize } from '../../sprites/image-region.ts';
import type { SpriteBody } from '../../sprites/sprite-body.ts';
import type { Host } from '../host.ts';
import { drawProceduralImage } from './procedural.ts';

type Picture = HTMLImageElement | HTMLCanvasElement;

/** Every image that a sprite may show. */
export function imagesOf(body: SpriteBody): string[] {
  if (!(body instanceof ImageBody)) return [];
  const clips = [...(body.clips?.values() ?? [])];
  return [body.still.image, ...clips.flatMap((clip) => clip.images())].filter((name) => name !== '');
}

/** Textures with one kind of filtering, which pixi sets for a whole source. Equal regions share a texture. */
class TextureSet {
  readonly byRegion = new WeakMap<ImageRegion, Texture>();
  readonly #byArea = new Map<string, Texture>();
  readonly #sources = new Map<Picture, ImageSource>();
  readonly #scaleMode: 'linear' | 'nearest';

  constructor(scaleMode: 'linear' | 'nearest') {
    this.#scaleMode = scaleMode;
  }

  cut(picture: Picture, region: ImageRegion): Texture {
    const { minX, minY, maxX, maxY } = region.area;
    const key = `${minX} ${minY} ${maxX} ${maxY} ${region.image}`;
    let texture = this.#byArea.get(key);
    if (texture === undefined) {
      const source = this.#sources.get(picture) ?? new ImageSource({ resource: picture, scaleMode: this.#scaleMode });
      this.#sources.set(picture, source);
      const { x, y } = regionSize(region, picture);
      const frame = new Rectangle(Math.min(minX, maxX) * picture.width, Math.min(minY, maxY) * picture.height, x, y);
      // Unfiltered, an edge that falls exactly between two pixels could show the next frame of the sheet.
      if (this.#scaleMode === 'nearest') frame.pad(-0.01);
      texture = new Texture({ source, frame, orig: new Rectangle(0, 0, x, y) });
      this.#byArea.set(key, texture);
    }
    this.byRegion.set(region, texture);
    return texture;
  }

  destroy(): void {
    for (const texture of this.#byArea.values()) texture.destroy();
    for (const source of this.#sources.values()) source.destroy();
    this.#byArea.clear();
    this.#sources.clear();
  }
}

/** The images of one mounted world. It shares nothing with pixi's global cache. */
export class Images {
  /** Goes up with each image that arrives. */
  version = 0;
  readonly #host: Host;
  readonly #pictures = new Map<string, Picture>();
  readonly #requested = new Set<string>();
  readonly #smooth = new TextureSet('linear');
  readonly #sharp = new TextureSet('nearest');

  constructor(host: Host) {
    this.#host = host;
    for (const name of PROCEDURAL_IMAGES) this.#pictures.set(name, drawProceduralImage(name));
    host.onClose(() => {
      this.#smooth.destroy();
      this.#sharp.destroy();
      this.#pictures.clear();
    });
  }

  has(name: string): boolean {
    return this.#pictures.has(name);
  }

  async load(name: string): Promise<void> {
    this.#requested.add(name);
    const { engine, settings } = this.#host;
    const image = new Image();
    image.crossOrigin = 'anonymous';
    let url = settings.images.get(name) ?? name;
    try {
      url = new URL(url, settings.baseUrl).href;
      await new Promise((resolve, reject) => Object.assign(image, { onload: resolve, onerror: reject, src: url }));
    } catch {
      throw new Error(`the image "${name}" could not be loaded from ${url}: it is missing, refused or not an image`);
    }
    if (this.#host.closed) return;
    const { width, height } = image;
    if (width === 0 || height === 0) throw new Error(`the image "${name}" at ${url} has no width or height`);
    this.#pictures.set(name, image);
    this.version += 1;
    if (!engine.assets.images.has(name)) this.#host.send(IMAGE_INPUT, { name, width, height });
  }

  /** Loads it in the background, once. */
  request(name: string): void {
    if (name === '' || this.has(name) || this.#requested.has(name)) return;
    this.load(name).catch((error) => this.#host.report(error));
  }

  /** `null` for a blank region, and until the image has arrived. */
  texture(region: ImageRegion, smoothing: boolean): Texture | null {
    const set = smoothing ? this.#smooth : this.#sharp;
    const known = set.byRegion.get(region);
    if (known !== undefined) return known;
    const picture = this.#pictures.get(region.image);
    if (picture !== undefined) return set.cut(picture, region);
    this.request(region.image);
    return null;
  }
}
