import { TextureSource } from 'pixi.js';
import { copyOf } from './canvas.ts';
import { vectors } from './load-image.ts';
import type { Picture } from './pictures.ts';

/** The pixels that the longer side of a scalable SVG gets. */
const SCALABLE_SIDE = { least: 512, most: 2048 };

/** A power of two, so that one of its mipmaps has the image's own size. */
function scaleOf({ width, height }: Picture): number {
  const side = Math.max(width, height);
  if (side > SCALABLE_SIDE.most) return SCALABLE_SIDE.most / side;
  return 2 ** Math.max(Math.ceil(Math.log2(SCALABLE_SIDE.least / side)), 0);
}

/** A picture as the graphics card can take it. It may have more or fewer pixels than the picture. */
export class PictureSource extends TextureSource<Picture> {
  override uploadMethodId = 'image';
  readonly #picture: Picture;

  /** `limit` is the longest side of a texture. */
  constructor(picture: Picture, scaleMode: 'linear' | 'nearest', limit: number) {
    const scalable = scaleMode === 'linear' && vectors.get(picture)?.scalable === true;
    const scale = scalable ? scaleOf(picture) : 1;
    const [width, height] = [picture.width, picture.height].map((side) => Math.min(Math.ceil(side * scale), limit));
    const asItIs = width === picture.width && height === picture.height && !vectors.has(picture);
    const resource = asItIs ? picture : copyOf(picture, width, height).canvas;
    super({ resource, scaleMode, autoGenerateMipmaps: scalable, autoGarbageCollect: true });
    this.#picture = picture;
  }

  /** After the picture has been drawn on. */
  follow(): void {
    if (this.resource !== this.#picture) this.resource = copyOf(this.#picture, this.width, this.height).canvas;
    this.update();
  }
}
