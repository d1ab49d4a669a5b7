type Fields = Record<string, unknown>;

function isPlain(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}

/** `copies` holds the sources being copied, so that a cycle is copied as a cycle. */
function merge(target: Fields, source: unknown, deep: boolean, copies = new Map<unknown, Fields>()): Fields {
  copies.set(source, target);
  for (const key in source as Fields) {
    const value = (source as Fields)[key];
    if (value === undefined || value === target || key === '__proto__') continue;
    if (!deep || !(Array.isArray(value) || isPlain(value))) Reflect.set(target, key, value);
    else {
      const old = target[key];
      const base = Array.isArray(value) ? (Array.isArray(old) ? old : []) : isPlain(old) ? old : {};
      Reflect.set(target, key, copies.get(value) ?? merge(base as Fields, value, true, copies));
    }
  }
  copies.delete(source);
  return target;
}

/** `extend([deep], target, ...sources)`. Undefined values and read-only fields are skipped. */
export function extend(...args: unknown[]): Fields {
  const deep = typeof args[0] === 'boolean' && (args.shift() as boolean);
  const [first, ...sources] = args;
  const target = Object(first) === first ? (first as Fields) : {};
  for (const source of sources) merge(target, source, deep);
  return target;
}

/** Deep for plain objects and arrays. Nested class instances and functions are shared. */
export const cloneObject = (source: unknown): unknown => extend(true, Array.isArray(source) ? [] : {}, source);
export const cloneArray = (source: unknown): unknown => extend(true, [], source);
