import type { Json } from '../../flows/model.ts';
import { isContainer } from '../../flows/plain-data.ts';
import { setOwn } from './copy.ts';
import type { Fields } from './encoded-values.ts';
import { TYPED_ARRAYS } from './encoded-values.ts';
import { RECORD } from './internals.ts';

const COLLECTIONS = [Array, Map, Set];
/** Deeper values carry on in the table, so that neither this code nor a JSON library recurses far. */
const DEEPEST = 16;
/** The runtime's own records go no deeper than this. */
const DEEPEST_RECORD = 12;

/** `record`: written by value. `state`: the reader freezes it, so that goes without saying. */
type Mode = 'record' | 'state' | 'exact';

export interface EncoderHooks {
  /** The form of an instance that the format knows, such as a scene object. */
  refer?(instance: object): Json | undefined;
  /** The form of a frozen list or object that is stored elsewhere. */
  referToFrozen?(value: object): Json | undefined;
  /** Hears of each value that is left out or changed, with the keys that lead to it. */
  lose(place: string, what: string): void;
  readonly dry?: boolean;
}

/** Turns values into JSON. */
export class Encoder {
  /** The values that several places hold, or that lie deep, by the `id` with which each place refers to them. */
  readonly table: Json[] = [];
  /** Values that turned out to be held twice. If there are any, encode everything again with these as `shared`. */
  readonly repeats = new Set<object>();
  /** Set if only what is lost is wanted. Callers then leave out all that cannot hold a game's data. */
  readonly dry: boolean;
  readonly #hooks: EncoderHooks;
  readonly #shared: ReadonlySet<object>;
  readonly #ids = new Map<object, number>();
  readonly #seen = new Set<object>();
  readonly #lost = new Set<string>();
  readonly #postponed: [id: number, value: object, inGetter: boolean][] = [];
  #keys: (string | number)[] = [];
  #mode: Mode = 'exact';
  #inGetter = false;

  constructor(hooks: EncoderHooks, shared: ReadonlySet<object> = new Set()) {
    this.dry = hooks.dry === true;
    this.#hooks = hooks;
    this.#shared = shared;
  }

  /** By default, for the runtime's own records. A game's data needs another mode, which keeps all its sharing. */
  value(value: unknown, place: string, mode: Mode = 'record'): Json {
    if (this.dry && typeof value === 'number') return value;
    return this.#start(place, mode, () => this.#item(value));
  }

