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
const DEADLINE = 7;
const ROW = 8;

/**
 * All straight moves on one clock, as rows of one typed array.
 * While an object moves, its position lives in its row, so a step touches no object that has nothing to tell.
 */
export class MoveTable {
  rows = new Float64Array(16 * ROW);
  /** By row. A move that has ended leaves `null`, and the next one to start takes that row. */
  readonly moves: (Move | null)[] = [];
  readonly #gaps: number[] = [];
  #due = new Int32Array(16);

  /** Sets the move's `slot` to the index of its row's first column. */
  add(move: Move): void {
    const index = this.#gaps.pop() ?? this.moves.length;
    if (index * ROW === this.rows.length) this.#grow();
    this.moves[index] = move;
    move.slot = index * ROW;
  }

  write(move: Move, x: number, y: number, stepsPerSecond: number): void {
    const { rows } = this;
    const { slot } = move;
    rows[slot + X] = x;
    rows[slot + Y] = y;
    rows[slot + FROM_X] = move.fromX;
    rows[slot + FROM_Y] = move.fromY;
    rows[slot + STEP_X] = move.velocityX / stepsPerSecond;
    rows[slot + STEP_Y] = move.velocityY / stepsPerSecond;
    rows[slot + START] = move.start;
    rows[slot + DEADLINE] = move.deadline;
  }

  remove(move: Move): void {
    this.rows[move.slot + DEADLINE] = Infinity;
    this.moves[move.slot / ROW] = null;
    this.#gaps.push(move.slot / ROW);
    move.slot = -1;
  }

  advance(ticks: number, outbox: Outbox): void {
    if (this.#gaps.length * 4 > this.moves.length * 3) this.#closeGaps();
    const { rows, moves } = this;
    const due = this.#due;
    let dueCount = 0;
    // No call is made from this loop, which lets the compiler keep all of it in registers.
    for (let at = 0, end = moves.length * ROW; at < end; at += ROW) {
      const elapsed = ticks - rows[at + START];
      rows[at + X] = rows[at + FROM_X] + rows[at + STEP_X] * elapsed;
      rows[at + Y] = rows[at + FROM_Y] + rows[at + STEP_Y] * elapsed;
      if (ticks >= rows[at + DEADLINE]) due[dueCount++] = at / ROW;
    }
    for (let i = 0; i < dueCount; i++) {
      const move = moves[due[i]] as Move;
      if (move.advance()) outbox.add(move);
    }
  }

  #grow(): void {
    const larger = new Float64Array(this.rows.length * 2);
    larger.set(this.rows);
    this.rows = larger;
    this.#due = new Int32Array(larger.length / ROW);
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
    this.#gaps.length = 0;
  }
}
