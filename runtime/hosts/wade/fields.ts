import { deepCopy, propertiesOf } from '../../kernel/copy.ts';
import { attempt } from './game.ts';
import { fieldsOf, type Loose } from './lenient.ts';

// Plug-ins keep their settings behind getters and setters, so a game's fields are read and assigned, never defined.

/** Assigns as non-strict code does: a setter runs, and a read-only field stays as it is. */
export function assign(target: object, key: string, value: unknown): void {
  if (key !== '__proto__') attempt(() => Reflect.set(target, key, value));
}

function isGetter(holder: object | null, key: string): boolean {
  if (holder === null) return false;
  const field = Object.getOwnPropertyDescriptor(holder, key);
  return field === undefined ? isGetter(Object.getPrototypeOf(holder), key) : field.get !== undefined;
}

/** The enumerable fields that hold an instance's values: its own, and the getters that it inherits. */
function valuesOf(source: object): [string, unknown][] {
  const values: [string, unknown][] = [];
  for (const key in source) {
    if (Object.hasOwn(source, key) || isGetter(source, key)) attempt(() => values.push([key, (source as Loose)[key]]));
  }
  return values;
}

/** Assigns deep copies of a record's `properties`. */
export function assignProperties(target: object, properties: unknown): void {
  for (const [key, value] of Object.entries(fieldsOf(properties))) assign(target, key, deepCopy(value));
}

/** Gives a clone deep copies of the fields that `keep` accepts. `twins` maps originals to their copies. */
export function assignFields(
  from: object,
  to: object,
  twins = new Map<unknown, unknown>(),
  keep: (key: string, value: unknown) => boolean = () => true,
): void {
  twins.set(from, to);
  for (const [key, value] of valuesOf(from)) {
    if (keep(key, value)) attempt(() => assign(to, key, deepCopy(value, twins)));
  }
}

/** The `properties` of a record. */
export function exportProperties(source: object, exclude: string[]): Loose {
  return propertiesOf(Object.fromEntries(valuesOf(source)), exclude);
}
