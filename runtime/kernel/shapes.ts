import * as v from 'valibot';
import { isPlainObject } from '../../flows/plain-data.ts';
import { fields } from '../../flows/shape.ts';

// The words in which features describe their keys of a scene file. These check types and keys. Ranges are left to the
// constructors, which refuse them for every caller.

export type Entries = Record<string, v.GenericSchema>;

const text = v.string('a string');
const number = v.pipe(v.number('a number'), v.finite('a finite number'));
const list = (item: v.GenericSchema) => v.array(item, 'a list');

export function each(keys: string, schema: v.GenericSchema): Entries {
  return Object.fromEntries(keys.split(' ').map((key) => [key, schema]));
}

/** An object in which all of `optional` may be left out. */
export function some(optional: Entries, wanted: string, required: Entries = {}): v.GenericSchema {
  const entries = Object.entries(optional).map(([key, schema]) => [key, v.optional(schema)]);
  return fields({ ...required, ...Object.fromEntries(entries) }, wanted);
}

export const shape = {
  text,
  number,
  list,
  positive: v.pipe(number, v.gtValue(0, 'above 0')),
  flag: v.boolean('true or false'),
  anyObject: v.custom(isPlainObject, 'an object'),
  fileName: v.pipe(text, v.nonEmpty('a file name')),
  point: fields(each('x y', number), '{ x, y }'),
  box: fields(each('minX minY maxX maxY', number), '{ minX, minY, maxX, maxY }'),
  choice: (choices: readonly string[]) => v.picklist(choices, `one of ${choices.join(', ')}`),
  tag: (type: string) => v.literal(type, `"${type}"`),
};
