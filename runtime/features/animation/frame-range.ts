import { wholeNumber } from '../../kernel/require.ts';

/**
 * The frames of a range, which wraps round the frames `min` to `max`.
 * One that would never land on `to` ends on the last frame before it.
 */
export function framesInRange(
  min: number,
  max: number,
  range: { from?: number; to?: number; step?: number },
): number[] {
  const step = wholeNumber(-Infinity, range.step ?? 1, 'start: step');
  const from = wholeNumber(-Infinity, range.from ?? (step < 0 ? max : min), 'start: from');
  const last = Math.min(wholeNumber(-Infinity, range.to ?? (step < 0 ? min : max), 'start: to'), max);
  const first = Math.min(Math.max(from, min), max);
  if (step === 0) return [first];

  const count = max - min + 1;
  const wrapped = (offset: number): number => ((offset % count) + count) % count;
  const lap = Array.from({ length: count }, (_, i) => min + wrapped(first - min + i * (step % count)));
  if (lap.includes(last)) return lap.slice(0, lap.indexOf(last) + 1);
  const distance = wrapped((Math.max(last, min) - first) * Math.sign(step));
  return lap.slice(0, Math.floor(distance / Math.abs(step)) + 1);
}
