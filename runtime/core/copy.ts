import { describeValue, isForbiddenKey, isPlainObject } from '../../flows/plain-data.ts';

/** Custom fields, as the data forms hold them. */
export type Properties = Record<string, unknown>;

/** Defines rather than assigns, so that no key can reach a setter or a prototype. */
export function setOwn(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

/** Copies arrays, typed arrays, plain objects, maps and sets, cycles included. Functions and class instances are shared. */
export function deepCopy<Value>(value: Value, seen?: Map<unknown, unknown>): Value {
  if (typeof value !== 'object' || value === null) return value;
  if (seen?.has(value)) return seen.get(value) as Value;
  const copies = seen ?? new Map();
  const remember = <Copy>(copy: Copy): Copy => {
    copies.set(value, copy);
    return copy;
  };
  if (value instanceof Map) {
    const copy = remember(new Map());
    for (const [key, item] of value) copy.set(key, deepCopy(item, copies));
    return copy as Value;
  }
  if (value instanceof Set) {
    const copy = remember(new Set());
    for (const item of value) copy.add(deepCopy(item, copies));
    return copy as Value;
  }
  if (ArrayBuffer.isView(value) && !(value instanceof DataView)) {
    // Not the array's own `slice`: that of a Node buffer shares its bytes.
    return remember(Uint8Array.prototype.slice.call(value)) as Value;
  }
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  const copy = remember((Array.isArray(value) ? new Array(value.length) : {}) as Properties);
  for (const [key, item] of Object.entries(value)) {
    if (key === '__proto__') setOwn(copy, key, deepCopy(item, copies));
    else copy[key] = deepCopy(item, copies);
  }
  return copy as Value;
}

/** Puts deep copies of a record's `properties` on its object. */
export function applyProperties(target: object, properties: Properties | null | undefined, owner: string): void {
  if (properties === undefined || properties === null) return;
  if (!isPlainObject(properties)) {
    throw new TypeError(`${owner}: properties must be an object, not ${describeValue(properties)}`);
  }
  for (const [key, value] of Object.entries(properties)) {
    if (isForbiddenKey(key)) throw new TypeError(`${owner}: "${key}" cannot be a property`);
    setOwn(target, key, deepCopy(value));
  }
}

/**
 * Gives a clone the custom fields of its original. References to the original become references to the clone,
 * and likewise for each pair in `twins`.
 */
export function copyFields(
  from: object,
  to: object,
  keep: (key: string, value: unknown) => boolean = () => true,
  twins?: Map<unknown, unknown>,
): void {
  const entries = Object.entries(from);
  if (entries.length === 0) return;
  const seen = (twins ?? new Map<unknown, unknown>()).set(from, to);
  for (const [key, value] of entries) {
    if (keep(key, value)) setOwn(to, key, deepCopy(value, seen));
  }
}

function isData(value: unknown, around: readonly unknown[]): boolean {
  if (typeof value !== 'object') return ['number', 'string', 'boolean', 'undefined'].includes(typeof value);
  if (value === null) return true;
  if (around.includes(value) || !(Array.isArray(value) || isPlainObject(value))) return false;
  const inside = [...around, value];
  return Object.values(value).every((item) => isData(item, inside));
}

/** The custom fields that a data form can hold: not functions, class instances or cycles. */
export function propertiesOf(source: object, exclude: readonly string[] | null = null): Properties {
  if (exclude && !Array.isArray(exclude)) {
    throw new TypeError(`serialize: propertiesToExclude must be a list of names, not ${describeValue(exclude)}`);
  }
  const kept = Object.entries(source).filter(
    ([key, value]) =>
      value !== undefined && !isForbiddenKey(key) && !(exclude || []).includes(key) && isData(value, []),
  );
  return deepCopy(Object.fromEntries(kept));
}

/** What `serialize` returns: the record, or its JSON text. */
export type Serialized<Data, Stringify> = Stringify extends true ? string : Data;

export function serialized<Data, Stringify>(data: Data, stringify: Stringify | undefined): Serialized<Data, Stringify> {
  return (stringify ? JSON.stringify(data) : data) as Serialized<Data, Stringify>;
}
