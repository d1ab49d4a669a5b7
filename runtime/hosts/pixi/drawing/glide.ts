import { FULL_TURN } from '../../../kernel/math/geometry.ts';

/** In units a second. A sudden change of place that is faster than this is a jump. */
const JUMP_SPEED = 1800;

/** A position and one more number (an angle, or the camera's distance), at the last two steps. */
export class Glide {
  fromX = 0;
  fromY = 0;
  fromZ = 0;
  x = 0;
  y = 0;
  z = 0;
  /** The step that `x`, `y` and `z` belong to. */
  step = -1;
  /** It came here by a jump, so there is no way to show. */
  jumped = true;
  /** How far it went in the step before. */
  #lastX = 0;
  #lastY = 0;

  /** Starts afresh, with no past. */
  reset(step: number, x: number, y: number, z: number): void {
    this.step = step;
    this.x = this.fromX = x;
    this.y = this.fromY = y;
    this.z = this.fromZ = z;
    this.#lastX = this.#lastY = 0;
    this.jumped = true;
  }

  /** A step for which it is not called is one in which nothing changed. */
  record(step: number, x: number, y: number, z: number): void {
    if (step !== this.step) {
      const unbroken = step === this.step + 1;
      this.#lastX = unbroken ? this.x - this.fromX : 0;
      this.#lastY = unbroken ? this.y - this.fromY : 0;
      this.fromX = this.x;
      this.fromY = this.y;
      this.fromZ = this.z;
      this.step = step;
      this.jumped = false;
    }
    this.x = x;
    this.y = y;
    this.z = z;
  }

  cameFar(stepsPerSecond: number): boolean {
    const far = JUMP_SPEED / stepsPerSecond;
    const x = this.x - this.fromX;
    const y = this.y - this.fromY;
    return x * x + y * y > far * far;
  }

  /** A long way is a jump, unless its velocity or the step before explains it. */
  detectJump(stepsPerSecond: number, move: { velocityX: number; velocityY: number } | null): void {
    if (!this.cameFar(stepsPerSecond)) return;
    const far = JUMP_SPEED / stepsPerSecond;
    const x = this.x - this.fromX;
    const y = this.y - this.fromY;
    const { velocityX = 0, velocityY = 0 } = move ?? {};
    this.jumped ||=
      Math.hypot(x - this.#lastX, y - this.#lastY) > far &&
      Math.hypot(x - velocityX / stepsPerSecond, y - velocityY / stepsPerSecond) > far;
  }

  /** Whether there is anything to interpolate after that step. */
  movesIn(step: number): boolean {
    if (step !== this.step || this.jumped) return false;
    return this.x !== this.fromX || this.y !== this.fromY || this.z !== this.fromZ;
  }

  /** Takes `z` as an angle, and turns the shorter way. */
  angleAt(fraction: number): number {
    const turn = this.z - this.fromZ;
    if (turn === 0) return this.z;
    return this.z - (turn - Math.round(turn / FULL_TURN) * FULL_TURN) * (1 - fraction);
  }
}
