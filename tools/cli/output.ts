import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { UsageError } from './faults.ts';

const MOST_LINKS = 40;

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EEXIST: 'a part of its path is not a folder',
  EROFS: 'the disk is read-only',
  ELOOP: 'its links lead in a circle',
  ENOSPC: 'the disk is full',
};

/**
 * Where a path leads once its missing folders are made. Unlike `realpathSync`, it follows a link to a file that is
 * not there yet, and sees that `new/../a.json` is `a.json`.
 */
export function realPathOf(file: string, linksLeft = MOST_LINKS): string {
  if (existsSync(file)) return isStream(statSync(file)) ? file : realpathSync.native(file);
  if (dirname(file) === file) return file;
  const path = join(realPathOf(dirname(file), linksLeft), basename(file));
  if (linksLeft === 0 || !existsSync(dirname(path)) || !statSync(dirname(path)).isDirectory()) return path;
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  const target = readlinkSync(path);
  return realPathOf(isAbsolute(target) ? target : dirname(path) + sep + target, linksLeft - 1);
}

/** Whether a file is one of `others`, under whatever name. */
export function isAmong(file: string, others: Iterable<string>): boolean {
  const real = realPathOf(file);
  const stats = statsOf(real);
  return [...others].some((other) => (stats ? isSameFile(stats, statsOf(other)) : realPathOf(other) === real));
}

/** Refuses now, with a UsageError, what `writeOutput` would refuse after the work is done. It writes nothing. */
export function checkWritable(file: string): void {
  writing(file, () => {
    const real = realPathOf(file);
    const before = statSync(real, { throwIfNoEntry: false });
    if (before?.isDirectory() || /[\\/]$/.test(file)) throw new UsageError(`cannot write ${file}: ${CAUSES.EISDIR}`);
    if (before) accessSync(real, constants.W_OK);
    if (before && !before.isFile()) return;
    let folder = dirname(real);
    while (!existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
    if (!statSync(folder).isDirectory()) throw new UsageError(`cannot write ${file}: ${CAUSES.ENOTDIR}`);
    accessSync(folder, constants.W_OK);
  });
}

/** Writes a file whole or not at all. */
export function writeOutput(file: string, text: string | Uint8Array): void {
  writing(file, () => {
    const real = realPathOf(file);
    const before = statSync(real, { throwIfNoEntry: false });
    // A pipe or a device cannot be replaced.
    if (before && !before.isFile()) writeFileSync(real, text);
    else replace(real, text, before?.mode);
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

function isStream(stats: Stats): boolean {
  return !stats.isFile() && !stats.isDirectory();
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
