import type { Texture } from 'pixi.js';
import { Assets } from '../../../features/images/assets.ts';
import type { ImageRegion } from '../../../features/images/image-region.ts';
import { ImageRecord } from '../../../features/sheets/image-record.ts';
import { IMAGE_INPUT } from '../../../scene/inputs.ts';
import type { SpriteRecord } from '../../../scene/sprite-record.ts';
import type { Host } from '../host.ts';
import { readImage } from './canvas.ts';
import { loadImage } from './load-image.ts';
import { PictureSource } from './picture-source.ts';
import { type Picture, Pictures } from './pictures.ts';
import { regionTexture, shapeKey } from './region-texture.ts';

/** Every image that a sprite may show. */
export function imagesOf(spriteRecord: SpriteRecord): string[] {
  if (!(spriteRecord instanceof ImageRecord)) return [];
  const clips = [...(spriteRecord.clips?.values() ?? [])];
  return [spriteRecord.still.image, ...clips.flatMap((clip) => clip.images())].filter((name) => name !== '');
}

/** The world keeps the reader after unmounting, so it must hold on to nothing but the image. */
function offerPixels(assets: Assets, name: string, image: HTMLImageElement): void {
  assets.loaded.set(name, () => readImage(image));
}

/** Textures with one kind of filtering, which pixi sets for a whole source. Equal regions share a texture. */
class TextureSet {
  readonly byRegion = new WeakMap<ImageRegion, Texture>();
  readonly #byArea = new Map<string, Texture>();
  readonly #sources = new Map<Picture, PictureSource>();
  readonly #scaleMode: 'linear' | 'nearest';

  constructor(scaleMode: 'linear' | 'nearest') {
    this.#scaleMode = scaleMode;
  }

  cut(picture: Picture, region: ImageRegion, limit: number): Texture {
    const key = `${shapeKey(region)} ${region.colorKey} ${region.image}`;
    let texture = this.#byArea.get(key);
    if (texture === undefined) {
      const source = this.#sources.get(picture) ?? new PictureSource(picture, this.#scaleMode, limit);
      this.#sources.set(picture, source);
      texture = regionTexture(source, region, picture);
      this.#byArea.set(key, texture);
    }
    this.byRegion.set(region, texture);
    return texture;
  }

  /** Uploads a picture again or, unless it is `kept`, releases all that was cut from it. */
  follow(picture: Picture, kept: boolean): void {
    const source = this.#sources.get(picture);
    if (kept) source?.follow();
    if (kept || source === undefined) return;
    for (const [key, texture] of this.#byArea) {
      if (texture.source !== source) continue;
      this.#byArea.delete(key);
      texture.destroy();
    }
    this.#sources.delete(picture);
    // Not destroyed, because the last frame's batches still hold it.
    source.unload();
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
  /** Goes up with each image that arrives or changes. */
  version = 0;
  readonly #host: Host;
  readonly #pictures: Pictures;
  readonly #requested = new Set<string>();
  /** The size at which the browser could not make a texture of an image, which has been reported. */
  readonly #failed = new Map<string, string>();
  readonly #smooth = new TextureSet('linear');
  readonly #sharp = new TextureSet('nearest');

  constructor(host: Host) {
    this.#host = host;
    this.#pictures = new Pictures(host);
    host.whenOutOfDate(() => {
      for (const [name, image] of this.#pictures.files) this.#tellSize(name, image);
    });
    host.onClose(() => {
      this.#smooth.destroy();
      this.#sharp.destroy();
    });
  }

  has(name: string): boolean {
    return this.#pictures.has(name);
  }

  /** Picks up what has been registered or drawn since the last frame. */
  refresh(): void {
    if (this.#pictures.refresh(this.#follow)) this.version += 1;
  }

  readonly #follow = (picture: Picture, kept: boolean): void => {
    this.#smooth.follow(picture, kept);
    this.#sharp.follow(picture, kept);
  };

  load(name: string): Promise<void> {
    this.#requested.add(name);
    return this.fetch(name);
  }

  /** Unlike `load`, it does not stop a later `request` from trying again. */
  async fetch(name: string): Promise<void> {
    const { engine, settings } = this.#host;
    const image = await loadImage(name, settings.images.get(name) ?? name, settings.baseUrl);
    if (this.#host.closed) return;
    this.#pictures.files.set(name, image);
    this.version += 1;
    offerPixels(engine.part(Assets), name, image);
    this.#tellSize(name, image);
  }

  #tellSize(name: string, { width, height }: Picture): void {
    if (!this.#host.engine.part(Assets).images.has(name)) this.#host.send(IMAGE_INPUT, { name, width, height });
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
    if (known !== undefined && !known.destroyed) return known;
    const { image } = region;
    const held = this.#pictures.files.get(image) ?? this.#host.engine.part(Assets).images.get(image);
    const size = `${held?.width} ${held?.height}`;
    if (this.#failed.get(image) === size) return null;
    try {
      const picture = this.#pictures.get(region);
      if (picture !== undefined) return set.cut(picture, region, this.#host.textureLimit);
      this.request(image);
    } catch (cause) {
      this.#failed.set(image, size);
      this.#host.reportLater(new Error(`the image "${image}" cannot be drawn: ${(cause as Error).message}`, { cause }));
    }
    return null;
  }
}
