import type { Point } from '../../math/geometry.ts';

const MOVES_NEEDED = 3;
const MOVES_WATCHED = 7;

type SwipeName = 'onSwipeLeft' | 'onSwipeRight' | 'onSwipeUp' | 'onSwipeDown';

function directionOf(x: number, y: number): SwipeName | null {
  if (Math.abs(x) > Math.abs(y)) return x < 0 ? 'onSwipeLeft' : 'onSwipeRight';
  if (Math.abs(y) > Math.abs(x)) return y < 0 ? 'onSwipeUp' : 'onSwipeDown';
  return null;
}

/** Watches the first moves of one press. */
export class Swipe {
  /** The press, and each move since. */
  readonly positions: Point[];
  #direction: SwipeName | null = null;
  #count = 0;
  #over = false;

  constructor(start: Point) {
    this.positions = [start];
  }

  /** Returns the event to send, at most once. */
  move(to: Point): SwipeName | null {
    const { positions } = this;
    if (this.#over || positions.length > MOVES_WATCHED) return null;
    const from = positions[positions.length - 1];
    positions.push(to);
    const direction = directionOf(to.x - from.x, to.y - from.y);
    if (direction === null) return null;
    this.#direction ??= direction;
    const complete = direction === this.#direction && ++this.#count === MOVES_NEEDED;
    this.#over = complete || direction !== this.#direction;
    return complete ? direction : null;
  }
}
