import { SceneObject } from '../../../runtime/index.ts';

const LONGEST = 120;
const FIELDS_SHOWN = 6;

/** What a value holds, or nothing if it is not worth opening. */
export function entriesOf(value: unknown, limit: number): [string, unknown][] {
  if (typeof value !== 'object' || value === null || value instanceof SceneObject) return [];
  const entries: [string, unknown][] = [];
  const isListed = Array.isArray(value) || value instanceof Map;
  const source = isListed ? value.entries() : value instanceof Set ? [...value].entries() : Object.entries(value);
  for (const [key, inner] of source) {
    if (entries.length >= limit) break;
    entries.push([typeof key === 'string' ? key : preview(key, 0), inner]);
  }
  return entries;
}

/** One short line for any value, however large or circular. */
export function preview(value: unknown, depth = 2): string {
  if (typeof value === 'string') return JSON.stringify(value.length > LONGEST ? `${value.slice(0, LONGEST)}…` : value);
  if (typeof value === 'function') return 'function';
  if (typeof value === 'number' && Math.abs(value) >= 0.01) return String(Number(value.toFixed(depth < 2 ? 2 : 4)));
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof SceneObject) return `object ${value.getName() || 'without a name'}`;
  const isList = Array.isArray(value) || value instanceof Set;
  const entries = entriesOf(value, FIELDS_SHOWN + 1);
  const shown = entries.slice(0, depth > 0 ? FIELDS_SHOWN : 0);
  const parts = shown.map(([key, inner]) => (isList ? '' : `${key}: `) + preview(inner, depth - 1));
  if (shown.length < entries.length) parts.push('…');
  return isList ? `[${parts.join(', ')}]` : `{${parts.join(', ')}}`;
}
