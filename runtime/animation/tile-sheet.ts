import { point, wholeNumber } from '../core/require.ts';
import type { Point } from '../math/geometry.ts';
import type { ImageInfo } from '../sprites/assets.ts';
import type { ImageRegion } from '../sprites/image-region.ts';

/** An image cut into tiles from its top left corner. Incomplete tiles at the right and bottom are dropped. */
export class TileSheet {
  readonly image: string;
  /** In pixels. */
  readonly tile: Readonly<Point>;
  /** Shows nothing, but names the image, so that a host loads it. */
  readonly pending: ImageRegion;
  readonly #regions = new WeakMap<ImageInfo, ImageRegion[]>();

  constructor(image: string, tileSize: number | Point, place: string) {
    const name = `${place}: tileSize`;
    const { x, y } = typeof tileSize === 'number' ? { x: tileSize, y: tileSize } : point(tileSize, name);
    this.image = image;
    this.tile = { x: wholeNumber(1, x, name), y: wholeNumber(1, y, name) };
    this.pending = { image, area: { minX: 0, minY: 0, maxX: 0, maxY: 0 } };
  }

  has(column: number, row: number, { width, height }: ImageInfo): boolean {
    return (column + 1) * this.tile.x <= width && (row + 1) * this.tile.y <= height;
  }

  /** The same tile gives the same object. */
  region(column: number, row: number, size: ImageInfo): ImageRegion {
    const { x, y } = this.tile;
    const { width, height } = size;
    const regions = this.#regions.get(size) ?? [];
    if (regions.length === 0) this.#regions.set(size, regions);
    const index = row * Math.floor(width / x) + column;
    regions[index] ??= {
      image: this.image,
      area: {
        minX: (column * x) / width,
        minY: (row * y) / height,
        maxX: ((column + 1) * x) / width,
        maxY: ((row + 1) * y) / height,
      },
    };
    return regions[index];
  }
}
