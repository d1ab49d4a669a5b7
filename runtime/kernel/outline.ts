import { isPlainObject } from '../../flows/plain-data.ts';
import { deepCopy, setOwn } from './copy.ts';
import { text } from './require.ts';
import { itemAt, Table } from './saved-fields.ts';

/** The keys of some data, nested, without its values. */
export type Outline = ReadonlyMap<string, Outline>;

/** Each distinct outline once, as keys that alternate with the indexes of earlier rows. The last row is the whole. */
export type PackedOutline = (string | number)[][];

export const NO_KEYS: Outline = new Map();
/** Deeper data counts as a value. */
const DEEPEST = 16;

const hasKeys = (value: unknown): value is object => isPlainObject(value) || value instanceof Map;
const has = (holder: object, key: string) => (holder instanceof Map ? holder.has(key) : Object.hasOwn(holder, key));
const at = (holder: unknown, key: string): unknown =>
  holder instanceof Map ? holder.get(key) : (holder as Record<string, unknown> | undefined)?.[key];

export function inside(outline: Outline, key: string): Outline {
  return outline.get(key) ?? NO_KEYS;
}

export function packOutline(data: object): PackedOutline {
  const rows = new Table<PackedOutline[number]>();
  const indexOf = (row: PackedOutline[number]) => rows.indexOf(JSON.stringify(row), () => row);
  const empty = indexOf([]);
  const known = new Map<object, number>();
  const visit = (value: unknown, depth: number): number => {
    if (!hasKeys(value) || depth > DEEPEST) return empty;
    if (!known.has(value)) {
      known.set(value, empty);
      const row: PackedOutline[number] = [];
      for (const [key, item] of value instanceof Map ? value : Object.entries(value)) {
        if (typeof key === 'string' && item !== undefined) row.push(key, visit(item, depth + 1));
      }
      known.set(value, indexOf(row));
    }
    return known.get(value) as number;
  };
  visit(data, 0);
  return rows.items;
}

/** Throws if it is damaged. */
export function unpackOutline(packed: PackedOutline): Outline {
  const outlines: Outline[] = [];
  for (const row of packed) {
    const outline = new Map<string, Outline>();
    for (let i = 0; i < row.length; i += 2) {
      outline.set(text(row[i], 'a declared name'), itemAt(outlines, row[i + 1], 'outline'));
    }
    outlines.push(outline);
  }
  return itemAt(outlines, outlines.length - 1, 'outline');
}

/** What the saved game declared of something, and what this one does. */
export interface Versions {
  readonly before: Outline;
  readonly now: Outline;
  /** Names that count as new although `before` has them. */
  readonly wanted?: ReadonlySet<string> | undefined;
}

export function versionsOf({ before, now, wanted }: Versions, key: string, oldKey = key): Versions {
  return { before: inside(before, oldKey), now: inside(now, key), wanted };
}

/** Without `wanted`: a chart that says "path" or "clock" does not ask for one. */
export function declaredOnly({ before, now }: Versions): Versions {
  return { before, now };
}

export function isNew({ before, now, wanted }: Versions, key: string): boolean {
  return now.has(key) && (!before.has(key) || wanted?.has(key) === true);
}

/** Whether nothing is new, at any depth. */
export function isSame(versions: Versions, seen = new Map<unknown, unknown>()): boolean {
  if (seen.get(versions.now) === versions.before) return true;
  seen.set(versions.now, versions.before);
  return [...versions.now.keys()].every((key) => !isNew(versions, key) && isSame(versionsOf(versions, key), seen));
}

/**
 * Gives `holder` the new keys of `declared`, and returns it; what is frozen is copied instead. A key that it has already
 * keeps its value, unless that is still the one in `defaults`.
 */
export function addNewKeys<Holder extends object>(
  holder: Holder,
  declared: unknown,
  versions: Versions,
  defaults?: unknown,
  depth = 0,
): Holder {
  let result: object = holder;
  for (const key of depth > DEEPEST ? [] : versions.now.keys()) {
    const present = at(holder, key);
    const isUnset = !has(holder, key) || (defaults !== undefined && present === at(defaults, key));
    let value = present;
    if (isUnset && isNew(versions, key)) value = deepCopy(at(declared, key));
    else if (has(holder, key) && hasKeys(present)) {
      value = addNewKeys(present, at(declared, key), versionsOf(versions, key), at(defaults, key), depth + 1);
    }
    if (Object.is(value, present)) continue;
    if (Object.isFrozen(result)) result = result instanceof Map ? new Map(result) : { ...result };
    if (result instanceof Map) result.set(key, value);
    else setOwn(result, key, value);
  }
  return result as Holder;
}
