import { Channel } from '../../scene/action.ts';
import { AT, MotionTable } from '../../scene/motion-table.ts';
import type { Move } from './move.ts';

// The columns of a row. Each column for x has the one for y after it.
const START = 1;
const FROM = 2;
const PER_TICK = 4;
const WIDTH = 6;

/** All straight moves on one clock. */
export class MoveTable extends MotionTable<Move> {
  constructor() {
    super(WIDTH);
  }

  channelsOf(): number {
    return Channel.position;
  }

  /** Takes down a move's course. */
  write(move: Move, stepsPerSecond: number): void {
    const { rows } = this;
    const first = move.row * WIDTH;
    rows[first + START] = move.start;
    rows[first + FROM] = move.fromX;
    rows[first + FROM + 1] = move.fromY;
    rows[first + PER_TICK] = move.velocityX / stepsPerSecond;
    rows[first + PER_TICK + 1] = move.velocityY / stepsPerSecond;
  }

  protected step(values: Float64Array, ticks: number): void {
    const { rows } = this;
    const end = this.items.length * WIDTH;
    for (let first = 0; first < end; first += WIDTH) {
      // Gaps are stepped too, which costs less than a branch that the processor cannot foresee.
      const at = rows[first + AT] | 0;
      const elapsed = ticks - rows[first + START];
      const x = rows[first + FROM] + rows[first + PER_TICK] * elapsed;
      const y = rows[first + FROM + 1] + rows[first + PER_TICK + 1] * elapsed;
      values[at] = x;
      values[at + 1] = y;
    }
  }
}