  /** The own fields of an object, sprite or behaviour, but for those that `skip` picks. */
  fields(holder: object, place: string, skip?: (key: string | symbol, value: unknown) => boolean): Json {
    if (this.dry && RECORD in holder && Reflect.ownKeys(holder).length === 1 && Object.isExtensible(holder)) return {};
    return this.#start(place, 'exact', () => {
      if (!Object.isExtensible(holder)) this.#lose('fields that are frozen or sealed, and will not be');
      return plain(this.#fields(holder, skip));
    });
  }

  #start(place: string, mode: Mode, encode: () => Json): Json {
    this.#mode = mode;
    this.#keys = [place];
    const encoded = encode();
    if (mode === 'record') this.#mode = 'exact';
    if (this.#postponed.length > 0) this.#keys = [`${place}.(deep inside)`];
    for (let next = this.#postponed.pop(); next !== undefined; next = this.#postponed.pop()) {
      this.#inGetter = next[2];
      this.table[next[0]] = this.#locked(next[1]);
    }
    this.#inGetter = false;
    if (this.#lost.size > 0) this.#lost.clear();
    return encoded;
  }

  #item(value: unknown): Json {
    const encoded = this.#encode(value);
    return encoded === undefined ? { $: 'undefined' } : encoded;
  }

  /** `undefined` means that the value is lost. */
  #encode(value: unknown): Json | undefined {
    if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
    if (typeof value === 'number') {
      if (Object.is(value, -0)) return { $: 'number', text: '-0' };
      return Number.isFinite(value) ? value : { $: 'number', text: String(value) };
    }
    if (value === undefined) return { $: 'undefined' };
    if (typeof value === 'bigint') return { $: 'bigint', text: String(value) };
    if (typeof value !== 'object') return this.#lose(`a ${typeof value}`);
    if (isContainer(value) || value instanceof Map || value instanceof Set) return this.#object(value);
    const type = String(value.constructor?.name);
    if (ArrayBuffer.isView(value) && Object.hasOwn(TYPED_ARRAYS, type)) return this.#object(value);
    return this.#hooks.refer?.(value) ?? this.#lose(`an instance of ${type}`);
  }

  #object(value: object): Json {
    const depth = this.#keys.length;
    if (this.#mode === 'record' && depth <= DEEPEST_RECORD) return this.#contents(value);
    const reference = Object.isFrozen(value) ? this.#hooks.referToFrozen?.(value) : undefined;
    if (reference !== undefined) return reference;
    if (!this.#shared.has(value)) {
      if (this.#seen.has(value)) {
        this.repeats.add(value);
        return null;
      }
      this.#seen.add(value);
      if (depth < DEEPEST) return this.#locked(value);
    }
    let id = this.#ids.get(value);
    if (id === undefined) {
      id = this.table.push(null) - 1;
      this.#ids.set(value, id);
      if (depth < DEEPEST) this.table[id] = this.#locked(value);
      else this.#postponed.push([id, value, this.#inGetter]);
    }
    return { $: 'shared', id };
  }

  #locked(object: object): Json {
    const value = this.#contents(object);
    if (Object.isExtensible(object)) return value;
    const lock = Object.isFrozen(object) ? 'freeze' : Object.isSealed(object) ? 'seal' : 'preventExtensions';
    if (lock === 'freeze' && this.#mode === 'state') return value;
    return { $: 'locked', lock: isReadOnlyCollection(object) ? 'readOnly' : lock, value };
  }

  #contents(value: object): Json {
    const Base = COLLECTIONS.find((Class) => value instanceof Class);
    if (Base && Object.getPrototypeOf(value) !== Base.prototype) {
      this.#lose(`a ${value.constructor.name}, which comes back as a plain ${Base.name}`);
    }
    if (Array.isArray(value)) {
      const keys = Reflect.ownKeys(value);
      const { length } = value;
      if (keys.length === length + 1 && keys[length] === 'length') return this.#items(value);
      return { $: 'list', length, fields: this.#fields(value, (key) => key === 'length') };
    }
    if (value instanceof Map || value instanceof Set) {
      if (Reflect.ownKeys(value).length > 0 && !isReadOnlyCollection(value)) this.#lose(`fields on a ${Base?.name}`);
      if (value instanceof Set) return { $: 'set', items: this.#items([...value]) };
      return { $: 'map', items: [...value].map((entry, index) => this.#at(index, () => this.#items(entry))) };
    }
    if (ArrayBuffer.isView(value)) {
      if (this.#seen.has(value.buffer)) this.#lose('a typed array that shares its buffer, and will get its own');
      this.#seen.add(value.buffer);
      return { $: 'numbers', type: value.constructor.name, items: this.#items([...(value as Float64Array)]) };
    }
    const fields = this.#fields(value);
    return Object.getPrototypeOf(value) === null ? { $: 'plain', bare: true, fields } : plain(fields);
  }

  #items(items: readonly unknown[]): Json[] {
    return Array.from(items, (item, index) => {
      this.#keys.push(index);
      const encoded = this.#item(item);
      this.#keys.pop();
      return encoded;
    });
  }

  #at(key: number, encode: () => Json): Json {
    this.#keys.push(key);
    const encoded = encode();
    this.#keys.pop();
    return encoded;
  }

  #fields(holder: object, skip?: (key: string | symbol, value: unknown) => boolean): Fields {
    const fields: Fields = {};
    const isOpen = Object.isExtensible(holder);
    for (const key of Reflect.ownKeys(holder)) {
      const field = Object.getOwnPropertyDescriptor(holder, key) as PropertyDescriptor;
      if (skip?.(key, field.get ?? field.set ?? field.value)) continue;
      this.#keys.push(String(key));
      let item: Json | undefined;
      if (typeof key === 'symbol') this.#lose('a value under a symbol');
      else if (!field.enumerable) this.#lose('a value that is not enumerable');
      else if (!('value' in field)) item = this.#accessor(holder, key);
      else {
        if (isOpen && !(field.writable && field.configurable)) this.#lose('a read-only field, which will not be');
        item = this.#encode(field.value);
      }
      this.#keys.pop();
      if (item === undefined) continue;
      if (key === '__proto__') setOwn(fields, key, item);
      else fields[key as string] = item;
    }
    return fields;
  }

  /** A getter may make values with getters without end, so those are left out. */
  #accessor(holder: object, key: string): Json | undefined {
    this.#lose('a getter or setter, which comes back as a plain value');
    if (this.#inGetter) return undefined;
    let value: unknown;
    try {
      value = Reflect.get(holder, key);
    } catch {
      return undefined;
    }
    this.#inGetter = true;
    const encoded = this.#encode(value);
    this.#inGetter = false;
    return encoded;
  }

  #lose(what: string): undefined {
    const place = this.#keys.join('.');
    if (!this.#lost.has(place + what)) this.#hooks.lose(place, what);
    this.#lost.add(place + what);
  }
}

function plain(fields: Fields): Json {
  return Object.hasOwn(fields, '$') ? { $: 'plain', fields } : fields;
}

/** Immer freezes a Map or a Set by giving it methods that throw. */
function isReadOnlyCollection(value: object): boolean {
  return (value instanceof Map || value instanceof Set) && Object.isFrozen(value) && Object.hasOwn(value, 'clear');
}
