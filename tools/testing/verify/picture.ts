import type { SaveData, SavedObject } from '../../../runtime/storage/saves/format.ts';

/** The keys of a save that say nothing of the run, or that are compared apart. */
const LEFT_OUT = ['objects', 'unsaved', 'restarted', 'declared'];
const MOST_MISMATCHES = 40;
/** One more action shifts the ids of all later ones, which must not crowd out the rest. */
const IDS: unknown[] = ['id', 'poll', 'timeout'];

export type Path = readonly (string | number)[];

/** A snapshot as JSON text, in parts, so that the pictures of a run share whatever has not changed. */
export class Picture {
  readonly parts = new Map<string, string>();
  readonly objects: string[];
  readonly bytes: number;

  constructor(save: SaveData, older?: Picture) {
    let bytes = 0;
    const textOf = (value: unknown, before: string | undefined): string => {
      const text = JSON.stringify(value);
      bytes += text.length;
      return text === before ? before : text;
    };
    for (const [key, value] of Object.entries(save)) {
      if (value !== undefined && !LEFT_OUT.includes(key)) this.parts.set(key, textOf(value, older?.parts.get(key)));
    }
    this.objects = save.objects.map((object, index) => textOf(object, older?.objects[index]));
    this.bytes = bytes;
  }

  part<Key extends keyof SaveData>(key: Key): SaveData[Key] {
    return JSON.parse(this.parts.get(key) ?? 'null');
  }

  objectAt(index: number): SavedObject | undefined {
    return JSON.parse(this.objects[index] ?? 'null') ?? undefined;
  }
}

/** One value that two pictures disagree on. */
export interface Mismatch {
  /** The saved object that holds it, unless the world does. */
  readonly object?: SavedObject;
  readonly path: Path;
  readonly expected: unknown;
  readonly actual: unknown;
}

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

/** A reference or an odd number is one value, however it is written. */
function canBeEntered(some: Fields, other: Fields): boolean {
  if (Array.isArray(some) !== Array.isArray(other) || some.$ !== other.$) return false;
  return some.$ === undefined || 'items' in some || 'fields' in some;
}

/** Compares two pictures value by value. The table of shared values is read where it is referred to. */
class Comparison {
  readonly found: Mismatch[] = [];
  readonly #shared: unknown[][];
  readonly #pictures: readonly Picture[];
  #charts: string[][] | undefined;
  readonly #entered = new Set<string>();
  #object: SavedObject | undefined;
  #hasId = false;

  constructor(expected: Picture, actual: Picture) {
    this.#pictures = [expected, actual];
    this.#shared = this.#pictures.map((picture) => picture.part('shared'));
  }

  compare(expected: unknown, actual: unknown, path: Path, object?: SavedObject): void {
    this.#object = object;
    this.#walk(expected, actual, path);
  }

  #unwrap(value: unknown, side: number): unknown {
    if (!isFields(value)) return value;
    if (value.$ === 'shared') return this.#unwrap(this.#shared[side][value.id as number], side);
    if (value.$ === 'locked') return this.#unwrap(value.value, side);
    return value.$ === 'plain' ? value.fields : value;
  }

  /** A rewind keeps the charts and sheets of scenes that were visited since, and those shift the numbers of charts. */
  #isOnlyLearnt(some: unknown, other: unknown, path: Path): boolean {
    if (path.at(-1) !== 'chart' || typeof some !== 'number' || typeof other !== 'number') {
      return this.#object === undefined && ['charts', 'assets,sheets'].includes(String(path));
    }
    this.#charts ??= this.#pictures.map((picture) => picture.part('charts').map(({ chart }) => JSON.stringify(chart)));
    return this.#charts[0][some] !== undefined && this.#charts[0][some] === this.#charts[1][other];
  }

  #walk(some: unknown, other: unknown, path: Path): void {
    if (some === other || this.found.length >= MOST_MISMATCHES) return;
    if (this.#pictures[0].parts.has('scenes') && this.#isOnlyLearnt(some, other, path)) return;
    if (isFields(some) && isFields(other) && some.$ === 'shared' && other.$ === 'shared') {
      const pair = `${some.id} ${other.id}`;
      if (this.#entered.has(pair)) return;
      this.#entered.add(pair);
    }
    const [expected, actual] = [this.#unwrap(some, 0), this.#unwrap(other, 1)];
    if (expected === actual) return;
    const object = this.#object;
    if (!isFields(expected) || !isFields(actual) || !canBeEntered(expected, actual)) {
      const differs = JSON.stringify(expected) !== JSON.stringify(actual);
      const isId = differs && IDS.includes(path.at(-1)) && (path.at(-2) === 'activity' || path.at(-3) === 'actions');
      if (isId && this.#hasId) return;
      this.#hasId ||= isId;
      if (differs) this.found.push({ ...(object && { object }), path, expected, actual });
      return;
    }
    for (const key of new Set([...Object.keys(expected), ...Object.keys(actual)])) {
      const own = (fields: Fields) => (Object.hasOwn(fields, key) ? fields[key] : undefined);
      this.#walk(own(expected), own(actual), [...path, Array.isArray(expected) ? Number(key) : key]);
    }
  }
}

/** The first few values that differ. */
export function mismatchesOf(expected: Picture, actual: Picture): Mismatch[] {
  const keys = [...new Set([...expected.parts.keys(), ...actual.parts.keys()])].filter(
    (key) => expected.parts.get(key) !== actual.parts.get(key),
  );
  const sharedDiffers = keys.includes('shared');
  const changed = ({ objects }: Picture, other: Picture): SavedObject[] =>
    objects
      .filter((text, index) => text !== other.objects[index] || (sharedDiffers && text.includes('"shared"')))
      .map((text) => JSON.parse(text));
  const [before, after] = [changed(expected, actual), changed(actual, expected)];
  if (keys.length + before.length + after.length === 0) return [];

  const comparison = new Comparison(expected, actual);
  const compareParts = (names: string[]): void => {
    for (const key of names) comparison.compare(expected.part(key as never), actual.part(key as never), [key]);
  };
  compareParts(['state']);
  const idOf = ({ role, fields }: SavedObject): string => `${role} ${fields.id}`;
  const unmatched = new Map<string, SavedObject[]>();
  for (const object of after) unmatched.set(idOf(object), [...(unmatched.get(idOf(object)) ?? []), object]);
  for (const object of before) comparison.compare(object, unmatched.get(idOf(object))?.shift(), [], object);
  for (const object of [...unmatched.values()].flat()) comparison.compare(undefined, object, [], object);
  const others = sharedDiffers ? [...expected.parts.keys()] : keys;
  compareParts(others.filter((key) => key !== 'state' && key !== 'shared'));
  return comparison.found;
}
