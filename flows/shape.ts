import * as v from 'valibot';
import { describeValue, isPlainObject, shorten } from './plain-data.ts';
import type { DataFault, KeyPath } from './problem.ts';
import { hintAmong } from './suggest.ts';

// A schema's message says what it wants ("a node id"); `shapeFaults` makes the sentence.
// Valibot takes a list for an object, so each object schema is the last of a pipe that refuses lists.

/** An object with these keys and no others. */
export function fields<Entries extends v.ObjectEntries>(entries: Entries, wanted: string) {
  const unknownKey = v.never(Object.keys(entries).join(' '));
  return v.pipe(v.custom<Record<string, unknown>>(isPlainObject, wanted), v.objectWithRest(entries, unknownKey));
}

/** An object whose keys the author chooses. */
export function table<Value extends v.GenericSchema>(value: Value, wanted: string) {
  return v.pipe(v.custom<Record<string, unknown>>(isPlainObject, wanted), v.record(v.string(), value));
}

/** One of several shapes, told apart by a look at the data, so that errors are those of the shape that was meant. */
export function either(shapes: readonly v.GenericSchema[], choose: (given: unknown) => v.GenericSchema) {
  // The JSON Schema lists `shapes`, since it cannot call `choose`.
  return { ...v.lazy(choose), shapes };
}

/** Every way in which the data departs from a schema. */
export function shapeFaults(schema: v.GenericSchema, data: unknown): DataFault[] {
  return (v.safeParse(schema, data).issues ?? []).flatMap((issue) => faultsOf(issue, []));
}

function faultsOf(issue: v.GenericIssue, above: KeyPath): DataFault[] {
  const path = [...above, ...(issue.path ?? []).map((item) => item.key as string | number)];
  // In a union, the choice that got furthest is the one that the author meant.
  const deeper = issue.issues?.filter((inner) => inner.path !== undefined) ?? [];
  if (deeper.length > 0) return deeper.flatMap((inner) => faultsOf(inner, path));

  const key = shorten(String(path.at(-1)));
  if (issue.type === 'never') {
    return [
      {
        path,
        atKey: true,
        code: 'unknown-key',
        message: `unknown key ${key}${hintAmong(key, issue.message.split(' '))}`,
      },
    ];
  }
  if (issue.path?.at(-1)?.origin === 'key') return [{ path, code: 'missing-key', message: `"${key}" is missing` }];
  const name = typeof path.at(-1) === 'number' ? `each item of "${path.at(-2)}"` : `"${key}"`;
  const subject = path.length === 0 ? 'the top level' : name;
  return [
    { path, code: 'invalid-value', message: `${subject} must be ${issue.message}, not ${describeValue(issue.input)}` },
  ];
}
