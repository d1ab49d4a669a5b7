import { describeValue, forbiddenKeyMessage, isContainer, isForbiddenKey, isPlainObject } from '../plain-data.ts';
import { LONGEST_TEXT, TOO_LONG, whyNoText } from '../text-size.ts';
import type { Fail } from './expression-error.ts';
import type { ObjectView, WorldView } from './scope.ts';

/** What an expression can read of a scene object. */
export const VIEW_FIELDS: readonly string[] = ['x', 'y', 'rotation', 'name', 'state', 'velocity', 'exists', 'parent'];

/** Hides what data may hold but an expression must never yield. */
export function harmless(value: unknown): unknown {
  if (typeof value === 'object') return value === globalThis ? undefined : value;
  return typeof value === 'function' || typeof value === 'symbol' ? undefined : value;
}

/** Reads an own property of anything but null and undefined. The key must not be a forbidden one. */
export function readKey(holder: unknown, key: string | number, world: WorldView): unknown {
  if (isContainer(holder) || typeof holder === 'string') {
    const data = holder as Record<string, unknown>;
    return Object.hasOwn(data, key) ? harmless(data[key]) : undefined;
  }
  if (typeof holder !== 'object' || holder === null) return undefined;
  if (holder instanceof Map || holder instanceof Set) {
    if (key === 'size' && !holder.has(key)) return holder.size;
    return holder instanceof Map ? harmless(holder.get(key)) : holder.has(key);
  }
  const view = world.viewOf(holder);
  return view ? readField(view, key) : harmless(Object.getOwnPropertyDescriptor(holder, key)?.value);
}

export function readField(view: ObjectView, key: string | number): unknown {
  switch (key) {
    case 'x':
      return view.x;
    case 'y':
      return view.y;
    case 'rotation':
      return view.rotation;
    case 'name':
      return view.name;
    case 'state':
      return view.state;
    case 'velocity':
      return view.velocity;
    case 'parent':
      return view.parent;
    case 'exists':
      return view.exists;
    default:
      return undefined;
  }
}

/** An object as a value: plain data, as it is now. */
export function plainView({ x, y, rotation, name, state }: ObjectView): object {
  return { x, y, rotation, name, state };
}

/** Whether a value is what `plainView` made of an object. */
export function isCopyOfObject(value: unknown): value is { readonly name: string } {
  return isPlainObject(value) && typeof value.name === 'string' && 'rotation' in value && 'state' in value;
}

/** The object that a name, a reference or a copy stands for, if there is one. */
export function viewFor(value: unknown, world: WorldView): ObjectView | undefined {
  if (typeof value === 'string') return world.findView(value);
  if (typeof value !== 'object' || value === null) return undefined;
  return isCopyOfObject(value) ? world.findView(value.name) : world.viewOf(value);
}

/** Checks a computed key. */
export function toKey(value: unknown, fail: Fail): string | number {
  if (typeof value === 'number') return value;
  if (typeof value === 'boolean') return String(value);
  if (typeof value !== 'string') return fail(`a key must be a string or a number, not ${describeValue(value)}`);
  return isForbiddenKey(value) ? fail(forbiddenKeyMessage(value)) : value;
}

/** Joins two texts. Engines differ in the longest string that they hold, so the limit is our own. */
export function joined(a: string, b: string, fail: Fail): string {
  return a.length + b.length > LONGEST_TEXT ? fail(TOO_LONG) : a + b;
}

/** A value inside a template or a joined string. Lists and objects read as JSON, and a scene object as its name. */
export function toText(value: unknown, world: WorldView, fail: Fail): string {
  if (typeof value !== 'object' || value === null) return String(value);
  const reason = whyNoText(value, isContainer);
  if (reason !== undefined) fail(reason);
  const write = (item: unknown): string => {
    if (typeof item === 'string') return JSON.stringify(item);
    if (typeof item !== 'object' || item === null) return String(item);
    if (!isContainer(item)) return world.viewOf(item)?.name ?? '[object]';
    return Array.isArray(item)
      ? `[${item.map((child) => write(harmless(child))).join(',')}]`
      : `{${Object.entries(item).map(([key, child]) => `${JSON.stringify(key)}:${write(harmless(child))}`)}}`;
  };
  return write(value);
}
