import type { ImageBody } from '../../sprites/image-body.ts';
import type { ImageRegion } from '../../sprites/image-region.ts';
import { imagesOf } from '../assets/images.ts';
import type { Layer } from './layers.ts';
import { SpriteView, type Studio } from './sprite-view.ts';

/** Draws a Sprite. */
export class ImageView extends SpriteView<ImageBody> {
  #region: ImageRegion | null = null;
  #smoothing = true;
  /** Of the texture. Negative where the region runs backwards, which mirrors it. */
  #width = 1;
  #height = 1;

  constructor(body: ImageBody, studio: Studio) {
    super(body, studio);
    for (const name of imagesOf(body)) studio.images.request(name);
  }

  protected dress({ settings }: Layer): boolean {
    const { body } = this;
    const region = body.region();
    if (region !== this.#region || settings.smoothing !== this.#smoothing || this.node.texture.destroyed) {
      const texture = this.studio.images.texture(region, settings.smoothing);
      if (texture === null || texture.orig.width === 0 || texture.orig.height === 0) return false;
      const { area, anchor } = region;
      this.node.texture = texture;
      this.node.anchor.set(anchor?.x ?? 0.5, anchor?.y ?? 0.5);
      this.#region = region;
      this.#smoothing = settings.smoothing;
      this.#width = area.maxX < area.minX ? -texture.orig.width : texture.orig.width;
      this.#height = area.maxY < area.minY ? -texture.orig.height : texture.orig.height;
    }
    // The world hears of an image's size at its next step; until then, this is the size that it will take.
    const width = body.sized ? body.width : Math.abs(this.#width) * body.scaleX;
    const height = body.sized ? body.height : Math.abs(this.#height) * body.scaleY;
    this.scaleX = width / this.#width;
    this.scaleY = height / this.#height;
    this.sortOffset = body.sortPoint.y * height;
    return true;
  }
}
