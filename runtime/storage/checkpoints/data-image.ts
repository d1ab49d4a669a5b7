import { setOwn } from '../../kernel/copy.ts';

/** The keys of an object; or, for a collection, what kind it is. */
type Shape = readonly string[] | 'list' | 'map' | 'set' | 'bytes';
type Fields = Record<string, unknown>;

/** For each holder that has been frozen since its image was made, the new one that takes its place. */
export type Thawed = Map<unknown, object>;

const NONE: readonly string[] = [];

/** A getter is the game's code, which neither a checkpoint nor a rewind may run. */
export function dataKeysOf(data: object): readonly string[] {
  const keys = Object.keys(data);
  return keys.length === 0 ? NONE : keys.filter((key) => 'value' in (Object.getOwnPropertyDescriptor(data, key) ?? {}));
}

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array | Int32Array {
  const inWords = byteOffset % 4 === 0 && byteLength % 4 === 0;
  return inWords ? new Int32Array(buffer, byteOffset, byteLength / 4) : new Uint8Array(buffer, byteOffset, byteLength);
}

/** What some collections, plain objects, facades and behaviours held at one moment, one level deep. */
export class DataImage {
  readonly #holders: object[] = [];
  readonly #shapes: Shape[] = [];
  readonly #values: unknown[] = [];
  readonly #extensible: boolean[] = [];
  /** Where each holder's values begin; and, last, where they end. */
  readonly #starts: number[] = [0];

