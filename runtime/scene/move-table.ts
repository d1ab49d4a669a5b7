/** A straight line at a steady velocity, which has an object's position while it lasts. */
export interface Course {
  readonly entity: Entity;
  readonly kind: string;
  /** Its place in the table, or -1. */
  row: number;
  readonly start: number;
  readonly fromX: number;
  readonly fromY: number;
  /** Units a second. */
  readonly velocityX: number;
  readonly velocityY: number;
  /** Called when the object was put somewhere else. */
  displaced(): void;
}

import type { Entity } from './entity.ts';

// The columns of a row. Eight doubles are one cache line. Each column for x has the one for y after it.
const WRITTEN = 0;
const FROM = 2;
const PER_TICK = 4;
const START = 6;
const WRITTEN_IN_PASS = 7;
const ROW = 8;

/**
 * All straight moves on one clock, as rows of a typed array. A position is worked out from its row when it is read,
 * so a move costs nothing while nobody looks at it.
 */
export class MoveTable {
  /** By row. A move that has ended leaves `null`, and the next one to start takes that row. */
  readonly moves: (Course | null)[] = [];
  /** Their objects, by row, so that a walk down the table need not visit each move. */
  readonly entities: (Entity | null)[] = [];
  #rows = new Float64Array(16 * ROW);
  readonly #gaps: number[] = [];
  /** How often it has advanced, and the clock's reading at the last time. */
  #passes = 0;
  #ticks = 0;

  /** Where a row's move has got to, on axis 0 (x) or 1 (y). Until the table next advances, that is where it was written. */
  position(row: number, axis: 0 | 1): number {
    const rows = this.#rows;
    const at = row * ROW;
    if (rows[at + WRITTEN_IN_PASS] === this.#passes) return rows[at + WRITTEN + axis];
    return rows[at + FROM + axis] + rows[at + PER_TICK + axis] * (this.#ticks - rows[at + START]);
  }

  add(move: Course): void {
    move.row = this.#gaps.pop() ?? this.moves.length;
    if (move.row * ROW === this.#rows.length) this.#grow();
    this.moves[move.row] = move;
    this.entities[move.row] = move.entity;
  }

  /** Takes down a move's course, from where its object rests. */
  write(move: Course, stepsPerSecond: number): void {
    const rows = this.#rows;
    const at = move.row * ROW;
    rows[at + WRITTEN] = move.entity.restX;
    rows[at + WRITTEN + 1] = move.entity.restY;
    rows[at + FROM] = move.fromX;
    rows[at + FROM + 1] = move.fromY;
    rows[at + PER_TICK] = move.velocityX / stepsPerSecond;
    rows[at + PER_TICK + 1] = move.velocityY / stepsPerSecond;
    rows[at + START] = move.start;
    rows[at + WRITTEN_IN_PASS] = this.#passes;
  }

  remove(move: Course): void {
    this.moves[move.row] = null;
    this.entities[move.row] = null;
    this.#gaps.push(move.row);
    move.row = -1;
  }

  advance(ticks: number): void {
    if (this.#gaps.length * 4 > this.moves.length * 3) this.#closeGaps();
    this.#passes += 1;
    this.#ticks = ticks;
  }

  #grow(): void {
    const rows = this.#rows;
    this.#rows = new Float64Array(rows.length * 2);
    this.#rows.set(rows);
  }

  #closeGaps(): void {
    const { moves } = this;
    let kept = 0;
    for (let row = 0; row < moves.length; row++) {
      const move = moves[row];
      if (move === null) continue;
      this.#rows.copyWithin(kept * ROW, row * ROW, (row + 1) * ROW);
      move.row = kept;
      this.entities[kept] = move.entity;
      moves[kept++] = move;
    }
    moves.length = kept;
    this.entities.length = kept;
    this.#gaps.length = 0;
  }
}
