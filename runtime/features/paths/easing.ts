import { cos, exp } from '../../../flows/math/portable.ts';
import { TWEEN_TYPES, type TweenType } from '../../../flows/nodes/easing-names.ts';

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

const AT_START = 1;
const AT_END = 2;

/** An easing as one number, which a table can hold. Linear is 0. */
export function easingCode(type: TweenType, start: boolean, end: boolean): number {
  const ends = (start ? AT_START : 0) | (end ? AT_END : 0);
  return type === 'linear' || ends === 0 ? 0 : (Math.max(TWEEN_TYPES.indexOf(type), 0) << 2) | ends;
}

/** The opposite of `easingCode`. */
export function timingOf(code: number): { tweenType: TweenType; easeIn: boolean; easeOut: boolean } {
  const ends = code === 0 ? AT_START | AT_END : code;
  return { tweenType: TWEEN_TYPES[code >> 2], easeIn: (ends & AT_START) !== 0, easeOut: (ends & AT_END) !== 0 };
}

/** It takes `back` a tenth beyond its range. */
const OVERSHOOT = 1.701_58;

/** These call on the maths, so each is compiled apart from the plain powers. */
const EASE_IN: readonly ((fraction: Fraction) => void)[] = [
  (fraction) => {
    fraction.value = 1 - cos((fraction.value * Math.PI) / 2);
  },
  (fraction) => {
    fraction.value = exp(10 * (fraction.value - 1) * Math.LN2);
  },
  (fraction) => {
    fraction.value = 1 - Math.sqrt(1 - fraction.value * fraction.value);
  },
  (fraction) => {
    const t = fraction.value;
    fraction.value = t * t * ((OVERSHOOT + 1) * t - OVERSHOOT);
  },
  (fraction) => {
    const t = fraction.value - 1;
    fraction.value = exp(10 * t * Math.LN2) * cos((t * 2 * Math.PI) / 0.3);
  },
  (fraction) => {
    // Counted from its end: a fall, and then three hops, each half as long and a quarter as high as the last.
    const t = (1 - fraction.value) * 2.75;
    const half = t < 1 ? 1 : t < 2 ? 0.5 : t < 2.5 ? 0.25 : 0.125;
    const fromPeak = t - (3 - 3 * half);
    fraction.value = half * half - fromPeak * fromPeak;
  },
];
const FIRST_OTHER_CURVE = TWEEN_TYPES.indexOf('sinusoidal');

/** Turns a fraction of a segment's time into how far along its values are. Exact at both ends. */
export function ease(code: number, fraction: Fraction): void {
  const t = fraction.value;
  if (t <= 0 || t >= 1) {
    fraction.value = t <= 0 ? 0 : 1;
    return;
  }
  if (code === 0) return;
  // Easing out is easing in, backwards; easing both ways is one half of each.
  const ends = code & (AT_START | AT_END);
  const both = ends === (AT_START | AT_END);
  // 0 or 1. It is a number because a processor cannot foresee which half each of a crowd is in.
  const backwards = both ? Math.floor(t + t) : ends >> 1;
  const half = 0.5 - backwards;
  let part = backwards + (half + half) * t;
  if (both) part += part;
  const curve = code >> 2;
  let eased = part;
  if (curve < FIRST_OTHER_CURVE) {
    eased *= part;
    if (curve > 1) eased *= part;
    if (curve > 2) eased *= part;
    if (curve > 3) eased *= part;
  } else {
    fraction.value = part;
    EASE_IN[curve - FIRST_OTHER_CURVE](fraction);
    eased = fraction.value;
  }
  fraction.value = backwards + (both ? half : half + half) * eased;
}
