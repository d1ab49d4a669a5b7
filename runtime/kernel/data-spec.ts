import type { Json } from '../../flows/model.ts';
import { argumentFault } from '../../flows/nodes/argument-rules.ts';
import type { ValueRules } from '../../flows/nodes/signature.ts';
import { isPlainObject, shorten } from '../../flows/plain-data.ts';
import type { DataFault, KeyPath } from '../../flows/problem.ts';
import { didYouMean, hintAmong } from '../../flows/suggest.ts';
import { deepCopy, setOwn } from './copy.ts';
import { faultText } from './problem-list.ts';
import { oneOf } from './require.ts';

interface DataValues {
  number: number;
  string: string;
  boolean: boolean;
  object: Record<string, unknown>;
  list: unknown[];
  any: unknown;
}

/** The short form of a `DataSpec`. */
export type DataType = 'number' | 'string' | 'boolean' | 'object' | 'list' | 'any';

/** Describes a system's data or a behaviour's setting, as an `ArgumentSpec` does an argument. It is plain data, so `check` needs no world. */
export interface DataSpec extends ValueRules {
  /** A list means any of them. */
  readonly type: DataType | readonly DataType[];
  /** The keys of an object. It may have no others. */
  readonly fields?: DataSpecs;
  /** Each item of a list. */
  readonly items?: DataType | DataSpec;
  /** What a string names. The command checks that it exists, loads it before the game starts, and puts it in a build. */
  readonly names?: 'file' | 'image';
}

/** Fields by name. */
export type DataSpecs = { readonly [name: string]: DataType | DataSpec };

type ValueOfType<Type, Spec> = Type extends readonly (infer One)[]
  ? ValueOfType<One, Spec>
  : [Type, Spec] extends ['string', { readonly oneOf: readonly (infer Choice)[] }]
    ? Choice
    : [Type, Spec] extends ['object', { readonly fields: infer Specs }]
      ? FieldsOf<Specs>
      : [Type, Spec] extends ['list', { readonly items: infer Item }]
        ? DataOf<Item>[]
        : DataValues[Type & DataType];

/** The type of the data that a spec describes, with its defaults filled in. */
export type DataOf<Spec> = Spec extends { readonly type: infer Type }
  ? ValueOfType<Type, Spec>
  : ValueOfType<Spec, unknown>;

export type FieldsOf<Specs> = {
  -readonly [Name in keyof Specs]: Specs[Name] extends { readonly optional: true }
    ? DataOf<Specs[Name]> | (Specs[Name] extends { readonly default: Json } ? never : undefined)
    : DataOf<Specs[Name]>;
};

/** A file or an image that some data names. */
export interface NamedFile {
  readonly kind: 'file' | 'image';
  readonly name: string;
  readonly path: KeyPath;
}

/** Checks data against specs, and gathers what is wrong with it and what it names. */
export class DataReader {
  readonly faults: DataFault[] = [];
  readonly named: NamedFile[] = [];

  /** A copy with the defaults filled in. What does not fit is kept as it is. `beside` has more keys for hints. */
  read(short: DataType | DataSpec, given: unknown, path: KeyPath, beside?: object): unknown {
    const spec = longForm(short);
    const value = given === undefined ? spec.default : given;
    const subject = typeof path.at(-1) === 'number' ? `each item of "${path.at(-2)}"` : `"${path.at(-1)}"`;
    if (value === undefined) {
      if (!spec.optional) this.faults.push({ path, code: 'missing-key', message: `${subject} is missing` });
      return undefined;
    }
    const fault = argumentFault({ ...spec, names: undefined }, value);
    if (fault !== undefined) this.faults.push({ path, message: `${subject} ${fault}` });
    const { fields, items, names } = spec;
    if (names && typeof value === 'string') this.named.push({ kind: names, name: value, path });
    if (items && Array.isArray(value)) return value.map((item, index) => this.read(items, item, [...path, index]));
    return fields && isPlainObject(value) ? this.#readFields(fields, value, path, beside) : deepCopy(value);
  }

  #readFields(specs: DataSpecs, given: Record<string, unknown>, path: KeyPath, beside?: object): object {
    const read = {};
    for (const key of new Set([...Object.keys(specs), ...Object.keys(given)])) {
      const isKnown = Object.hasOwn(specs, key);
      const hint = isKnown
        ? ''
        : didYouMean(key, Object.keys({ ...specs, ...beside })) || hintAmong(key, Object.keys(specs));
      if (!isKnown)
        this.faults.push({
          path: [...path, key],
          atKey: true,
          code: 'unknown-key',
          message: `unknown key ${shorten(key)}${hint}`,
        });
      const own = Object.hasOwn(given, key) ? given[key] : undefined;
      const value = isKnown ? this.read(specs[key], own, [...path, key]) : own;
      if (value !== undefined) setOwn(read, key, value);
    }
    return read;
  }
}

export function longForm(spec: DataType | DataSpec): DataSpec {
  return typeof spec === 'string' ? { type: spec } : spec;
}

/** `DataReader.read` for a call, which throws at the first error. */
export function checkedData(
  spec: DataType | DataSpec,
  given: unknown,
  key: string,
  place: string,
  beside?: object,
): unknown {
  const reader = new DataReader();
  const data = reader.read(spec, given, [key], beside);
  if (reader.faults.length > 0) throw new TypeError(`${place}: ${faultText(reader.faults[0])}`);
  return data;
}

const TYPES = ['number', 'string', 'boolean', 'object', 'list', 'any'];
const SPEC_KEYS = 'type doc optional default min above integer oneOf fields items names'.split(' ');

/** Throws if a spec is malformed, or its default does not fit it. `mayName` is for data whose files get loaded. */
export function checkSpec(short: DataType | DataSpec, place: string, mayName = true): void {
  const spec = longForm(short) ?? {};
  for (const key of Object.keys(spec)) oneOf(SPEC_KEYS, key, `each key of ${place}`);
  for (const type of [spec.type].flat()) oneOf(TYPES, type, `${place}.type`);
  if (spec.names !== undefined && !mayName) throw new TypeError(`${place}.names is only for systems`);
  if (spec.names !== undefined) oneOf(['file', 'image'], spec.names, `${place}.names`);
  for (const [key, field] of Object.entries(spec.fields ?? {})) checkSpec(field, `${place}.fields.${key}`, mayName);
  if (spec.items !== undefined) checkSpec(spec.items, `${place}.items`, mayName);
  if (spec.default !== undefined) checkedData(spec, undefined, 'default', place);
}
