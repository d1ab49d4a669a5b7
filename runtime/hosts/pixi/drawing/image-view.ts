import type { ImageRegion } from '../../../features/images/image-region.ts';
import type { ImageRecord } from '../../../features/sheets/image-record.ts';
import type { Point } from '../../../kernel/math/geometry.ts';
import { imagesOf } from '../assets/images.ts';
import type { Layer } from './layer.ts';
import { type Cel, SpriteView, type Studio } from './sprite-view.ts';

const MIDDLE: Readonly<Point> = Object.freeze({ x: 0.5, y: 0.5 });

/** Draws a Sprite. */
export class ImageView extends SpriteView<ImageRecord> {
  #anchor = MIDDLE;

  constructor(spriteRecord: ImageRecord, studio: Studio) {
    super(spriteRecord, studio);
    for (const name of imagesOf(spriteRecord)) studio.images.request(name);
  }

  protected dress({ settings: { smoothing } }: Layer): boolean {
    const { spriteRecord, node } = this;
    const cel = celOf(this.studio, spriteRecord.region(), smoothing);
    if (cel === undefined) return false;
    node.texture = cel.texture;
    const anchor = spriteRecord.anchor ?? cel.anchor;
    // A region that runs backwards is drawn by mirroring its texture.
    if (anchor === cel.anchor) {
      if (anchor !== this.#anchor) node.anchor.copyFrom(anchor);
    } else node.anchor.set(cel.width < 0 ? 1 - anchor.x : anchor.x, cel.height < 0 ? 1 - anchor.y : anchor.y);
    this.#anchor = anchor;
    // The world hears of an image's size at its next step; until then, this is the size that it will take.
    const width = spriteRecord.sized ? spriteRecord.width : Math.abs(cel.width) * spriteRecord.scaleX;
    const height = spriteRecord.sized ? spriteRecord.height : Math.abs(cel.height) * spriteRecord.scaleY;
    this.scaleX = width / cel.width;
    this.scaleY = height / cel.height;
    this.sortOffset = spriteRecord.sortPoint.y * height;
    return true;
  }

  override showFrame(): boolean {
    const { x, y } = this.#anchor;
    // Another anchor moves its centre, and so its place in a sorted layer.
    return super.showFrame() && this.#anchor.x === x && this.#anchor.y === y;
  }

  protected override centreDrop(): number {
    if (this.#anchor === MIDDLE) return 0;
    const { texture, scale, rotation, anchor } = this.node;
    const across = (0.5 - anchor.x) * texture.orig.width * scale.x;
    const down = (0.5 - anchor.y) * texture.orig.height * scale.y;
    return across * Math.sin(rotation) + down * Math.cos(rotation);
  }
}

/** Undefined for a blank region, and until its image has arrived. */
export function celOf({ cels, images }: Studio, region: ImageRegion, smoothing: boolean): Cel | undefined {
  const known = cels.get(region);
  if (known?.smoothing === smoothing && !known.texture.destroyed) return known;
  const texture = images.texture(region, smoothing);
  if (texture === null || texture.orig.width === 0 || texture.orig.height === 0) return undefined;
  const { area, anchor = MIDDLE } = region;
  const width = area.maxX < area.minX ? -texture.orig.width : texture.orig.width;
  const height = area.maxY < area.minY ? -texture.orig.height : texture.orig.height;
  const cel = { smoothing, texture, anchor, width, height };
  cels.set(region, cel);
  return cel;
}
