import type { Engine } from '../core/engine.ts';
import { atLeast, text } from '../core/require.ts';
import type { Entity } from '../scene/entity.ts';

/** What the simulation knows of an image. */
export interface ImageInfo {
  readonly width: number;
  readonly height: number;
}

/** What the simulation knows of a CSS font, in world units. */
export interface FontMetrics {
  readonly lineHeight: number;
  /** From the top of a line down to its baseline. */
  readonly ascent: number;
  /** Character to its advance. */
  readonly widths: Readonly<Record<string, number>>;
}

/** Images that are always there: 32 by 32, white on transparent. */
export const PROCEDURAL_IMAGES: readonly string[] = [
  'procedural_square',
  'procedural_circle',
  'procedural_star',
  'procedural_fadingCircle',
  'procedural_square_border',
];
const PROCEDURAL_SIZE: ImageInfo = Object.freeze({ width: 32, height: 32 });

export function imageSizeFor(entity: Entity | null | undefined, name: string): ImageInfo | undefined {
  return entity?.engine?.assets.images.get(name) ?? (PROCEDURAL_IMAGES.includes(name) ? PROCEDURAL_SIZE : undefined);
}

export function checkFontMetrics(fields: Record<string, unknown>): void {
  text(fields.font, 'font metrics: font');
  atLeast(0, fields.lineHeight, 'font metrics: lineHeight');
  atLeast(0, fields.ascent, 'font metrics: ascent');
  for (const [character, width] of Object.entries(fields.widths ?? {})) {
    atLeast(0, width, `font metrics: the width of "${character}"`);
  }
}

/** The sizes of images and letters, as the host has reported them. */
export class Assets {
  readonly images = new Map<string, ImageInfo>();
  readonly fonts = new Map<string, FontMetrics>();
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  setImage(name: string, image: ImageInfo): void {
    const known = this.images.get(name);
    this.images.set(name, { ...known, ...image });
    if (known?.width !== image.width || known.height !== image.height) this.#tellSprites(name);
  }

  /** Widths add to those already known. */
  setFont(font: string, metrics: FontMetrics): void {
    this.fonts.set(font, { ...metrics, widths: { ...this.fonts.get(font)?.widths, ...metrics.widths } });
    this.#tellSprites(font);
  }

  #tellSprites(asset: string): void {
    for (const entity of this.#engine.scene.entities.values()) {
      for (const sprite of entity.sprites) sprite.assetArrived(asset);
    }
  }
}
