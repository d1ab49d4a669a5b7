import { setOwn } from '../../kernel/copy.ts';

/** A class whose instances a checkpoint enters says so with these. */
export interface RecordClass {
  readonly rewinds?: boolean;
  /** The fields that belong to the present, whatever the step. */
  readonly notRewound?: readonly string[];
}

/** The keys of an object; or, for a collection, what kind it is. */
type Shape = readonly string[] | 'list' | 'map' | 'set' | 'bytes';
type Fields = Record<string, unknown>;

const NONE: readonly string[] = [];

export const notRewoundOf = (record: object): readonly string[] =>
  (Object.getPrototypeOf(record)?.constructor as RecordClass | undefined)?.notRewound ?? NONE;

/** A getter is the game's code, which neither a checkpoint nor a rewind may run. */
const dataKeysOf = (record: object): string[] =>
  Object.keys(record).filter((key) => 'value' in (Object.getOwnPropertyDescriptor(record, key) as PropertyDescriptor));

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array | Int32Array {
  const inWords = byteOffset % 4 === 0 && byteLength % 4 === 0;
  return inWords ? new Int32Array(buffer, byteOffset, byteLength / 4) : new Uint8Array(buffer, byteOffset, byteLength);
}

/**
 * What some records held at one moment, one level deep. All their values lie in one list, so that comparing them with
 * the present is a walk along it that allocates nothing.
 */
export class Image {
  readonly records: object[] = [];
  readonly values: unknown[] = [];
  readonly #shapes: Shape[] = [];
  /** Where each record's values begin; and, last, where they end. */
  readonly starts: number[] = [0];

  /** The keys of the record that has an index, or nothing for a collection. */
  keysAt(index: number): readonly string[] | undefined {
    const shape = this.#shapes[index];
    return typeof shape === 'string' ? undefined : shape;
  }

  /** `likely` are the keys that it probably has, which many records then share. Returns its index. */
  add(record: object, likely: readonly string[] = NONE): number {
    const { values } = this;
    let shape: Shape = likely;
    if (Array.isArray(record)) {
      shape = 'list';
      for (let i = 0; i < record.length; i++) values.push(record[i]);
    } else if (record instanceof Map) {
      shape = 'map';
      record.forEach((value, key) => void values.push(key, value));
    } else if (record instanceof Set) {
      shape = 'set';
      for (const value of record) values.push(value);
    } else if (ArrayBuffer.isView(record)) {
      shape = 'bytes';
      values.push(bytesOf(record).slice());
    } else if (!this.#addFields(record as Fields, likely)) {
      values.length = this.starts[this.records.length];
      shape = dataKeysOf(record);
      for (const key of shape) values.push((record as Fields)[key]);
    }
    this.#shapes.push(shape);
    this.starts.push(values.length);
    return this.records.push(record) - 1;
  }

  /** Returns false if its keys are others. Engines make `for in` far quicker than any other walk over fields. */
  #addFields(record: Fields, keys: readonly string[]): boolean {
    const { values } = this;
    let count = 0;
    for (const key in record) {
      if (key !== keys[count++]) return false;
      values.push(record[key]);
    }
    return count === keys.length;
  }

  /** Whether the record that has an index still holds the same. */
  holds(index: number): boolean {
    const { values } = this;
    const record = this.records[index];
    const shape = this.#shapes[index];
    let at = this.starts[index];
    if (typeof shape !== 'string') {
      let count = 0;
      for (const key in record) {
        if (key !== shape[count++] || !Object.is((record as Fields)[key], values[at++])) return false;
      }
      return count === shape.length;
    }
    const length = this.starts[index + 1] - at;
    if (shape === 'list') {
      const list = record as unknown[];
      if (list.length !== length) return false;
      for (let i = 0; i < length; i++) if (!Object.is(list[i], values[at + i])) return false;
      return true;
    }
    if (shape === 'bytes') {
      const [now, then] = [bytesOf(record as ArrayBufferView), values[at] as Int32Array];
      for (let i = 0; i < then.length; i++) if (now[i] !== then[i]) return false;
      return true;
    }
    const collection = record as Map<unknown, unknown>;
    let same = collection.size * (shape === 'map' ? 2 : 1) === length;
    collection.forEach((value, key) => {
      same &&= Object.is(key, values[at++]) && (shape === 'set' || Object.is(value, values[at++]));
    });
    return same;
  }

  /** Gives the record that has an index what it held. */
  putBack(index: number): void {
    if (this.holds(index)) return;
    const { values } = this;
    const record = this.records[index];
    const shape = this.#shapes[index];
    const [start, end] = [this.starts[index], this.starts[index + 1]];
    if (typeof shape !== 'string') putFieldsBack(record as Fields, shape, values, start);
    else if (shape === 'bytes') bytesOf(record as ArrayBufferView).set(values[start] as Int32Array);
    else if (!Object.isExtensible(record)) return;
    else if (shape === 'list') {
      const list = record as unknown[];
      for (let at = start; at < end; at++) list[at - start] = values[at];
      list.length = end - start;
    } else {
      (record as Set<unknown>).clear();
      if (shape === 'set') for (let at = start; at < end; at++) (record as Set<unknown>).add(values[at]);
      else for (let at = start; at < end; at += 2) (record as Map<unknown, unknown>).set(values[at], values[at + 1]);
    }
  }
}

/** `Reflect` is used because the game may have frozen the record since. */
function putFieldsBack(record: Fields, keys: readonly string[], values: readonly unknown[], start: number): void {
  const kept = notRewoundOf(record);
  let count = 0;
  let hasOthers = false;
  for (const key in record) {
    hasOthers = key !== keys[count];
    if (hasOthers) break;
    const value = values[start + count++];
    if (!Object.is(record[key], value) && !kept.includes(key)) Reflect.set(record, key, value);
  }
  if ((!hasOthers && count === keys.length) || !Object.isExtensible(record)) return;
  // From the first key that differs they are set anew, since a save and a checksum see their order.
  for (const key of dataKeysOf(record).slice(count)) Reflect.deleteProperty(record, key);
  for (; count < keys.length; count++) setOwn(record, keys[count], values[start + count]);
}
