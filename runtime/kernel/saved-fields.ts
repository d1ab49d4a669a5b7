import { describeValue, isPlainObject } from '../../flows/plain-data.ts';
import type { Decoder } from './decoder.ts';
import type { Fields } from './encoded-values.ts';
import type { Encoder } from './encoder.ts';
import { refuse } from './require.ts';
import { frozen } from './state.ts';

// The names in the lists of keys that these take are part of the save format.

/** The given fields of a record, but for those that a blank record has too. */
export function writeFields<Source extends object>(
  encoder: Encoder,
  record: Source,
  keys: readonly (keyof Source & string)[],
  place: string,
  blank?: Source,
): Fields {
  const fields: Fields = {};
  if (encoder.dry) return fields;
  for (const key of keys) {
    if (blank === undefined || !Object.is(record[key], blank[key])) fields[key] = encoder.value(record[key], place);
  }
  return fields;
}

/** Whether a value has the type of a blank one, and all that the blank holds. */
function isLike(blank: unknown, value: unknown): boolean {
  if (typeof value === 'number' && !Number.isFinite(value)) return false;
  if (blank === null || blank === undefined) return blank === null || value === undefined;
  if (!isPlainObject(blank)) return Array.isArray(blank) ? Array.isArray(value) : typeof value === typeof blank;
  return isPlainObject(value) && Object.keys(blank).every((key) => isLike(blank[key], value[key]));
}

/** Puts saved fields on a blank record. One whose type differs from the blank's is an error. */
export function readFields<Target extends object>(
  decoder: Decoder,
  record: Target,
  keys: readonly (keyof Target & string)[],
  fields: Fields,
): Target {
  if (!isPlainObject(fields)) refuse('fields', 'an object', fields);
  for (const key of keys) {
    if (!Object.hasOwn(fields, key)) continue;
    const value = decoder.value(fields[key]);
    // Only a deadline, or the length of a turn, can be without end.
    const isEndless = value === Infinity && (key === 'deadline' || key === 'length');
    if (!isEndless && !isLike(record[key], value)) throw new TypeError(`${key} cannot be ${describeValue(value)}`);
    record[key] = frozen(value) as Target[typeof key];
  }
  return record;
}

/** Throws if the list has no such item. */
export function itemAt<Item>(list: readonly Item[], index: unknown, what: string): Item {
  if (Number.isInteger(index) && (index as number) in list) return list[index as number];
  throw new RangeError(`it refers to ${what} ${describeValue(index)}, which it does not hold`);
}

/** Stores each distinct value once. */
export class Table<Item> {
  readonly items: Item[] = [];
  readonly #indexes = new Map<unknown, number>();

  /** `make` is called for a key that is new. */
  indexOf(key: unknown, make: () => Item): number {
    let index = this.#indexes.get(key);
    if (index === undefined) {
      index = this.items.push(make()) - 1;
      this.#indexes.set(key, index);
    }
    return index;
  }
}

export function refuseRepeats(keys: readonly (string | number)[], what: string): void {
  const seen = new Set<string | number>();
  for (const key of keys) {
    if (key !== '' && seen.has(key)) throw new Error(`it has two ${what} ${JSON.stringify(key)}`);
    seen.add(key);
  }
}
