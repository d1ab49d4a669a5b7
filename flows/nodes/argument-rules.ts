import { describeValue, isPlainObject, shorten } from '../plain-data.ts';
import { didYouMean, hintAmong } from '../suggest.ts';
import type { ArgumentSpec, ArgumentType } from './signature.ts';

/** Why a value does not suit an argument, as in `must be a number above 0, not "fast"`; `undefined` if it does. */
export function argumentFault(spec: ArgumentSpec, value: unknown): string | undefined {
  const { type } = spec;
  if (typeof type === 'string' ? fits(spec, type, value) : type.some((one) => fits(spec, one, value))) {
    return spec.keys === undefined ? undefined : unknownKeyFault(spec.keys, value);
  }
  const wanted = [type].flat().map((one) => describeType(spec, one));
  const hint = spec.oneOf && typeof value === 'string' ? didYouMean(value, spec.oneOf) : '';
  return `must be ${wanted.join(' or ')}, not ${describeValue(value)}${hint}`;
}

function unknownKeyFault(keys: readonly string[], value: unknown): string | undefined {
  if (!isPlainObject(value)) return undefined;
  for (const key in value) if (!keys.includes(key)) return `cannot have the key ${shorten(key)}${hintAmong(key, keys)}`;
  return undefined;
}

function fits(spec: ArgumentSpec, type: ArgumentType, value: unknown): boolean {
  switch (type) {
    case 'number':
      return (
        typeof value === 'number' &&
        Number.isFinite(value) &&
        (spec.min === undefined || value >= spec.min) &&
        (spec.above === undefined || value > spec.above) &&
        (spec.integer !== true || Number.isInteger(value))
      );
    case 'string':
      return typeof value === 'string' && (spec.oneOf === undefined || spec.oneOf.includes(value));
    case 'boolean':
    case 'condition':
      return typeof value === 'boolean';
    case 'object':
      return typeof value === 'object' && value !== null && !Array.isArray(value);
    case 'list':
      return Array.isArray(value);
    case 'any':
      return typeof value !== 'number' || Number.isFinite(value);
  }
}

function describeType(spec: ArgumentSpec, type: ArgumentType): string {
  switch (type) {
    case 'number': {
      const least = spec.min === undefined ? '' : ` of at least ${spec.min}`;
      return `a ${spec.integer ? 'whole ' : ''}number${spec.above === undefined ? least : ` above ${spec.above}`}`;
    }
    case 'string':
      if (spec.oneOf === undefined) return 'a string';
      return `one of ${spec.oneOf.slice(0, 8).join(', ')}${spec.oneOf.length > 8 ? ', ...' : ''}`;
    case 'boolean':
      return 'true or false';
    case 'condition':
      return 'a condition, such as "=vars.n > 0"';
    case 'object':
      return 'an object';
    case 'list':
      return 'a list';
    case 'any':
      return 'a finite number or another value';
  }
}
