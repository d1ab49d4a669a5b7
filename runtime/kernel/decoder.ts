import { freeze } from 'immer';
import type { Json } from '../../flows/model.ts';
import { describeValue, isPlainObject } from '../../flows/plain-data.ts';
import { setOwn } from './copy.ts';
import { type Tagged, TYPED_ARRAYS } from './encoded-values.ts';
import { oneOf, refuse, text, wholeNumber } from './require.ts';

const listIn = (json: Json): readonly Json[] => (Array.isArray(json) ? json : refuse('items', 'a list', json));

/** Turns what an Encoder wrote back into values. It throws on anything that an Encoder would not write. */
export class Decoder {
  readonly #table: readonly Json[];
  readonly #resolve: ((reference: Tagged) => unknown) | undefined;
  readonly #shared = new Map<number, unknown>();
  /** A container is made empty and filled from here, so that depth takes no stack and a cycle can close. */
  #work: (() => unknown)[] = [];

  constructor(table: readonly Json[] = [], resolve?: (reference: Tagged) => unknown) {
    this.#table = listIn(table as Json);
    this.#resolve = resolve;
  }

  value(json: Json | undefined): unknown {
    if (typeof json !== 'object' || json === null) return json;
    // A reference may need a value of its own in mid-work.
    const outer = this.#work;
    this.#work = [];
    const value = this.#begin(json);
    for (const task of this.#work) task();
    this.#work = outer;
    return value;
  }

  #begin(json: Json): unknown {
    if (typeof json !== 'object' || json === null) return json;
    if (Array.isArray(json)) return this.#fill([] as unknown[], json, (list, item) => list.push(this.#begin(item)));
    const tagged = json as Tagged;
    if (!Object.hasOwn(tagged, '$')) return this.#fields({}, tagged);
    switch (tagged.$) {
      case 'plain':
        return this.#fields(tagged.bare ? Object.create(null) : {}, tagged.fields);
      case 'list':
        return this.#fields(new Array(wholeNumber(0, tagged.length, "a list's length")), tagged.fields);
      case 'undefined':
        return undefined;
      case 'number':
        return Number(oneOf(['NaN', 'Infinity', '-Infinity', '-0'], tagged.text, 'a special number'));
      case 'bigint':
        return BigInt(text(tagged.text, 'a bigint'));
      case 'shared':
        return this.#sharedValue(tagged.id as number);
      case 'locked':
        return this.#locked(tagged);
      case 'map':
        return this.#fill(new Map(), tagged.items, (map, entry) => {
          if (listIn(entry).length !== 2) refuse("a Map's entry", 'a key and a value', entry);
          map.set(this.#begin((entry as Json[])[0]), this.#begin((entry as Json[])[1]));
        });
      case 'set':
        return this.#fill(new Set(), tagged.items, (set, item) => set.add(this.#begin(item)));
      case 'numbers':
        if (!Object.hasOwn(TYPED_ARRAYS, tagged.type as string)) break;
        return TYPED_ARRAYS[tagged.type as 'Int8Array'].from(listIn(tagged.items), (item) => this.#begin(item) as 0);
    }
    return this.#resolve?.(tagged) ?? refuseValue(tagged.$);
  }

  #fill<Holder>(holder: Holder, items: Json, add: (holder: Holder, item: Json) => unknown): Holder {
    this.#work.push(() => {
      for (const item of listIn(items)) add(holder, item);
    });
    return holder;
  }

  #fields(object: object, fields: Json): object {
    if (!isPlainObject(fields)) refuse('fields', 'an object', fields);
    this.#work.push(() => {
      for (const key of Object.keys(fields)) {
        const item = this.#begin(fields[key] as Json);
        if (key === '__proto__') setOwn(object, key, item);
        else (object as Record<string, unknown>)[key] = item;
      }
    });
    return object;
  }

  #locked({ lock, value }: Tagged): unknown {
    const how = oneOf(['readOnly', 'freeze', 'seal', 'preventExtensions'], lock, 'a lock');
    const filling = this.#work.length;
    const object = this.#begin(value);
    // Only what is made here may be locked: not the world, say, nor a value that has yet to be filled.
    if (this.#work.length !== filling + 1 && !ArrayBuffer.isView(object)) refuseValue('locked');
    this.#work.push(() => (how === 'readOnly' ? freeze(object) : (Object[how] as (value: unknown) => unknown)(object)));
    return object;
  }

  #sharedValue(id: number): unknown {
    if (!this.#shared.has(id)) {
      const json = Number.isInteger(id) ? this.#table[id] : undefined;
      if (json === undefined || (json as Tagged | null)?.$ === 'shared') refuseValue(`shared ${id}`);
      this.#shared.set(id, this.#begin(json));
    }
    return this.#shared.get(id);
  }
}

function refuseValue(tag: unknown): never {
  throw new TypeError(`the value marked ${describeValue(tag)} stands for nothing`);
}
