import type { Point } from '../../../kernel/math/geometry.ts';

/** Fingers that spread to twice their distance are worth four notches of a wheel. */
const VALUE_PER_DOUBLING = 12;

/** Turns the first two fingers on the screen into turns of a wheel. */
export class Pinch {
  /** Pointer id to where that finger is. */
  readonly fingers = new Map<number, Point>();

  move(pointerId: number, to: Point): { screenPosition: Point; value: number } | null {
    const from = this.fingers.get(pointerId);
    if (from === undefined) return null;
    this.fingers.set(pointerId, to);
    const [first, second] = this.fingers.values();
    if (second === undefined || (to !== first && to !== second)) return null;
    const other = to === first ? second : first;
    const distance = ({ x, y }: Point): number => Math.max(Math.hypot(x - other.x, y - other.y), 1);
    const value = VALUE_PER_DOUBLING * Math.log2(distance(to) / distance(from));
    return value === 0 ? null : { screenPosition: { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 }, value };
  }
}
