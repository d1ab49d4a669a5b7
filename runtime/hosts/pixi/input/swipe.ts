import type { Point } from '../../../kernel/math/geometry.ts';

/** The greatest ratio of sideways to forward travel in a move that counts, and how many such moves make a swipe. */
const USUAL_TOLERANCE = Object.freeze<{ slope: number; moves: number }>({ slope: 1, moves: 3 });

type SwipeName = 'onSwipeLeft' | 'onSwipeRight' | 'onSwipeUp' | 'onSwipeDown';

function directionOf(x: number, y: number, slope: number): SwipeName | null {
  if (Math.min(Math.abs(x), Math.abs(y)) > slope * Math.max(Math.abs(x), Math.abs(y))) return null;
  if (Math.abs(x) > Math.abs(y)) return x < 0 ? 'onSwipeLeft' : 'onSwipeRight';
  if (Math.abs(y) > Math.abs(x)) return y < 0 ? 'onSwipeUp' : 'onSwipeDown';
  return null;
}

/** Watches the first moves of one press. */
export class Swipe {
  /** The press, and each move since. */
  readonly positions: Point[];
  readonly #tolerance: typeof USUAL_TOLERANCE;
  #direction: SwipeName | null = null;
  #count = 0;
  #over = false;

  constructor(start: Point, tolerance = USUAL_TOLERANCE) {
    this.#tolerance = tolerance;
    this.positions = [start];
  }

  /** Returns the event to send, at most once. */
  move(to: Point): SwipeName | null {
    const { positions } = this;
    const { slope, moves } = this.#tolerance;
    if (this.#over || positions.length > 2 * moves + 1) return null;
    const from = positions[positions.length - 1];
    positions.push(to);
    const direction = directionOf(to.x - from.x, to.y - from.y, slope);
    if (direction === null) return null;
    this.#direction ??= direction;
    const complete = direction === this.#direction && ++this.#count === moves;
    this.#over = complete || direction !== this.#direction;
    return complete ? direction : null;
  }
}
