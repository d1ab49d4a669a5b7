import { numberOr } from '../objects/lenient.ts';

export function positiveOr(value: unknown, fallback: number): number {
  const number = numberOr(value, 0);
  return number > 0 ? number : fallback;
}
