import { readFileSync, statSync } from 'node:fs';
import { isPlainObject } from '../../flows/plain-data.ts';
import { UsageError } from './faults.ts';
import { checkWritable, realPathOf, writing } from './output.ts';

/** Something that a command writes. */
export interface OutputKind {
  /** As in "an earlier save". */
  readonly noun: string;
  /** The option that says where it goes. */
  readonly flag: string;
  /** Whether this or an older version wrote the file. `read` gives its text. */
  wrote(read: () => string): boolean;
}

/** Why a file must stay, if the command or its game uses it. */
export type WhyInUse = (file: string) => string | undefined;

export const SAVE = jsonOutput('save', '--save', ['step', 'stepsPerSecond', 'random']);
export const RECORDING = jsonOutput('recording', '--record', ['seed', 'steps', 'inputs', 'checksums']);

/**
 * The one rule for every file that a command writes or removes: it is not in use, and it is new, empty, or an earlier
 * output of the same kind. Throws a UsageError otherwise, so call it before the work starts.
 */
export function checkOutput(file: string, kind: OutputKind, whyInUse: WhyInUse): void {
  if (file === '') throw new UsageError(`${kind.flag} needs the name of a file`);
  checkWritable(file);
  writing(file, () => {
    const real = realPathOf(file);
    const stats = statSync(real, { throwIfNoEntry: false });
    // A pipe or a device holds nothing to lose.
    if (!stats?.isFile()) return;
    const use = whyInUse(real);
    if (use !== undefined) throw new UsageError(`cannot write ${file}: ${use}. Choose another ${kind.flag}`);
    if (stats.size === 0 || kind.wrote(() => readFileSync(real, 'utf8'))) return;
    const reason = `it is neither empty nor an earlier ${kind.noun}`;
    throw new UsageError(`cannot write ${file}: ${reason}. Move it, or choose another ${kind.flag}`);
  });
}

/** Data of the game's own may well have a key such as "save", so the version alone proves nothing. */
function jsonOutput(noun: string, flag: string, keys: readonly string[]): OutputKind {
  const wrote = (read: () => string): boolean => {
    try {
      const data: unknown = JSON.parse(read().trim());
      return isPlainObject(data) && Number.isInteger(data[noun]) && keys.every((key) => key in data);
    } catch {
      return false;
    }
  };
  return { noun, flag, wrote };
}
