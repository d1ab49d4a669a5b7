import type { TweenType } from '../../../flows/nodes/easing-names.ts';
import { cos, exp } from '../../kernel/math/portable.ts';

/**
 * A fraction from 0 to 1, changed in place. Engines box a fraction that is passed to or returned from a function,
 * and a step must allocate nothing.
 */
export class Fraction {
  value = Number.NaN;

  constructor(value: number) {
    this.value = value;
  }
}

/** One function a curve, so that each is compiled together with the maths that it calls. */
const EASE_IN: Readonly<Record<Exclude<TweenType, 'linear'>, (fraction: Fraction) => void>> = {
  quadratic(fraction) {
    const t = fraction.value;
    fraction.value = t * t;
  },
  cubic(fraction) {
    const t = fraction.value;
    fraction.value = t * t * t;
  },
  quartic(fraction) {
    const t = fraction.value;
    fraction.value = t * t * t * t;
  },
  quintic(fraction) {
    const t = fraction.value;
    fraction.value = t * t * t * t * t;
  },
  sinusoidal(fraction) {
    const t = fraction.value;
    fraction.value = 1 - cos((t * Math.PI) / 2);
  },
  exponential(fraction) {
    const t = fraction.value;
    fraction.value = exp(10 * (t - 1) * Math.LN2);
  },
  circular(fraction) {
    const t = fraction.value;
    fraction.value = 1 - Math.sqrt(1 - t * t);
  },
};

/** Turns a fraction of a segment's time into how far along its values are. Exact at both ends. */
export function ease(type: TweenType, start: boolean, end: boolean, fraction: Fraction): void {
  const t = fraction.value;
  if (t <= 0 || t >= 1) fraction.value = t <= 0 ? 0 : 1;
  if (t <= 0 || t >= 1 || type === 'linear' || (!start && !end)) return;
  // Easing out is easing in, backwards; easing both ways is one half of each.
  const backwards = end && (!start || t >= 0.5);
  const halves = start && end ? 2 : 1;
  fraction.value = backwards ? halves - halves * t : halves * t;
  EASE_IN[type]?.(fraction);
  fraction.value = backwards ? 1 - fraction.value / halves : fraction.value / halves;
}
