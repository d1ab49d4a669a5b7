import { type Box, boxesMeet } from '../../kernel/math/geometry.ts';
import type { SpriteRecord } from '../../scene/sprite-record.ts';

/** A sprite's place in a grid. */
export interface Entry extends Box {
  readonly sprite: SpriteRecord;
  grid: Grid | null;
  /** The cell that holds its top left corner. */
  column: number;
  row: number;
  /** Its neighbours in its bucket. */
  before: Entry | null;
  after: Entry | null;
}

/** Odd, so that rows spread over all buckets; the cells of one row stay side by side in memory. */
const ROW_STRIDE = 40_503;

/** The sprites of one layer that are no larger than one cell. Cells are hashed, so the grid has no edges. */
export class Grid {
  readonly layer: number;
  readonly cellSize: number;
  #buckets: (Entry | null)[] = new Array(16).fill(null);
  #count = 0;
  /** No sprite that it has held was wider or taller. */
  #largest = 0;

  constructor(layer: number, cellSize: number) {
    this.layer = layer;
    this.cellSize = cellSize;
  }

  /** Files an entry whose box is new. */
  place(entry: Entry): void {
    const column = Math.floor(entry.minX / this.cellSize) | 0;
    const row = Math.floor(entry.minY / this.cellSize) | 0;
    this.#largest = Math.max(this.#largest, entry.maxX - entry.minX, entry.maxY - entry.minY);
    if (entry.grid === this && entry.column === column && entry.row === row) return;
    entry.grid?.remove(entry);
    if (this.#count * 2 >= this.#buckets.length) this.#grow();
    entry.grid = this;
    entry.column = column;
    entry.row = row;
    this.#count += 1;
    this.#link(entry);
  }

  remove(entry: Entry): void {
    const { before, after } = entry;
    if (before === null) this.#buckets[this.#bucketOf(entry.column, entry.row)] = after;
    else before.after = after;
    if (after !== null) after.before = before;
    entry.grid = null;
    this.#count -= 1;
  }

  /** Adds the sprites whose boxes touch the area. */
  search(area: Box, found: SpriteRecord[]): void {
    const { cellSize } = this;
    // A little further, so that rounding cannot hide a box that just touches.
    const reach = this.#largest * 1.001 + 0.001;
    const left = Math.floor((area.minX - reach) / cellSize);
    const top = Math.floor((area.minY - reach) / cellSize);
    const columns = Math.floor(area.maxX / cellSize) - left + 1;
    const rows = Math.floor(area.maxY / cellSize) - top + 1;
    if (!(columns * rows < this.#buckets.length)) {
      for (const entry of this.#entries()) if (boxesMeet(entry, area)) found.push(entry.sprite);
      return;
    }
    for (let down = 0; down < rows; down++) {
      for (let across = 0; across < columns; across++) {
        const column = (left + across) | 0;
        const row = (top + down) | 0;
        for (let entry = this.#buckets[this.#bucketOf(column, row)]; entry !== null; entry = entry.after) {
          if (entry.column === column && entry.row === row && boxesMeet(entry, area)) found.push(entry.sprite);
        }
      }
    }
  }

  #bucketOf(column: number, row: number): number {
    return (column + Math.imul(row, ROW_STRIDE)) & (this.#buckets.length - 1);
  }

  #link(entry: Entry): void {
    const bucket = this.#bucketOf(entry.column, entry.row);
    entry.before = null;
    entry.after = this.#buckets[bucket];
    if (entry.after !== null) entry.after.before = entry;
    this.#buckets[bucket] = entry;
  }

  #entries(): Entry[] {
    const entries: Entry[] = [];
    for (const first of this.#buckets) {
      for (let entry = first; entry !== null; entry = entry.after) entries.push(entry);
    }
    return entries;
  }

  #grow(): void {
    const entries = this.#entries();
    this.#buckets = new Array(this.#buckets.length * 2).fill(null);
    for (const entry of entries) this.#link(entry);
  }
}
