// Engines disagree on the last bit of Math.sin and its kin. These use only + - * / and sqrt, which IEEE 754 fixes,
// so they give the same bits everywhere. Each reduces its argument to a small range and sums a Taylor series there.

import { productError, timesPowerOfTwo, wholePower, widen } from './wide.ts';

// Split constants: the high parts have trailing zeros, so that their products with whole numbers are exact.
const HALF_PI_HIGH = 1.5707963267341256;
const HALF_PI_MIDDLE = 6.077100506303966e-11;
const HALF_PI_LOW = 2.0222662487959506e-21;
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
const LARGEST_EXACT_ANGLE = 1e6;

/** 1 - x²/(n(n+1)) (1 - x²/((n+2)(n+3)) (...)): the series of cos for n = 1, and of sin(x)/x for n = 2. */
function alternatingSeries(square: number, first: number): number {
  let sum = 1;
  for (let n = first + 16; n >= first; n -= 2) sum = 1 - (square / (n * (n + 1))) * sum;
  return sum;
}

/** x (1 + s/3 + s²/5 + ...): atanh(x) for s = x², and atan(x) for s = -x². */
function oddSeries(x: number, square: number, terms: number): number {
  let sum = 0;
  for (let n = terms; n >= 1; n--) sum = square * (1 / (2 * n + 1) + sum);
  return x + x * sum;
}

function sineAfterQuarters(angle: number, extraQuarters: number): number {
  const x = Math.abs(angle) > LARGEST_EXACT_ANGLE ? angle % (2 * Math.PI) : angle;
  const quarters = Math.round(x / (Math.PI / 2));
  const rest = x - quarters * HALF_PI_HIGH - quarters * HALF_PI_MIDDLE - quarters * HALF_PI_LOW;
  const quadrant = (quarters + extraQuarters) & 3;
  const value = alternatingSeries(rest * rest, quadrant & 1 ? 1 : 2) * (quadrant & 1 ? 1 : rest);
  return quadrant & 2 ? -value : value;
}

/** The sine, with the same bits in every JavaScript engine. */
export function sin(radians: number): number {
  return radians === 0 ? radians : sineAfterQuarters(radians, 0);
}

/** The cosine, with the same bits in every JavaScript engine. */
export function cos(radians: number): number {
  return radians === 0 ? 1 : sineAfterQuarters(radians, 1);
}

/** For a ratio from 0 to 1. */
function arctangent(ratio: number): number {
  if (ratio <= Math.SQRT2 - 1) return oddSeries(ratio, -ratio * ratio, 21);
  const rest = (ratio - 1) / (ratio + 1);
  return Math.PI / 4 + oddSeries(rest, -rest * rest, 21);
}

function isNegative(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

/** The angle of the point (x, y), with the same bits in every JavaScript engine. */
export function atan2(y: number, x: number): number {
  const across = Math.abs(x);
  const down = Math.abs(y);
  let angle: number;
  if (across === down) angle = across === 0 ? 0 : Math.PI / 4;
  else angle = down < across ? arctangent(down / across) : Math.PI / 2 - arctangent(across / down);
  if (isNegative(x)) angle = Math.PI - angle;
  return isNegative(y) ? -angle : angle;
}

/** e to the power x, with the same bits in every JavaScript engine. */
export function exp(x: number): number {
  // Beyond these bounds the result is 0 or Infinity all the same.
  const bounded = Math.min(Math.max(x, -746), 710);
  const twos = Math.round(bounded / Math.LN2);
  const rest = bounded - twos * LN2_HIGH - twos * LN2_LOW;
  let sum = 1;
  for (let n = 14; n >= 1; n--) sum = 1 + (rest / n) * sum;
  // The common case, in easing, needs no further call.
  return twos <= 0 && twos > -31 ? sum / (1 << -twos) : timesPowerOfTwo(sum, twos);
}

/** The natural logarithm, with the same bits in every JavaScript engine. */
export function log(x: number): number {
  if (x === 0) return -Infinity;
  if (x === Infinity) return x;
  if (!(x > 0)) return Number.NaN;
  const { high: rest, twos } = widen(x);
  const ratio = (rest - 1) / (rest + 1);
  return twos * LN2_HIGH + (2 * oddSeries(ratio, ratio * ratio, 11) + twos * LN2_LOW);
}

/** For a base above 0, and a result that is not far out of range. */
function finitePower(base: number, exponent: number): number {
  const wide = widen(base);
  const whole = Math.round(exponent);
  const part = exponent - whole;
  const power = wholePower(wide, Math.abs(whole));
  // Whole powers of two stay out of `exp`, where a large argument would magnify its own rounding error.
  const partTwos = part * wide.twos;
  const twos = Math.round(partTwos);
  const rest = exp((partTwos - twos + productError(part, wide.twos)) * Math.LN2 + part * log(wide.high));
  if (whole < 0) return timesPowerOfTwo(rest / power.high, twos - power.twos);
  return timesPowerOfTwo(rest * power.high, twos + power.twos);
}

/** A power, with the same bits in every JavaScript engine. */
export function pow(base: number, exponent: number): number {
  if (exponent === 0) return 1;
  if (exponent === 2) return base * base;
  if (exponent === 0.5 && base > 0) return Math.sqrt(base);
  const whole = Number.isInteger(exponent);
  if (base < 0 && !whole && Number.isFinite(base) && Number.isFinite(exponent)) return Number.NaN;
  const logarithm = exponent * log(Math.abs(base));
  const size = Math.abs(logarithm) < 750 ? finitePower(Math.abs(base), exponent) : exp(logarithm);
  return isNegative(base) && whole && exponent % 2 !== 0 ? -size : size;
}
