/** Games pass strings, NaN and nothing at all where a number belongs. */
export function numberOr(value: unknown, fallback: number): number {
  const number = value === null || value === '' ? Number.NaN : Number(value);
  return Number.isFinite(number) ? number : fallback;
}

export function positiveOr(value: unknown, fallback: number): number {
  const number = numberOr(value, 0);
  return number > 0 ? number : fallback;
}
