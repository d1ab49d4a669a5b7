import type { Json } from '../../flows/model.ts';
import { isPlainObject } from '../../flows/plain-data.ts';
import { setOwn } from '../core/copy.ts';

// JSON stays as it is. Anything else becomes an object whose `$` says what it was.

type Tagged = { readonly $: string; readonly [key: string]: Json };

const TYPED_ARRAYS = {
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
};

const COLLECTIONS = [Array, Map, Set];

export interface EncoderHooks {
  /** The form of an instance that the format knows, such as a scene object. */
  refer?(instance: object): Json | undefined;
  /** Hears of each value that is left out, with the keys that lead to it. */
  lose(place: string, what: string): void;
}

/** Turns values into JSON. */
export class Encoder {
  /** The values that several places hold, by the `id` with which each place refers to them. */
  readonly table: Json[] = [];
  /** Values that turned out to be held twice. If there are any, encode everything again with these as `shared`. */
  readonly repeats = new Set<object>();
  readonly #hooks: EncoderHooks;
  readonly #shared: ReadonlySet<object>;
  readonly #ids = new Map<object, number>();
  readonly #seen = new Set<object>();
  readonly #keys: (string | number)[] = [];
  #keepsIdentity = false;

  constructor(hooks: EncoderHooks, shared: ReadonlySet<object> = new Set()) {
    this.#hooks = hooks;
    this.#shared = shared;
  }

  /** For data that nobody changes in place. Only a cycle is stored by reference. */
  value(value: unknown, place: string): Json {
    return this.#child(place, value) ?? (value === null ? null : { $: 'undefined' });
  }

  /** For a game's own fields. Two that hold the same list or object will do so again. */
  fields(fields: object, place: string): Json {
    this.#keepsIdentity = true;
    const encoded = this.value(fields, place);
    this.#keepsIdentity = false;
    return encoded;
  }

  /** `undefined` means that the value is lost. */
  #child(key: string | number, value: unknown): Json | undefined {
    if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
    if (typeof value === 'number') {
      if (Object.is(value, -0)) return { $: 'number', text: '-0' };
      return Number.isFinite(value) ? value : { $: 'number', text: String(value) };
    }
    if (value === undefined) return { $: 'undefined' };
    if (typeof value === 'bigint') return { $: 'bigint', text: String(value) };
    this.#keys.push(key);
    const encoded = typeof value === 'object' ? this.#object(value) : this.#lose(`a ${typeof value}`);
    this.#keys.pop();
    return encoded;
  }

  #object(value: object): Json | undefined {
    const reference = isPlainObject(value) || Array.isArray(value) ? undefined : this.#hooks.refer?.(value);
    if (reference !== undefined) return reference;
    if (this.#shared.has(value)) {
      let id = this.#ids.get(value);
      if (id === undefined) {
        id = this.table.push(null) - 1;
        this.#ids.set(value, id);
        this.table[id] = this.#contents(value) ?? null;
      }
      return { $: 'shared', id };
    }
    if (this.#seen.has(value)) {
      this.repeats.add(value);
      return null;
    }
    this.#seen.add(value);
    const encoded = this.#contents(value);
    if (encoded === undefined || !this.#keepsIdentity || Object.isFrozen(value)) this.#seen.delete(value);
    return encoded;
  }

  #contents(value: object): Json | undefined {
    const Base = COLLECTIONS.find((Class) => value instanceof Class);
    if (Base && value.constructor !== Base)
      this.#lose(`a ${value.constructor.name}, which comes back as a plain ${Base.name}`);
    if (Array.isArray(value)) return this.#items(value);
    if (isPlainObject(value)) {
      const fields: Record<string, Json> = {};
      for (const key of Object.keys(value)) {
        const item = this.#child(key, value[key]);
        if (item === undefined) continue;
        if (key === '__proto__') setOwn(fields, key, item);
        else fields[key] = item;
      }
      return Object.hasOwn(fields, '$') ? { $: 'plain', fields } : fields;
    }
    if (value instanceof Map) return { $: 'map', items: this.#items([...value]) };
    if (value instanceof Set) return { $: 'set', items: this.#items([...value]) };
    const type = String(value.constructor?.name);
    if (ArrayBuffer.isView(value) && Object.hasOwn(TYPED_ARRAYS, type)) {
      return { $: 'numbers', type, items: this.#items([...(value as Float64Array)]) };
    }
    return this.#lose(`an instance of ${type}`);
  }

  #items(items: readonly unknown[]): Json[] {
    return Array.from(items, (item, index) => {
      const encoded = this.#child(index, item);
      return encoded === undefined ? { $: 'undefined' } : encoded;
    });
  }

  #lose(what: string): undefined {
    this.#hooks.lose(this.#keys.join('.'), what);
  }
}

/** Turns what an Encoder wrote back into values. It throws on anything that an Encoder would not write. */
export class Decoder {
  readonly #table: readonly Json[];
  readonly #resolve: ((reference: Tagged) => unknown) | undefined;
  readonly #shared = new Map<number, unknown>();

  constructor(table: readonly Json[] = [], resolve?: (reference: Tagged) => unknown) {
    this.#table = table;
    this.#resolve = resolve;
  }

  /** With `id`, the result is noted before it is filled, so that what it holds may refer to it. */
  value(json: Json | undefined, id?: number): unknown {
    if (typeof json !== 'object' || json === null) return json;
    if (Array.isArray(json)) {
      const list = this.#note(id, [] as unknown[]);
      for (const item of json) list.push(this.value(item));
      return list;
    }
    const tagged = json as Tagged;
    if (!Object.hasOwn(tagged, '$')) return this.#fields(tagged, id);
    switch (tagged.$) {
      case 'plain':
        return this.#fields(tagged.fields as Tagged, id);
      case 'undefined':
        return undefined;
      case 'number':
        return Number(tagged.text);
      case 'bigint':
        return BigInt(tagged.text as string);
      case 'shared':
        return this.#sharedValue(tagged.id as number);
      case 'map': {
        const map = this.#note(id, new Map());
        for (const [key, item] of this.value(tagged.items) as [unknown, unknown][]) map.set(key, item);
        return map;
      }
      case 'set': {
        const set = this.#note(id, new Set());
        for (const item of this.value(tagged.items) as unknown[]) set.add(item);
        return set;
      }
      case 'numbers':
        if (!Object.hasOwn(TYPED_ARRAYS, tagged.type as string)) break;
        return this.#note(id, TYPED_ARRAYS[tagged.type as 'Int8Array'].from(this.value(tagged.items) as number[]));
    }
    return this.#resolve?.(tagged) ?? refuseValue(tagged);
  }

  #fields(fields: Tagged, id: number | undefined): object {
    const object = this.#note(id, {} as Record<string, unknown>);
    for (const key of Object.keys(fields)) {
      if (key === '__proto__') setOwn(object, key, this.value(fields[key]));
      else object[key] = this.value(fields[key]);
    }
    return object;
  }

  #sharedValue(id: number): unknown {
    if (this.#shared.has(id)) return this.#shared.get(id);
    return Number.isInteger(id) && id in this.#table
      ? this.value(this.#table[id], id)
      : refuseValue({ $: 'shared', id });
  }

  #note<Value>(id: number | undefined, value: Value): Value {
    if (id !== undefined) this.#shared.set(id, value);
    return value;
  }
}

function refuseValue(tagged: Tagged): never {
  throw new TypeError(`${JSON.stringify(tagged).slice(0, 80)} stands for nothing`);
}
