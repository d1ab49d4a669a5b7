import { describeValue } from '../../flows/plain-data.ts';
import { didYouMean } from '../../flows/suggest.ts';
import type { Point } from './math/geometry.ts';

// Each takes the value and its name as the caller knows it, such as "moveTo: speed", and returns the value.

export function refuse(name: string, rule: string, value: unknown): never {
  const Fault = typeof value === 'number' ? RangeError : TypeError;
  throw new Fault(`${name} must be ${rule}, not ${describeValue(value)}`);
}

export function finite(value: unknown, name: string): number {
  return Number.isFinite(value) ? (value as number) : refuse(name, 'a finite number', value);
}

export function atLeast(min: number, value: unknown, name: string): number {
  return finite(value, name) >= min ? (value as number) : refuse(name, `at least ${min}`, value);
}

export function between(min: number, max: number, value: unknown, name: string): number {
  const number = finite(value, name);
  return number >= min && number <= max ? number : refuse(name, `from ${min} to ${max}`, value);
}

export function aboveZero(value: unknown, name: string): number {
  return finite(value, name) > 0 ? (value as number) : refuse(name, 'above 0', value);
}

export function wholeNumber(min: number, value: unknown, name: string): number {
  return Number.isInteger(value) ? atLeast(min, value, name) : refuse(name, 'a whole number', value);
}

export function text(value: unknown, name: string): string {
  return typeof value === 'string' ? value : refuse(name, 'a string', value);
}

export function oneOf<Choice extends string>(choices: readonly Choice[], value: unknown, name: string): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  const hint = typeof value === 'string' ? didYouMean(value, choices) : '';
  throw new TypeError(`${name} must be one of ${choices.join(', ')}, not ${describeValue(value)}${hint}`);
}

export function point(value: unknown, name: string): Point {
  if (typeof value !== 'object' || value === null) return refuse(name, 'an object with x and y', value);
  const { x, y } = value as Point;
  return { x: finite(x, `${name}.x`), y: finite(y, `${name}.y`) };
}
