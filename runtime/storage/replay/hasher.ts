import { isPlainObject } from '../../../flows/plain-data.ts';
import { RECORD } from '../../kernel/internals.ts';
import { isSceneObject } from '../../scene/object-class.ts';

// Recordings store what this computes, so any change to it is a new version of their format.

const START = 0x811c9dc5 | 0;
const TAG = { absent: 1, null: 2, false: 3, true: 4, number: 5, text: 6, list: 7, fields: 8, object: 9, nested: 10 };
/** Deeper values are left out, so that a long linked list cannot fill the call stack. */
const DEEPEST = 200;

function isCollection(value: object): value is Iterable<unknown> {
  if (Array.isArray(value) || value instanceof Map || value instanceof Set) return true;
  return ArrayBuffer.isView(value) && !(value instanceof DataView);
}

/** What a save loses does not count, so that a restored world has the checksum of the one that was saved. */
function counts(value: unknown): boolean {
  if (typeof value !== 'object') return value !== undefined && typeof value !== 'function' && typeof value !== 'symbol';
  return value === null || isPlainObject(value) || isCollection(value) || isSceneObject(value);
}

/** A 32-bit hash of a row of values, in integer arithmetic, which is the same on every host. */
export class Hasher {
  /** How many words it has taken in: a measure of cost that needs no clock. */
  work = 0;
  #hash = START;
  #depth = 0;
  readonly #bytes = new DataView(new ArrayBuffer(8));
  /** What many places hold is walked once, and a cycle ends. */
  readonly #known = new Map<object, number>();

  /** Eight hexadecimal digits. */
  get digest(): string {
    return (this.#hash >>> 0).toString(16).padStart(8, '0');
  }

  word(word: number): void {
    const mixed = Math.imul(this.#hash ^ word, 0x9e3779b1);
    this.#hash = (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) + 1) | 0;
    this.#hash ^= this.#hash >>> 13;
    this.work += 1;
  }

  /** Every bit counts, but for the sign of zero and the bits of a NaN, which hosts choose freely. */
  number(value: number): void {
    if (Number.isNaN(value)) {
      this.word(-1);
      return;
    }
    this.#bytes.setFloat64(0, value + 0);
    this.word(this.#bytes.getInt32(0));
    this.word(this.#bytes.getInt32(4));
  }

  text(text: string): void {
    this.word(text.length);
    for (let i = 0; i < text.length; i++) this.word(text.charCodeAt(i));
  }

  value(value: unknown): void {
    if (typeof value === 'number') {
      this.word(TAG.number);
      this.number(value);
    } else if (typeof value === 'string' || typeof value === 'bigint') {
      this.word(TAG.text);
      this.text(String(value));
    } else if (typeof value === 'boolean' || value === null) this.word(TAG[`${value}`]);
    else if (!counts(value)) this.word(TAG.absent);
    else if (isSceneObject(value)) {
      this.word(TAG.object);
      this.word(value[RECORD].id);
    } else this.word(this.#hashOf(value as object));
  }

  /** An object's own fields, in the order of their names. */
  fields(object: object, except?: string): void {
    for (const key of Object.keys(object).sort()) {
      const value = (object as Record<string, unknown>)[key];
      if (key === except || !counts(value)) continue;
      this.text(key);
      this.value(value);
    }
    this.word(TAG.fields);
  }

  #hashOf(value: object): number {
    const known = this.#depth < DEEPEST ? this.#known.get(value) : TAG.nested;
    if (known !== undefined) return known;
    const outer = this.#hash;
    this.#known.set(value, TAG.nested);
    this.#hash = START;
    this.#depth += 1;
    if (isCollection(value)) {
      for (const item of value) this.value(item);
      this.word(TAG.list);
    } else this.fields(value);
    const hash = this.#hash;
    this.#depth -= 1;
    this.#hash = outer;
    this.#known.set(value, hash);
    return hash;
  }
}