  /** Lists the objects that it holds in `found`, but for those that an `older` image has in the same place. */
  add(holder: object, found: object[], older?: DataImage, index = 0): void {
    const values = this.#values;
    const start = values.length;
    let shape = older ? older.#shapes[index] : NONE;
    if (Array.isArray(holder)) {
      shape = 'list';
      for (let i = 0; i < holder.length; i++) values.push(holder[i]);
    } else if (holder instanceof Map) {
      shape = 'map';
      holder.forEach((value, key) => void values.push(key, value));
    } else if (holder instanceof Set) {
      shape = 'set';
      for (const value of holder) values.push(value);
    } else if (ArrayBuffer.isView(holder)) {
      shape = 'bytes';
      values.push(bytesOf(holder).slice());
    } else {
      if (!hasKeys(holder, shape as string[])) shape = dataKeysOf(holder);
      for (let i = 0; i < shape.length; i++) values.push((holder as Fields)[shape[i]]);
    }
    const [before, shift] = older ? [older.#values, older.#starts[index] - start] : [NONE, 0];
    for (let at = start; at < values.length && shape !== 'bytes'; at++) {
      const value = values[at];
      if (typeof value === 'object' && value !== null && !(older && value === before[at + shift])) found.push(value);
    }
    this.#holders.push(holder);
    this.#shapes.push(shape);
    this.#extensible.push(Object.isExtensible(holder));
    this.#starts.push(values.length);
  }

  /** Adds those that have changed to a newer image, and returns their indexes. */
  copyChanged(newer: DataImage, found: object[]): number[] {
    const changed: number[] = [];
    for (let index = 0; index < this.#holders.length; index++) {
      if (this.#isUnchanged(index) && !this.#isLockedSince(index)) continue;
      changed.push(index);
      newer.add(this.#holders[index], found, this, index);
    }
    return changed;
  }

  /** Putting data in a state freezes it, which cannot be undone. `skipped` are indexes, in order. */
  thaw(thawed: Thawed, skipped: readonly number[] = []): void {
    for (let index = 0, next = 0; index < this.#holders.length; index++) {
      if (next < skipped.length && index === skipped[next]) next += 1;
      else if (this.#isLockedSince(index)) {
        const blank = blankLike(this.#holders[index]);
        if (blank) thawed.set(this.#holders[index], blank);
      }
    }
  }

  putBack(thawed: Thawed, skipped: readonly number[] = []): void {
    const values = thawed.size > 0 ? this.#values.map((value) => thawed.get(value) ?? value) : this.#values;
    for (let index = 0, next = 0; index < this.#holders.length; index++) {
      if (next < skipped.length && index === skipped[next]) next += 1;
      else if (thawed.size > 0 || !this.#isUnchanged(index))
        this.#putBack(index, thawed.get(this.#holders[index]) ?? this.#holders[index], values);
    }
  }

  #isLockedSince(index: number): boolean {
    return this.#extensible[index] && !Object.isExtensible(this.#holders[index]);
  }

  #isUnchanged(index: number): boolean {
    const values = this.#values;
    const holder = this.#holders[index];
    const shape = this.#shapes[index];
    let at = this.#starts[index];
    const length = this.#starts[index + 1] - at;
    if (typeof shape !== 'string') {
      let count = 0;
      for (const key in holder) {
        if (key !== shape[count++] || !Object.is((holder as Fields)[key], values[at++])) return false;
      }
      return count === length;
    }
    if (shape === 'list') {
      const list = holder as unknown[];
      if (list.length !== length) return false;
      for (let i = 0; i < length; i++) if (!Object.is(list[i], values[at + i])) return false;
      return true;
    }
    if (shape === 'bytes') return areEqual(bytesOf(holder as ArrayBufferView), values[at] as Int32Array);
    const collection = holder as Map<unknown, unknown>;
    const width = shape === 'map' ? 2 : 1;
    return collection.size * width === length && hasEntries(collection, values, at, width);
  }

  #putBack(index: number, holder: object, values: readonly unknown[]): void {
    const shape = this.#shapes[index];
    const [start, end] = [this.#starts[index], this.#starts[index + 1]];
    if (shape !== 'bytes' && Object.isFrozen(holder)) return;
    if (typeof shape !== 'string') putFieldsBack(holder as Fields, shape, values, start);
    else if (shape === 'bytes') bytesOf(holder as ArrayBufferView).set(values[start] as Int32Array);
    else if (shape === 'list') {
      const list = holder as unknown[];
      for (let at = start; at < end; at++) list[at - start] = values[at];
      list.length = end - start;
    } else {
      (holder as Set<unknown>).clear();
      if (shape === 'set') for (let at = start; at < end; at++) (holder as Set<unknown>).add(values[at]);
      else for (let at = start; at < end; at += 2) (holder as Map<unknown, unknown>).set(values[at], values[at + 1]);
    }
  }
}

/** Undefined for all but plain data. */
function blankLike(holder: object): object | undefined {
  const prototype = Object.getPrototypeOf(holder);
  if (prototype === null || prototype === Object.prototype) return Object.create(prototype);
  const Collection = [Array, Map, Set].find((Class) => Class.prototype === prototype);
  return Collection && Reflect.construct(Collection, []);
}

/** A `width` of 1 is for a Set. */
function hasEntries(collection: Map<unknown, unknown>, values: unknown[], start: number, width: number): boolean {
  let [same, at] = [true, start];
  collection.forEach((value, key) => {
    same &&= Object.is(key, values[at]) && Object.is(value, values[at + width - 1]);
    at += width;
  });
  return same;
}

function areEqual(some: ArrayLike<number>, others: ArrayLike<number>): boolean {
  for (let i = 0; i < others.length; i++) if (some[i] !== others[i]) return false;
  return true;
}

function hasKeys(holder: object, keys: readonly string[]): boolean {
  let count = 0;
  for (const key in holder) if (key !== keys[count++]) return false;
  return count === keys.length;
}

function putFieldsBack(holder: Fields, keys: readonly string[], values: readonly unknown[], start: number): void {
  const present = hasKeys(holder, keys) ? keys : dataKeysOf(holder);
  let same = 0;
  for (; same < keys.length && present[same] === keys[same]; same++) {
    if (!Object.is(holder[keys[same]], values[start + same])) Reflect.set(holder, keys[same], values[start + same]);
  }
  if (present === keys || !Object.isExtensible(holder)) return;
  // From the first key that differs they are set anew, since a save and a checksum see their order.
  for (const key of present.slice(same)) Reflect.deleteProperty(holder, key);
  for (; same < keys.length; same++) setOwn(holder, keys[same], values[start + same]);
}
