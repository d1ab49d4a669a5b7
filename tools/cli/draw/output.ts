import { chmodSync, mkdirSync, realpathSync, renameSync, rmSync, type Stats, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { UsageError } from '../faults.ts';

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EEXIST: 'a part of its path is not a folder',
  ENOSPC: 'the disk is full',
};

/** Writes a file whole or not at all, and never over one of `inputs`, under whatever name. */
export function writeOutput(file: string, text: string, inputs: Iterable<string>): void {
  try {
    const before = statSync(file, { throwIfNoEntry: false });
    if (before && [...inputs].some((input) => isSameFile(before, statSync(input, { throwIfNoEntry: false })))) {
      throw new UsageError(`cannot write ${file}: the drawing is made from it. Give --out another file`);
    }
    // A pipe or a device cannot be replaced.
    if (before && !before.isFile()) writeFileSync(file, text);
    else replace(before ? realpathSync(file) : file, text, before?.mode);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new UsageError(`cannot write ${file}: ${CAUSES[code] ?? message}`);
  }
}

function isSameFile(a: Stats, b: Stats | undefined): boolean {
  return a.dev === b?.dev && a.ino === b.ino;
}

function replace(file: string, text: string, mode: number | undefined): void {
  const draft = join(dirname(file), `.${basename(file).slice(0, 40)}.${process.pid}.tmp`);
  mkdirSync(dirname(file), { recursive: true });
  try {
    writeFileSync(draft, text);
    if (mode !== undefined) chmodSync(draft, mode);
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}
