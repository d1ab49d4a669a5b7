import type { Json } from '../../model.ts';
import { controlSignatures } from '../../nodes/control-signatures.ts';
import { type ArgumentSpec, argumentList, isRequired, type NodeSignature } from '../../nodes/signature.ts';
import { shorten } from '../../plain-data.ts';
import type { Span } from './code.ts';
import { TextFault } from './faults.ts';
import type { Entry, ValueReader } from './values.ts';

/** Reads the arguments of a call by name. Without a signature, it takes named ones only: else it gives undefined. */
export function readArguments(
  values: ValueReader,
  items: readonly Span[],
  kind: NodeSignature | undefined,
): Record<string, Json> | undefined {
  const all = kind ? argumentList(kind) : [];
  const parameters = parametersOf(all, items.length > 0 && startsWithObject(values, items, all));
  const lastType = [parameters[items.length - 1]?.[1].type].flat();
  const mayBeNamed = items.length > 0 && !lastType.includes('object') && !lastType.includes('any');
  const named = mayBeNamed ? values.entries(items[items.length - 1]) : undefined;
  const positional = named ? items.slice(0, -1) : items;
  if (positional.length > parameters.length) {
    if (kind === undefined) return undefined;
    throw new TextFault(positional[parameters.length][0], tooManyArguments(kind));
  }

  const given = new Map<string, Json>();
  const entries: (Omit<Entry, 'keyAt'> & { keyAt?: number })[] = [
    ...positional.map((value, index) => ({ key: parameters[index][0], value })),
    ...(named ?? []),
  ];
  for (const { key, keyAt, value } of entries) {
    if (values.code.slice(value) === 'undefined') continue;
    if (given.has(key)) {
      throw new TextFault(keyAt ?? value[0], `${shorten(key)} is given twice, by position and by name: remove one`);
    }
    const isCondition = parameters.some(([name, { type }]) => name === key && type === 'condition');
    given.set(key, values[isCondition ? 'condition' : 'read'](value, ['with', key], keyAt));
  }
  return Object.fromEntries(given);
}

type Parameters = readonly (readonly [name: string, spec: ArgumentSpec])[];

/** In the order of a call. In a kind's second form, one stands in place of the first few. */
export function parametersOf(all: Parameters, isSecondForm: boolean): Parameters {
  const [substitute] = all.filter(([, { insteadOf }]) => insteadOf);
  const usual = all.filter((each) => each !== substitute);
  return isSecondForm ? [substitute, ...usual.filter(([name]) => !substitute[1].insteadOf?.includes(name))] : usual;
}

/** Whether an argument's text can only be a number, as that of `moveTo(100, 200)`, which lacks its speed. */
export function isPlainlyNumber(source: string): boolean {
  return /^[-+.\d(\s]*\d[\d.e+-]*\)?$|\.[xy]$|^[^'"([{]* [-+*/] /.test(source);
}

/** Tells `moveTo(foe, 60)` and `moveTo(foe, { speed: 60 })` from `moveTo(x, y, 60)`. */
function startsWithObject(values: ValueReader, items: readonly Span[], all: Parameters): boolean {
  const [name, { insteadOf = [] } = {}] = all.find(([, { insteadOf }]) => insteadOf) ?? [];
  if (name === undefined || isPlainlyNumber(values.code.slice(items[0]))) return false;
  const named = values.entries(items[items.length - 1])?.map(({ key }) => key);
  const positional = items.length - (named ? 1 : 0);
  const needed = all.filter(([, spec]) => isRequired(spec)).length - insteadOf.length + 1;
  const count = positional + all.filter(([key, spec]) => isRequired(spec) && named?.includes(key)).length;
  return positional > 0 && count <= needed && !named?.some((key) => key === name || insteadOf.includes(key));
}

function tooManyArguments(kind: NodeSignature): string {
  if (kind === controlSignatures.set) return 'set is written as assignments, such as vars.laps = 0';
  const names = parametersOf(argumentList(kind), false).map(([name]) => name);
  return `too many arguments: write ${kind.name}(${names.join(', ')})`;
}
