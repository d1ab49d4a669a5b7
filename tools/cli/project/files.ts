import { closeSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { type Limits, resolveLimits } from '../../../flows/limits.ts';
import type { DataPlace } from '../../../flows/problem.ts';
import type { ProblemCode } from '../../../flows/problem-codes.ts';
import { didYouMean } from '../../../flows/suggest.ts';
import { decodeText } from '../../../flows/text/decode.ts';
import { readJson } from '../../../flows/text/json.ts';
import { InputError, type Place, startOf } from '../faults.ts';
import { unsavedTexts } from './unsaved.ts';

const CHUNK_BYTES = 64 * 1024;

/** A way from a place in some data to its place in a file. */
export type Locate = (place: DataPlace) => Place;

export interface JsonFile {
  readonly value: unknown;
  readonly locate: Locate;
}

/** The path of a file that another file names. A backslash is a separator on every system, so that games travel. */
export function besideFile(file: string, name: string): string {
  const portable = name.replaceAll('\\', '/');
  return isAbsolute(portable) ? portable : join(dirname(file), portable);
}

/** Reads a file whole. An error is placed where the file is named, or else at its own start. */
export function readBytes(file: string, limits: Partial<Limits>, namedAt?: () => Place): Uint8Array {
  const unsaved = unsavedTexts()(file);
  if (unsaved !== undefined) return Buffer.from(unsaved);
  let cause: string;
  let code: ProblemCode = 'unreadable-file';
  try {
    // Asked first, so that neither a huge file nor a device without end is ever read.
    const stats = statSync(file);
    const { fileBytes } = resolveLimits(limits);
    if (stats.isDirectory()) cause = 'it is a folder, not a file';
    else if (!stats.isFile() && !stats.isFIFO()) cause = 'it is not a regular file';
    else {
      const bytes = stats.size > fileBytes ? undefined : readUpTo(file, fileBytes);
      if (bytes !== undefined) return bytes;
      code = 'file-too-large';
      cause = `the file is larger than the limit of ${fileBytes} bytes (limits.fileBytes)`;
    }
  } catch (error) {
    cause = causeOf(error as NodeJS.ErrnoException, file);
  }
  const fault = namedAt
    ? { ...namedAt(), message: `cannot read ${file}: ${cause}` }
    : { ...startOf(file), message: cause };
  throw new InputError([{ ...fault, code }]);
}

export function parseJsonFile(file: string, bytes: Uint8Array, limits: Partial<Limits>): JsonFile {
  const { value, locate } = readJson(decodeText(bytes, { file, limits }), { file, limits });
  return { value, locate: (place) => ({ file, ...locate(place) }) };
}

/** A pipe has no size to ask for, so the limit is kept while reading too. Undefined if there is more. */
function readUpTo(file: string, mostBytes: number): Uint8Array | undefined {
  const descriptor = openSync(file, 'r');
  try {
    const buffer = Buffer.alloc(CHUNK_BYTES);
    const chunks: Uint8Array[] = [];
    for (let total = 0; total <= mostBytes; ) {
      const count = readSync(descriptor, buffer);
      if (count === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(buffer.subarray(0, count)));
      total += count;
    }
    return undefined;
  } finally {
    closeSync(descriptor);
  }
}

function causeOf({ code, message }: NodeJS.ErrnoException, file: string): string {
  if (code === 'ENOENT' || code === 'ENOTDIR') return `no such file${didYouMean(basename(file), neighboursOf(file))}`;
  return code === 'EACCES' || code === 'EPERM' ? 'permission denied' : message;
}

export function isFile(file: string): boolean {
  try {
    return unsavedTexts()(file) !== undefined || statSync(file).isFile();
  } catch {
    return false;
  }
}

/** The names of all that is in the same folder. */
export function neighboursOf(file: string): string[] {
  try {
    return readdirSync(dirname(file));
  } catch {
    return [];
  }
}
