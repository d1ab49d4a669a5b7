import type { Outbox } from '../core/outbox.ts';
import type { Move } from './move.ts';

// The columns of a row. Eight doubles are one cache line.
export const X = 0;
export const Y = 1;
const FROM_X = 2;
const FROM_Y = 3;
const STEP_X = 4;
const STEP_Y = 5;
const START = 6;
const WAKE = 7;
const ROW = 8;

/**
 * All straight moves on one clock, as rows of one typed array, in the order in which they started.
 * While an object moves, its position lives in its row, so a step touches no object that has nothing to tell.
 */
export class MoveTable {
  rows = new Float64Array(16 * ROW);
  /** By row. A move that has ended leaves `null`, until enough have to make closing the gaps worthwhile. */
  readonly moves: (Move | null)[] = [];
  #gaps = 0;

  /** Sets the move's `slot` to the index of its row's first column. */
  add(move: Move): void {
    if (this.moves.length * ROW === this.rows.length) this.#makeRoom();
    move.slot = (this.moves.push(move) - 1) * ROW;
  }

  /** `wake` is the reading of the clock from which `move.advance` is called. */
  write(move: Move, x: number, y: number, stepsPerSecond: number, wake: number): void {
    const { rows } = this;
    const { slot } = move;
    rows[slot + X] = x;
    rows[slot + Y] = y;
    rows[slot + FROM_X] = move.fromX;
    rows[slot + FROM_Y] = move.fromY;
    rows[slot + STEP_X] = move.velocityX / stepsPerSecond;
    rows[slot + STEP_Y] = move.velocityY / stepsPerSecond;
    rows[slot + START] = move.start;
    rows[slot + WAKE] = wake;
  }

  remove(move: Move): void {
    this.rows[move.slot + WAKE] = Infinity;
    this.moves[move.slot / ROW] = null;
    this.#gaps += 1;
    move.slot = -1;
  }

  advance(ticks: number, outbox: Outbox): void {
    if (this.#gaps * 3 > this.moves.length) this.#closeGaps();
    const { rows, moves } = this;
    for (let index = 0, count = moves.length; index < count; index++) {
      const at = index * ROW;
      const elapsed = ticks - rows[at + START];
      rows[at + X] = rows[at + FROM_X] + rows[at + STEP_X] * elapsed;
      rows[at + Y] = rows[at + FROM_Y] + rows[at + STEP_Y] * elapsed;
      if (ticks >= rows[at + WAKE] && elapsed > 0) {
        const move = moves[index] as Move;
        if (move.advance()) outbox.add(move);
      }
    }
  }

  #makeRoom(): void {
    if (this.#gaps * 3 > this.moves.length) {
      this.#closeGaps();
      return;
    }
    const larger = new Float64Array(this.rows.length * 2);
    larger.set(this.rows);
    this.rows = larger;
  }

  #closeGaps(): void {
    const { rows, moves } = this;
    let kept = 0;
    for (let index = 0; index < moves.length; index++) {
      const move = moves[index];
      if (move === null) continue;
      move.slot = kept * ROW;
      for (let column = 0; column < ROW; column++) rows[kept * ROW + column] = rows[index * ROW + column];
      moves[kept++] = move;
    }
    moves.length = kept;
    this.#gaps = 0;
  }
}
