import type { Json } from '../../model.ts';
import { controlSignatures } from '../../nodes/control-signatures.ts';
import { argumentList, type NodeSignature } from '../../nodes/signature.ts';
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
  const parameters = kind ? argumentList(kind) : [];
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

function tooManyArguments(kind: NodeSignature): string {
  if (kind === controlSignatures.set) return 'set is written as assignments, such as vars.laps = 0';
  const names = argumentList(kind).map(([name]) => name);
  return `too many arguments: write ${kind.name}(${names.join(', ')})`;
}
