import { describeValue, isPlainObject } from '../../../flows/plain-data.ts';
import { messageOf } from '../../kernel/errors.ts';
import { SaveError } from './save-error.ts';

export function isVersionUpTo(newest: number, found: unknown): boolean {
  return Number.isInteger(found) && (found as number) >= 1 && (found as number) <= newest;
}

/**
 * Takes a stored file as data or as JSON text, and refuses one that is foreign, newer, or lacks a part.
 * `kind` is also the key that holds its version.
 */
export function openStored(given: unknown, kind: string, version: number, parts: readonly string[]): object {
  let data = given;
  if (typeof given === 'string') {
    try {
      data = JSON.parse(given.replace(/^\uFEFF/, ''));
    } catch (error) {
      throw new SaveError(`the ${kind} is truncated, or is not JSON: ${messageOf(error)}`);
    }
  }
  if (!isPlainObject(data)) throw new SaveError(`this is not a Flowstage ${kind}, but ${describeValue(data)}`);
  const found = data[kind];
  if (typeof found === 'number' && found > version) {
    const known = `newer than the version ${version} that this flowstage reads`;
    throw new SaveError(`the ${kind} is in format version ${found}, ${known}: update flowstage`);
  }
  if (!isVersionUpTo(version, found)) {
    throw new SaveError(`this is not a Flowstage ${kind}: it has no "${kind}": ${version}`);
  }
  const missing = parts.filter((part) => data[part] === undefined || data[part] === null);
  if (missing.length > 0) throw new SaveError(`the ${kind} is truncated: it has no ${missing.join(', ')}`);
  return data;
}
