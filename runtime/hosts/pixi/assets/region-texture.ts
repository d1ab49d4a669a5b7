import { groupD8, Rectangle, Texture, type TextureSource } from 'pixi.js';
import type { ImageInfo } from '../../../features/images/assets.ts';
import { type ImageRegion, regionSize, storedSize } from '../../../features/images/image-region.ts';

/** Regions of one image that have the same key can share a texture. */
export function shapeKey({ area, rotated, trim, scale }: ImageRegion): string {
  return JSON.stringify([area, rotated, trim, scale]);
}

/** Its `orig` is the untrimmed, upright frame, in world units. */
export function regionTexture(source: TextureSource, region: ImageRegion, image: ImageInfo): Texture {
  const { area, rotated, trim } = region;
  const stored = storedSize(region, image);
  // The source may have more or fewer pixels than the image.
  const frame = new Rectangle(
    Math.min(area.minX, area.maxX) * source.width,
    Math.min(area.minY, area.maxY) * source.height,
    stored.x * (source.width / image.width),
    stored.y * (source.height / image.height),
  );
  // Unfiltered, an edge that falls exactly between two pixels could show the next frame of the sheet.
  if (source.scaleMode === 'nearest') frame.pad(-0.01);
  const { x, y } = regionSize(region, image);
  return new Texture({
    source,
    frame,
    orig: new Rectangle(0, 0, x, y),
    trim: trim && new Rectangle(trim.minX * x, trim.minY * y, (trim.maxX - trim.minX) * x, (trim.maxY - trim.minY) * y),
    rotate: rotated ? groupD8.S : 0,
  });
}
