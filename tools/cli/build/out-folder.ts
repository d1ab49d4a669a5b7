import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UsageError } from '../faults.ts';
import { realPathOf, writeOutput, writing } from '../output.ts';
import { checkOutput, type OutputKind, type WhyInUse } from '../overwrite.ts';

/** Marks a folder as a build, and lists its files, one a line. No other file is ever replaced or removed. */
export const BUILD_LIST = '.flowstage-build';

/** Refuses a folder in which a build of these files would destroy something. Returns the files of the last build. */
export function checkBuildFolder(out: string, names: readonly string[], whyInUse: WhyInUse): string[] {
  if (out === '') throw new UsageError('--out needs the name of a folder');
  // A build makes no links, so what a link leads to is someone else's.
  const isLinked = (name: string) => realPathOf(join(out, name)) !== join(realPathOf(join(out)), name);
  const check = (name: string, wrote: OutputKind['wrote']): void =>
    checkOutput(
      join(out, name),
      { noun: 'build', flag: '--out', wrote: (read) => !isLinked(name) && wrote(read) },
      whyInUse,
    );
  check(BUILD_LIST, (read) => /^index\.html$/m.test(read()));
  let earlier: string[] = [];
  writing(out, () => {
    earlier = builtFiles(join(out));
  });
  const listed = new Set(earlier);
  for (const name of new Set([...earlier, ...names])) check(name, () => listed.has(name));
  return earlier;
}

/** Writes a build in place of the `earlier` files, which `checkBuildFolder` gave. */
export function writeBuild(
  out: string,
  files: ReadonlyMap<string, string | Uint8Array>,
  earlier: readonly string[],
): void {
  const list = join(out, BUILD_LIST);
  const names = [...files.keys()];
  writing(out, () => {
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
