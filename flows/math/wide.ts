/** (high + low) times 2 to the power `twos`: twice the precision of a number, and no overflow. `high` is near 1. */
interface Wide {
  readonly high: number;
  readonly low: number;
  readonly twos: number;
}

/** 2^27 + 1, which cuts a number into halves whose products are exact. */
const SPLITTER = 134_217_729;

function upperHalf(x: number): number {
  const scaled = x * SPLITTER;
  return scaled - (scaled - x);
}

/** What rounding takes from `a * b`, exactly. */
export function productError(a: number, b: number): number {
  const upperA = upperHalf(a);
  const upperB = upperHalf(b);
  const lowerA = a - upperA;
  const lowerB = b - upperB;
  return upperA * upperB - a * b + upperA * lowerB + lowerA * upperB + lowerA * lowerB;
}

/** For a finite number above 0. */
export function widen(x: number): Wide {
  let high = x;
  let twos = 0;
  for (; high >= 65536; twos += 16) high /= 65536;
  for (; high < 1 / 65536; twos -= 16) high *= 65536;
  for (; high > Math.SQRT2; twos += 1) high /= 2;
  for (; high < Math.SQRT1_2; twos -= 1) high *= 2;
  return { high, low: 0, twos };
}

function multiply(a: Wide, b: Wide): Wide {
  const product = a.high * b.high;
  const error = productError(a.high, b.high) + a.high * b.low + a.low * b.high;
  const sum = product + error;
  const { high, twos } = widen(sum);
  return { high, low: (error - (sum - product)) * (high / sum), twos: a.twos + b.twos + twos };
}

/** For a whole exponent from 0 up. */
export function wholePower(base: Wide, exponent: number): Wide {
  let result = widen(1);
  let factor = base;
  for (let rest = exponent; rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) result = multiply(result, factor);
    factor = multiply(factor, factor);
  }
  return result;
}

function powerOfTwo(twos: number): number {
  let result = 1;
  let factor = twos < 0 ? 0.5 : 2;
  for (let rest = Math.abs(twos); rest > 0; rest >>= 1) {
    if (rest & 1) result *= factor;
    factor *= factor;
  }
  return result;
}

/** In two halves, since the whole power of two may be out of range where the result is not. */
export function timesPowerOfTwo(x: number, twos: number): number {
  const half = Math.trunc(twos / 2);
  return x * powerOfTwo(half) * powerOfTwo(twos - half);
}
