import { UsageError } from '../faults.ts';
import { isAmong, writeOutput as writeWhole } from '../output.ts';

/** Writes a file whole or not at all, and never over one of `inputs`, under whatever name. */
export function writeOutput(file: string, text: string, inputs: Iterable<string>): void {
  if (isAmong(file, inputs)) {
    throw new UsageError(`cannot write ${file}: the drawing is made from it. Give --out another file`);
  }
  writeWhole(file, text);
}
