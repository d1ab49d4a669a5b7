import { SceneObject } from '../../../runtime/index.ts';

const LONGEST = 120;
const FIELDS_SHOWN = 6;

/** Stands for the value of a getter, which is the game's code, and so must not be run. */
const GETTER = Symbol();

const isTypedArray = (value: unknown): value is Uint8Array => ArrayBuffer.isView(value) && !(value instanceof DataView);
const isList = (value: unknown) => Array.isArray(value) || value instanceof Set || isTypedArray(value);

function* entriesIn(value: object): Iterable<[string, unknown]> {
  let index = 0;
  if (value instanceof Map) {
    for (const [key, inner] of value) {
      // A key that is an object is worth opening too.
      const isObject = typeof key === 'object' && key !== null;
      yield isObject ? [`#${index}`, { key, value: inner }] : [preview(key), inner];
      index += 1;
    }
  } else for (const inner of value as Iterable<unknown>) yield [String(index++), inner];
}

function fieldOf(value: object, key: string): [string, unknown] {
  const field = Object.getOwnPropertyDescriptor(value, key);
  return [key, field?.get ? GETTER : field?.value];
}

/** The first things that a value holds, or none if it is not worth opening. */
export function entriesOf(value: unknown, limit: number): [string, unknown][] {
  if (typeof value !== 'object' || value === null || value instanceof SceneObject) return [];
  if (!(value instanceof Map || isList(value)))
    return Object.keys(value)
      .slice(0, limit)
      .map((key) => fieldOf(value, key));
  const entries: [string, unknown][] = [];
  for (const entry of entriesIn(value)) if (entries.push(entry) >= limit) break;
  return entries;
}

function labelOf(value: object): string {
  if (value instanceof Map || value instanceof Set) return `${value instanceof Map ? 'Map' : 'Set'}(${value.size}) `;
  return isTypedArray(value) ? `${value[Symbol.toStringTag]}(${value.length}) ` : '';
}

/** One short line for any value, however large or circular. */
export function preview(value: unknown, depth = 2): string {
  if (typeof value === 'string') return JSON.stringify(value.length > LONGEST ? `${value.slice(0, LONGEST)}…` : value);
  if (typeof value === 'function') return 'function';
  if (value === GETTER) return 'getter';
  if (typeof value === 'number' && Math.abs(value) >= 0.01) return String(Number(value.toFixed(depth < 2 ? 2 : 4)));
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof SceneObject) return `object ${value.getName() || 'without a name'}`;
  if (value instanceof Date) return value.toJSON() ?? 'Invalid Date';
  if (value instanceof RegExp || value instanceof Error) return String(value).slice(0, LONGEST);
  const entries = entriesOf(value, FIELDS_SHOWN + 1);
  const shown = entries.slice(0, depth > 0 ? FIELDS_SHOWN : 0);
  const parts = shown.map(([key, inner]) => (isList(value) ? '' : `${key}: `) + preview(inner, depth - 1));
  if (shown.length < entries.length) parts.push('…');
  return labelOf(value) + (isList(value) ? `[${parts.join(', ')}]` : `{${parts.join(', ')}}`);
}
