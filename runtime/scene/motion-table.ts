import { doubled, NOWHERE } from './columns.ts';
import type { Entity } from './entity.ts';

/** An action that a table steps. */
export interface Tabled {
  readonly entity: Entity;
  /** Its place in the table, or -1. */
  row: number;
}

/** The first column of every row: where its object's position is in `Columns`, or `NOWHERE` in a gap. */
export const AT = 0;

/**
 * Actions of one kind on one clock, as rows of numbers, which one loop steps. That loop does not `touch` their objects:
 * whoever follows changes walks the tables too.
 */
export abstract class MotionTable<Item extends Tabled = Tabled> {
  static readonly rewinds = true;
  /** By row. An action that has ended leaves `null`, and the next one to start takes that row. */
  readonly items: (Item | null)[] = [];
  /** Their objects, by row, so that a walk down the table need not visit each action. */
  readonly entities: (Entity | null)[] = [];
  protected rows: Float64Array;
  readonly #width: number;
  private readonly gaps: number[] = [];

  constructor(width: number) {
    this.#width = width;
    this.rows = new Float64Array(16 * width);
  }

  /** Brings every row's object to a reading of the clock. */
  protected abstract step(values: Float64Array, ticks: number, scale: number): void;

  advance(values: Float64Array, ticks: number, scale: number): void {
    if (this.gaps.length * 4 > this.items.length * 3) this.#closeGaps();
    this.step(values, ticks, scale);
  }

  /** Where a row's object is in `Columns`. */
  indexOf(row: number): number {
    return this.rows[row * this.#width + AT];
  }

  /** What a row sets, as `Channel` bits. */
  abstract channelsOf(row: number): number;

  /** Where the one opacity that a row sets is in `Columns`, or -1. */
  opacityIndexOf(_row: number): number {
    return -1;
  }

  add(item: Item): void {
    const row = this.gaps.pop() ?? this.items.length;
    if (row * this.#width === this.rows.length) this.rows = doubled(this.rows);
    item.row = row;
    this.items[row] = item;
    this.entities[row] = item.entity;
    this.rows[row * this.#width + AT] = item.entity.at;
  }

  remove(item: Item): void {
    this.items[item.row] = null;
    this.entities[item.row] = null;
    this.rows[item.row * this.#width + AT] = NOWHERE;
    this.gaps.push(item.row);
    item.row = -1;
  }

  #closeGaps(): void {
    const { items, entities } = this;
    const width = this.#width;
    let kept = 0;
    for (let row = 0; row < items.length; row++) {
      const item = items[row];
      if (item === null) continue;
      this.rows.copyWithin(kept * width, row * width, (row + 1) * width);
      item.row = kept;
      entities[kept] = item.entity;
      items[kept++] = item;
    }
    items.length = kept;
    entities.length = kept;
    this.gaps.length = 0;
  }
}
