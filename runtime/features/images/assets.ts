import { aboveZero, atLeast, text } from '../../kernel/require.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import type { SpriteRecord } from '../../scene/sprite-record.ts';
import type { ImageRegion } from './image-region.ts';
import { checkedPixels, type PixelReader, type Pixels } from './pixels.ts';
import { PROCEDURAL_IMAGES, PROCEDURAL_SIDE, proceduralPixels } from './procedural.ts';

/** What the simulation knows of an image. */
export interface ImageInfo {
  /** In pixels. */
  readonly width: number;
  /** In pixels. */
  readonly height: number;
}

/** An image as it is registered: its size and, optionally, its pixels as RGBA bytes. An ImageData will do. */
export interface ImageDefinition extends ImageInfo {
  /** Four bytes to a pixel, row by row from the top left. */
  readonly data?: ArrayLike<number>;
}

/** An image as a world holds it. The record is replaced at each change, so a renderer sees one by comparing. */
export interface HeldImage extends ImageInfo {
  /** Only pixels that were registered or drawn, and so are in no file. */
  readonly data?: Uint8ClampedArray;
  /** Made by `drawToImage`, so part of the game's state. Later drawing edits `data` in place. */
  readonly drawn?: boolean;
}

/** How a host draws text: the pixels, the one on the sprite's position, and how many there are to a world unit. */
export type TextPainter = (spriteRecord: SpriteRecord) => {
  pixels: Pixels;
  originX: number;
  originY: number;
  resolution: number;
};

/** What the simulation knows of a CSS font, in world units. */
export interface FontMetrics {
  readonly lineHeight: number;
  /** From the top of a line down to its baseline. */
  readonly ascent: number;
  /** The advance of each character or grapheme, and of each word of a joined script such as Arabic. */
  readonly widths: Readonly<Record<string, number>>;
}

/** A game that scrolls an image's area makes a new grid at every step. */
const MOST_GRIDS = 1000;
const PROCEDURAL_SIZE: ImageInfo = Object.freeze({ width: PROCEDURAL_SIDE, height: PROCEDURAL_SIDE });

export function imageSizeFor(entity: Entity | null | undefined, name: string): ImageInfo | undefined {
  return (
    entity?.engine?.part(Assets).images.get(name) ?? (PROCEDURAL_IMAGES.includes(name) ? PROCEDURAL_SIZE : undefined)
  );
}

/** Outside a world there are only the procedural images. */
export function pixelsFor(assets: Assets | undefined, name: string): Pixels {
  return assets?.pixels(name) ?? proceduralPixels(name) ?? lacking(name, 'its sprite is in no world');
}

function lacking(name: string, cause: string): never {
  throw new Error(`the pixels of the image "${name.slice(0, 200)}" are needed, but ${cause}`);
}

export function checkFontMetrics(fields: Record<string, unknown>): void {
  text(fields.font, 'font metrics: font');
  atLeast(0, fields.lineHeight, 'font metrics: lineHeight');
  atLeast(0, fields.ascent, 'font metrics: ascent');
  for (const [character, width] of Object.entries(fields.widths ?? {})) {
    atLeast(0, width, `font metrics: the width of "${character}"`);
  }
}

/** Images and the sizes of letters, as the host has reported them. */
export class Assets {
  readonly images = new Map<string, HeldImage>();
  /** Goes up with each change to `images`. */
  revision = 0;
  /** The game's own source of pixels. */
  readPixels: PixelReader | undefined;
  /** Image name to a way to read the file that a mount has loaded. */
  readonly loaded = new Map<string, PixelReader>();
  /** One for each mount. */
  readonly textPainters: TextPainter[] = [];
  readonly #gridRegions = new Map<string, ImageRegion[]>();
  readonly #read = new Map<string, Pixels>();
  readonly fonts = new Map<string, FontMetrics>();
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** The list in which all animations of one grid keep its regions, so that a crowd needs few. */
  regionsOf(grid: string): ImageRegion[] {
    const regions = this.#gridRegions.get(grid) ?? [];
    if (this.#gridRegions.size >= MOST_GRIDS) this.#gridRegions.clear();
    this.#gridRegions.set(grid, regions);
    return regions;
  }

  /** A size alone keeps the pixels that are there, if they have that size. */
  register(name: string, image: ImageDefinition): void {
    const width = aboveZero(image?.width, `image "${name}": width`);
    const height = aboveZero(image.height, `image "${name}": height`);
    const known = this.images.get(name);
    if (image.data !== undefined) this.setImage(name, checkedPixels(image, name));
    else if (known?.width !== width || known.height !== height) this.setImage(name, { width, height });
  }

  /** A file that arrives late does not undo what has been drawn or registered under its name. */
  imageArrived(name: string, size: ImageInfo): void {
    if (this.images.get(name)?.data === undefined) this.register(name, size);
  }

  setImage(name: string, image: HeldImage): void {
    const known = this.images.get(name);
    this.images.set(name, image);
    this.#read.delete(name);
    this.revision += 1;
    if (known?.width !== image.width || known.height !== image.height) this.tellSprites(name);
  }

  has(name: string): boolean {
    return this.images.has(name) || PROCEDURAL_IMAGES.includes(name);
  }

  /** Never before the size is known: that comes as recorded input, whereas a file loads at any time. */
  pixels(name: string): Pixels {
    const image = this.images.get(name);
    if (image?.data !== undefined) return image as Pixels;
    let pixels = this.#read.get(name);
    if (pixels !== undefined) return pixels;
    if (!this.has(name)) lacking(name, 'it has not been loaded or registered');
    pixels = proceduralPixels(name);
    if (pixels === undefined) {
      const read = this.readPixels?.(name) ?? this.loaded.get(name)?.(name);
      pixels = checkedPixels(read ?? lacking(name, 'only its size is known: register it with its data'), name);
    }
    this.#read.set(name, pixels);
    return pixels;
  }

  /** Widths add to those already known. */
  setFont(font: string, metrics: FontMetrics): void {
    this.fonts.set(font, { ...metrics, widths: { ...this.fonts.get(font)?.widths, ...metrics.widths } });
    this.tellSprites(font);
  }

  /** `null` stands for all of them. */
  tellSprites(asset: string | null): void {
    for (const entity of this.#engine.scene.entities.values()) {
      for (const sprite of entity.sprites) sprite.assetArrived(asset);
    }
  }
}
