import { sin } from '../../../flows/math/portable.ts';
import type { Point } from '../../kernel/math/geometry.ts';

/** Its times are in ticks of the main clock. */
export interface Shake {
  readonly amount: number;
  readonly start: number;
  readonly length: number;
}

const STILL: Point = Object.freeze({ x: 0, y: 0 });

export function strengthOf(shake: Shake | null, ticks: number): number {
  if (shake === null || ticks >= shake.start + shake.length) return 0;
  return shake.amount * Math.min(1 - (ticks - shake.start) / shake.length, 1);
}

/** Waves of unrelated lengths, so that it looks random and takes no random numbers. */
export function offsetOf(shake: Shake | null, ticks: number, stepsPerSecond: number): Point {
  const half = strengthOf(shake, ticks) / 2;
  if (half === 0) return STILL;
  const seconds = ticks / stepsPerSecond;
  return {
    x: half * (sin(seconds * 71) + sin(seconds * 113 + 1)),
    y: half * (sin(seconds * 83 + 2) + sin(seconds * 127)),
  };
}
