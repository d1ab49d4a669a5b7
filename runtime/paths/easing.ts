import type { TweenType } from '../../flows/nodes/easing-names.ts';
import { cos, exp } from '../math/portable.ts';

function easeIn(type: TweenType, t: number): number {
  switch (type) {
    case 'quadratic':
      return t * t;
    case 'cubic':
      return t * t * t;
    case 'quartic':
      return t * t * t * t;
    case 'quintic':
      return t * t * t * t * t;
    case 'sinusoidal':
      return 1 - cos((t * Math.PI) / 2);
    case 'exponential':
      return exp(10 * (t - 1) * Math.LN2);
    case 'circular':
      return 1 - Math.sqrt(1 - t * t);
    default:
      return t;
  }
}

/** How far along a segment its values are at the fraction `t` of its time. Exact at both ends. */
export function ease(type: TweenType, start: boolean, end: boolean, t: number): number {
  if (t <= 0) return 0;
  if (t >= 1) return 1;
  if (type === 'linear' || (!start && !end)) return t;
  if (!end) return easeIn(type, t);
  if (!start) return 1 - easeIn(type, 1 - t);
  return t < 0.5 ? easeIn(type, 2 * t) / 2 : 1 - easeIn(type, 2 - 2 * t) / 2;
}
