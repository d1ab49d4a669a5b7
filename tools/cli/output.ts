import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { UsageError } from './faults.ts';

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EEXIST: 'a part of its path is not a folder',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

/** Whether a file is one of `others`, under whatever name. */
export function isAmong(file: string, others: Iterable<string>): boolean {
  const stats = statsOf(file);
  return [...others].some((other) => (stats ? isSameFile(stats, statsOf(other)) : resolve(other) === resolve(file)));
}

/** Refuses now, with a UsageError, what `writeOutput` would refuse after the work is done. It writes nothing. */
export function checkWritable(file: string): void {
  writing(file, () => {
    const before = statSync(file, { throwIfNoEntry: false });
    if (before?.isDirectory() || /[\\/]$/.test(file)) throw new UsageError(`cannot write ${file}: ${CAUSES.EISDIR}`);
    if (before) accessSync(file, constants.W_OK);
    if (before && !before.isFile()) return;
    let folder = dirname(before ? realpathSync(file) : resolve(file));
    while (!existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
    if (!statSync(folder).isDirectory()) throw new UsageError(`cannot write ${file}: ${CAUSES.ENOTDIR}`);
    accessSync(folder, constants.W_OK);
  });
}

/** Writes a file whole or not at all. */
export function writeOutput(file: string, text: string | Uint8Array): void {
  writing(file, () => {
    const before = statSync(file, { throwIfNoEntry: false });
    // A pipe or a device cannot be replaced.
    if (before && !before.isFile()) writeFileSync(file, text);
    else replace(before ? realpathSync(file) : file, text, before?.mode);
  });
}

/** Does some work on a file. What the system refuses becomes a UsageError. */
export function writing(file: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new UsageError(`cannot write ${file}: ${CAUSES[code] ?? message}`);
  }
}

function statsOf(file: string): Stats | undefined {
  return existsSync(file) ? statSync(file) : undefined;
}

function isSameFile(a: Stats, b: Stats | undefined): boolean {
  return a.dev === b?.dev && a.ino === b.ino;
}

function replace(file: string, text: string | Uint8Array, mode: number | undefined): void {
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
