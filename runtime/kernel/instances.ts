import { RECORD } from './internals.ts';

const privateFields = new WeakMap<object, string[]>();

/** Nothing outside a class can read its `#` fields, and only its source tells that it has any. */
export function privateFieldsOf({ constructor: Own }: object): readonly string[] {
  if (typeof Own !== 'function') return [];
  let names = privateFields.get(Own);
  if (names === undefined) {
    names = [...new Set(sourceOf(Own).match(/(?<=this\.)#[\w$]+(?![\w$(])/g))];
    privateFields.set(Own, names);
  }
  return names;
}

function sourceOf(Own: unknown): string {
  let source = '';
  for (let Class = Own; typeof Class === 'function' && Class !== Object; Class = Object.getPrototypeOf(Class)) {
    if (Class !== Function.prototype) source += String(Class);
  }
  return source;
}

/** Signs of what a copy would lack: `#` members, the WeakMap lookups that compilers make of them, and the host's slots. */
const HIDDEN = /\.#[\w$]|(\.get|\.set|private\w*)\(this[,)]|\[native code\]/i;
const openClasses = new WeakMap<object, boolean>();

/**
 * Whether an instance is no more than its class and its fields, so that a copy of those works as it does.
 * A function in a field may be bound to the original; the runtime's things and Observables have an identity.
 */
export function isCopyable(instance: object): boolean {
  const { constructor: Class, owner } = instance as { constructor: unknown; owner?: { [RECORD]?: unknown } };
  if (typeof Class !== 'function' || RECORD in instance || 'rewinds' in Class || 'subscribe' in instance) return false;
  const { behaviors } = (owner?.[RECORD] ?? {}) as { behaviors?: readonly object[] };
  if (!openClasses.has(Class)) openClasses.set(Class, !HIDDEN.test(sourceOf(Class)));
  if (!openClasses.get(Class) || behaviors?.includes(instance)) return false;
  return Reflect.ownKeys(instance).every((key) => {
    const field = Object.getOwnPropertyDescriptor(instance, key) as PropertyDescriptor;
    return 'value' in field && typeof field.value !== 'function';
  });
}

/** Whether it is a typed array, buffer, date or regular expression: what holds no objects, and cannot be frozen. */
export function isMutableLeaf(value: object): boolean {
  return ArrayBuffer.isView(value) || / (Date|RegExp|ArrayBuffer)]/.test(Object.prototype.toString.call(value));
}

/** Every object that can be reached from `roots` through fields, items and entries, each once. */
export function* objectsIn(roots: Iterable<unknown>, enters: (value: object) => boolean): Generator<object> {
  const found = new Set(roots);
  for (const value of found) {
    if (typeof value !== 'object' || value === null) continue;
    yield value;
    if (ArrayBuffer.isView(value) || !enters(value)) continue;
    const items = value instanceof Map || value instanceof Set ? value.values() : Object.values(value);
    for (const item of items) if (typeof item === 'object') found.add(item);
  }
}
