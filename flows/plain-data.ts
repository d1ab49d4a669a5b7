/** True for an object literal or an object with no prototype: not for lists or instances. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** True for a list or a plain object. */
export function isContainer(value: unknown): value is Record<string, unknown> | unknown[] {
  return Array.isArray(value) || isPlainObject(value);
}

/** True for the keys through which data could reach a prototype. */
export function isForbiddenKey(key: unknown): boolean {
  return key === '__proto__' || key === 'constructor' || key === 'prototype';
}

/** What every reader says of a forbidden key. */
export function forbiddenKeyMessage(key: string): string {
  return `${key} is not allowed as a key: choose another name`;
}

/** Freezes lists and plain objects in place. It leaves instances alone, and takes what is frozen as frozen throughout. */
export function deepFreeze<Value>(value: Value): Value {
  if (typeof value !== 'object' || Object.isFrozen(value)) return value;
  const pending: unknown[] = [value];
  while (pending.length > 0) {
    const next = pending.pop();
    if (!isContainer(next) || Object.isFrozen(next)) continue;
    for (const child of Object.values(Object.freeze(next))) {
      if (typeof child === 'object') pending.push(child);
    }
  }
  return value;
}

/** Cuts text to a length that suits a message. */
export function shorten(text: string, length = 60): string {
  return text.length > length ? `${text.slice(0, length - 3)}...` : text;
}

/** A few words for any value, for messages. It runs none of the value's own code. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(shorten(value, 40));
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return value.length === 0 ? 'an empty list' : 'a list';
  return isPlainObject(value) ? 'an object' : 'an instance of a class';
}
