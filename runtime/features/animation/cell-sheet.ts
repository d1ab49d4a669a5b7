import type { Point } from '../../kernel/math/geometry.ts';
import type { ImageInfo } from '../images/assets.ts';
import type { ImageRegion } from '../images/image-region.ts';
import { checkedGaps, type Gaps, type GridGaps, pixelPair } from './grid.ts';

/** An image cut into tiles from its top left corner. Incomplete tiles at the right and bottom are dropped. */
export class CellSheet {
  readonly image: string;
  /** In pixels. */
  readonly tile: Readonly<Point>;
  /** Shows nothing, but names the image, so that a host loads it. */
  readonly pending: ImageRegion;
  readonly #gaps: Gaps;
  readonly #regions = new WeakMap<ImageInfo, ImageRegion[]>();

  constructor(image: string, tileSize: number | Point, gaps: GridGaps, place: string) {
    this.image = image;
    this.tile = pixelPair(1, tileSize, `${place}: tileSize`);
    this.#gaps = checkedGaps(gaps, place);
    this.pending = { image, area: { minX: 0, minY: 0, maxX: 0, maxY: 0 } };
  }

  columns({ width }: ImageInfo): number {
    const { margin, spacing } = this.#gaps;
    return Math.max(Math.floor((width - margin.x + spacing.x) / (this.tile.x + spacing.x)), 0);
  }

  rows({ height }: ImageInfo): number {
    const { margin, spacing } = this.#gaps;
    return Math.max(Math.floor((height - margin.y + spacing.y) / (this.tile.y + spacing.y)), 0);
  }

  /** The same tile gives the same object. */
  region(column: number, row: number, size: ImageInfo): ImageRegion {
    const { x, y } = this.tile;
    const { margin, spacing } = this.#gaps;
    const { width, height } = size;
    const regions = this.#regions.get(size) ?? [];
    if (regions.length === 0) this.#regions.set(size, regions);
    const index = row * this.columns(size) + column;
    const left = margin.x + column * (x + spacing.x);
    const top = margin.y + row * (y + spacing.y);
    regions[index] ??= {
      image: this.image,
      area: { minX: left / width, minY: top / height, maxX: (left + x) / width, maxY: (top + y) / height },
    };
    return regions[index];
  }
}
