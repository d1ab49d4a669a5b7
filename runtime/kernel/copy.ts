import { describeValue, isContainer, isForbiddenKey, isPlainObject } from '../../flows/plain-data.ts';
import { isCopyable, isMutableLeaf } from './instances.ts';

/** Custom fields, as the data forms hold them. */
export type Properties = Record<string, unknown>;

/** Defines rather than assigns, so that no key can reach a setter or a prototype. */
export function setOwn(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

function copyOfLeaf(value: object): object {
  if (value instanceof ArrayBuffer) return value.slice(0);
  if (value instanceof DataView) return new DataView(value.buffer.slice(0), value.byteOffset, value.byteLength);
  // Not the array's own `slice`: that of a Node buffer shares its bytes.
  if (ArrayBuffer.isView(value)) return Uint8Array.prototype.slice.call(value);
  return new (value.constructor as new (like: object) => object)(value);
}

function emptyLike(value: object, withInstances: boolean): object | undefined {
  if (Array.isArray(value)) return new Array(value.length);
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) return {};
  if (value instanceof Map) return new Map();
  if (value instanceof Set) return new Set();
  return prototype === null || (withInstances && isCopyable(value)) ? Object.create(prototype) : undefined;
}

/**
 * Copies lists, plain objects, maps, sets, typed arrays, buffers and dates, at any depth, with their sharing and cycles.
 * Functions are shared, and so are class instances unless `withInstances` is set. `seen` gives copies that exist already.
 */
export function deepCopy<Value>(value: Value, seen?: Map<unknown, unknown>, withInstances = false): Value {
  if (typeof value !== 'object' || value === null) return value;
  const copies = seen ?? new Map();
  const unfilled: object[] = [];
  const copyOf = (item: unknown): unknown => {
    if (typeof item !== 'object' || item === null) return item;
    if (copies.has(item)) return copies.get(item);
    const empty = emptyLike(item, withInstances);
    if (empty !== undefined) unfilled.push(item);
    const copy = empty ?? (isMutableLeaf(item) ? copyOfLeaf(item) : undefined);
    if (copy !== undefined) copies.set(item, copy);
    return copy ?? item;
  };
  const result = copyOf(value);
  for (const source of unfilled) {
    const copy = copies.get(source);
    if (source instanceof Map) source.forEach(copyOf);
    else if (source instanceof Set) for (const item of source) copy.add(copyOf(item));
    else if (isContainer(source)) {
      for (const key of Object.keys(source)) {
        const item = copyOf((source as Properties)[key]);
        if (key === '__proto__') setOwn(copy, key, item);
        else copy[key] = item;
      }
    } else {
      for (const key of Reflect.ownKeys(source)) {
        const field = Object.getOwnPropertyDescriptor(source, key) as PropertyDescriptor;
        Object.defineProperty(copy, key, { ...field, value: copyOf(field.value) });
      }
    }
  }
  // A key is found by its identity, so it stays itself unless it was copied as a value too.
  for (const map of unfilled) {
    if (map instanceof Map) for (const [key, item] of map) copies.get(map).set(copies.get(key) ?? key, copyOf(item));
  }
  return result as Value;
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

/**
 * Visits what lists and plain objects hold, at any depth and each container once, until `visit` returns false.
 * `isCycle` is set for a container that is met inside itself. Returns whether it got to the end.
 */
export function everyPart(
  root: unknown,
  name: string,
  visit: (value: unknown, place: string, isCycle: boolean) => boolean,
): boolean {
  const isOpen = new Map<unknown, boolean>();
  /** With no place, the container's contents have all been visited. */
  const pending: [value: unknown, place?: string][] = [[root, name]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [value, place] = next;
    if (place === undefined) isOpen.set(value, false);
    else if (!visit(value, place, isOpen.get(value) === true)) return false;
    else if (isContainer(value) && !isOpen.has(value)) {
      isOpen.set(value, true);
      pending.push([value]);
      for (const [key, item] of Object.entries(value)) pending.push([item, `${place}.${key}`]);
    }
  }
  return true;
}

function isData(root: unknown): boolean {
  const isJsonLeaf = (value: unknown) => value == null || ['number', 'string', 'boolean'].includes(typeof value);
  return everyPart(root, '', (value, _place, isCycle) => (isContainer(value) ? !isCycle : isJsonLeaf(value)));
}

/** The custom fields that a data form can hold: not functions, class instances or cycles. */
export function propertiesOf(source: object, exclude: readonly string[] | null = null): Properties {
  if (exclude && !Array.isArray(exclude)) {
    throw new TypeError(`serialize: propertiesToExclude must be a list of names, not ${describeValue(exclude)}`);
  }
  const kept = Object.entries(source).filter(
    ([key, value]) => value !== undefined && !isForbiddenKey(key) && !(exclude || []).includes(key) && isData(value),
  );
  return deepCopy(Object.fromEntries(kept));
}

/** What `serialize` returns: the record, or its JSON text. */
export type Serialized<Data, Stringify> = Stringify extends true ? string : Data;

/** JSON would write a Map or a Set as `{}`. */
function refuseCollections(key: string, value: unknown): unknown {
  if (!(value instanceof Map || value instanceof Set)) return value;
  const advice = 'call serialize() for the record itself, or save with world.snapshot()';
  throw new TypeError(`serialize: "${key}" holds a ${value.constructor.name}, which JSON text cannot: ${advice}`);
}

export function serialized<Data, Stringify>(data: Data, stringify: Stringify | undefined): Serialized<Data, Stringify> {
  return (stringify ? JSON.stringify(data, refuseCollections) : data) as Serialized<Data, Stringify>;
}
