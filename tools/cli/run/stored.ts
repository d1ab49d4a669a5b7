import type { Limits } from '../../../flows/limits.ts';
import { decodeText } from '../../../flows/text/decode.ts';
import { SaveError } from '../../../runtime/index.ts';
import { InputError, startOf } from '../faults.ts';
import { readBytes } from '../project/files.ts';

/** The text of a save or a recording. */
export function readStored(file: string, limits: Partial<Limits> = {}): string {
  return decodeText(readBytes(file, limits), { file, limits });
}

/** Turns the refusal of a save or a recording into an error of its file. */
export function blamingFile<Result>(file: string, open: () => Result): Result {
  try {
    return open();
  } catch (error) {
    if (!(error instanceof SaveError)) throw error;
    throw new InputError([{ ...startOf(file), message: error.message }]);
  }
}
