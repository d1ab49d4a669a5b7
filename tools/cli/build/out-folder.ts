import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UsageError } from '../faults.ts';
import { checkWritable, isAmong, writeOutput, writing } from '../output.ts';

/** Marks a folder as a build, and lists its files, one a line. No other file is ever replaced or removed. */
export const BUILD_LIST = '.flowstage-build';

/** Writes a build in place of the last. `sources` are the game's own files, which must not be lost with it. */
export function writeBuild(
  out: string,
  files: ReadonlyMap<string, string | Uint8Array>,
  sources: readonly string[],
): void {
  if (out === '') throw new UsageError('--out needs the name of a folder');
  const list = join(out, BUILD_LIST);
  const names = [...files.keys()];
  for (const name of [BUILD_LIST, ...names]) checkWritable(join(out, name));
  writing(out, () => {
    const earlier = builtFiles(out);
    const foreign = names.find((name) => !earlier.includes(name) && existsSync(join(out, name)));
    if (foreign) throw new UsageError(`${join(out, foreign)} is not from a build: move it, or choose another --out`);
    const source = earlier.find((name) => isAmong(join(out, name), sources));
    if (source) throw new UsageError(`the game itself uses ${join(out, source)}: move it, or choose another --out`);

    // Listed before they are written, so that a build that is cut short can still be replaced.
    writeOutput(list, [...new Set([...earlier, ...names])].join('\n'));
    // Removed first, because on some disks a name in another case is the same file.
    for (const name of earlier) if (!files.has(name)) removeWithEmptyFolders(out, name);
    for (const [name, content] of files) writeOutput(join(out, name), content);
    writeOutput(list, names.join('\n'));
  });
}

/** The files of the build in a folder, by their paths there. */
export function builtFiles(out: string): string[] {
  const present = existsSync(out) ? readdirSync(out) : [];
  if (present.includes(BUILD_LIST)) {
    const isInside = (name: string): boolean => name.split(/[\\/]/).every((part) => /^[^.]/.test(part));
    return readFileSync(join(out, BUILD_LIST), 'utf8').split(/\r?\n/).filter(isInside);
  }
  // A fresh checkout of a branch to publish has only hidden files.
  if (present.every((name) => name.startsWith('.'))) return [];
  throw new UsageError(`${out} has files that are not from a build: choose a new or empty folder with --out`);
}

function removeWithEmptyFolders(out: string, name: string): void {
  rmSync(join(out, name), { force: true });
  for (let folder = dirname(name); folder !== '.'; folder = dirname(folder)) {
    if (!existsSync(join(out, folder)) || readdirSync(join(out, folder)).length > 0) return;
    rmdirSync(join(out, folder));
  }
}
