import { groupD8, Rectangle, Texture, type TextureSource } from 'pixi.js';
import type { ImageInfo } from '../../sprites/assets.ts';
import { type ImageRegion, regionSize, storedSize } from '../../sprites/image-region.ts';

/** Regions of one image that have the same key can share a texture. */
export function shapeKey({ area, rotated, trim, scale }: ImageRegion): string {
  return JSON.stringify([area, rotated, trim, scale]);
}

/** Its `orig` is the untrimmed, upright frame, in world units. */
export function regionTexture(source: TextureSource, region: ImageRegion, image: ImageInfo): Texture {
  const { area, rotated, trim } = region;
  const stored = storedSize(region, image);
  const left = Math.min(area.minX, area.maxX) * image.width;
  const frame = new Rectangle(left, Math.min(area.minY, area.maxY) * image.height, stored.x, stored.y);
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
