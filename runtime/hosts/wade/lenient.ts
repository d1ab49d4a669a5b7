import type { Box, Point } from '../../kernel/math/geometry.ts';

/** What a game passes as a record: any field may hold anything. */
export type Loose = Record<string, unknown>;

export function isLoose(value: unknown): value is Loose {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function fieldsOf(value: unknown): Loose {
  return typeof value === 'object' && value !== null ? (value as Loose) : {};
}

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : value ? [value] : [];
}

/** Null counts as left out. */
export function numberOr(value: unknown, fallback: number): number {
  const number = Number(value ?? fallback);
  return Number.isFinite(number) ? number : fallback;
}

export function positiveOr(value: unknown, fallback: number): number {
  const number = numberOr(value, 0);
  return number > 0 ? number : fallback;
}

export function wholeOr(value: unknown, fallback: number, least = 0): number {
  return Math.max(Math.floor(numberOr(value, fallback)), least);
}

export function nameOf(value: unknown): string {
  return value === undefined || value === null ? '' : String(value);
}

const ORIGIN: Point = { x: 0, y: 0 };

/** From two numbers or one `{ x, y }`. A null coordinate is 0, as it is in arithmetic. */
export function pointOr(x: unknown, y?: unknown, fallback = ORIGIN): Point {
  const given = isLoose(x) ? x : { x, y };
  return { x: numberOr(Number(given.x), fallback.x), y: numberOr(Number(given.y), fallback.y) };
}

export function areaOf(area: unknown): Box {
  const { minX, minY, maxX, maxY } = fieldsOf(area);
  return { minX: numberOr(minX, 0), minY: numberOr(minY, 0), maxX: numberOr(maxX, 1), maxY: numberOr(maxY, 1) };
}

export function choiceOf<Choice>(choices: readonly Choice[], value: unknown): Choice | undefined {
  return choices.find((choice) => choice === value);
}

export function precisionOf(value: unknown): 'axis-aligned' | 'oriented' | 'pixel' {
  return choiceOf(['oriented', 'pixel'] as const, value) ?? 'axis-aligned';
}

export function exclusionsOf(value: unknown): string[] {
  return listOf(value).map(String);
}
