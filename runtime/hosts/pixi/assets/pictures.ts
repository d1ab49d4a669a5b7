import { Assets } from '../../../features/images/assets.ts';
import type { ImageRegion } from '../../../features/images/image-region.ts';
import type { Pixels } from '../../../features/images/pixels.ts';
import { PROCEDURAL_IMAGES, proceduralPixels } from '../../../features/images/procedural.ts';
import { keyedAlpha, keyOf, NO_KEY } from '../../../features/pixels/colors.ts';
import type { Host } from '../host.ts';
import { canvasOf, createContext, readImage } from './canvas.ts';

export type Picture = HTMLImageElement | HTMLCanvasElement;

interface Shown {
  /** The world's own pixels, unless it shows a file or a procedural image. */
  own: Pixels | undefined;
  readonly byKey: Map<number, Picture>;
}

function withoutKey(pixels: Pixels, key: number): Pixels {
  if (key === NO_KEY) return pixels;
  const data = pixels.data.slice();
  for (let at = 0; at < data.length; at += 4) data[at + 3] = keyedAlpha(data, at, key);
  return { ...pixels, data };
}

/** What textures are made from: one picture for each image and colour key. The world's own pixels come before a file. */
export class Pictures {
  readonly files = new Map<string, HTMLImageElement>();
  readonly #shown = new Map<string, Shown>();
  readonly #host: Host;
  #revision = 0;

  constructor(host: Host) {
    this.#host = host;
    host.onClose(() => {
      this.files.clear();
      this.#shown.clear();
    });
  }

  has(name: string): boolean {
    return this.files.has(name) || this.#own(name) !== undefined || PROCEDURAL_IMAGES.includes(name);
  }

  get(region: ImageRegion): Picture | undefined {
    const name = region.image;
    if (!this.has(name)) return undefined;
    const shown = this.#shown.get(name) ?? { own: this.#own(name), byKey: new Map<number, Picture>() };
    const key = this.#keyOf(region);
    const picture = shown.byKey.get(key) ?? this.#make(name, shown.own, key);
    shown.byKey.set(key, picture);
    this.#shown.set(name, shown);
    return picture;
  }

  /** Follows the world's images, and returns whether any has changed. A picture is `kept` if it was redrawn in place. */
  refresh(changed: (picture: Picture, kept: boolean) => void): boolean {
    const { revision } = this.#host.engine.part(Assets);
    if (revision === this.#revision) return false;
    this.#revision = revision;
    for (const [name, shown] of this.#shown) {
      const own = this.#own(name);
      if (own === shown.own) continue;
      const kept = own !== undefined && own.width === shown.own?.width && own.height === shown.own.height;
      for (const [key, picture] of shown.byKey) {
        if (kept) canvasOf(withoutKey(own, key), (picture as HTMLCanvasElement).getContext('2d') ?? createContext());
        changed(picture, kept);
      }
      shown.own = own;
      if (!kept) this.#shown.delete(name);
    }
    return true;
  }

  #own(name: string): Pixels | undefined {
    const image = this.#host.engine.part(Assets).images.get(name);
    return image?.data && (image as Pixels);
  }

  #make(name: string, own: Pixels | undefined, key: number): Picture {
    const pixels = own ?? proceduralPixels(name);
    const file = this.files.get(name) as HTMLImageElement;
    return pixels === undefined && key === NO_KEY ? file : canvasOf(withoutKey(pixels ?? readImage(file), key));
  }

  #keyOf(region: ImageRegion): number {
    try {
      return keyOf(region);
    } catch (error) {
      this.#host.reportLater(error);
      return NO_KEY;
    }
  }
}
