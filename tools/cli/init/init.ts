import { existsSync, lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { UsageError } from '../faults.ts';
import { checkWritable, writeOutput } from '../output.ts';
import { flowstageSpecIn, starterManifest } from './manifest.ts';

/** Keeps npm, git and the compiler from taking the starter's files for this package's own. */
const SUFFIX = '.template';

/** `flowstage init`. It writes all of the starter, or nothing. */
export function init(folder: string): void {
  if (folder === '') throw new UsageError('name a folder, or . for this one');
  const manifest = starterManifest(folder);
  const hasManifest = flowstageSpecIn(folder) !== undefined;
  const files = starterFiles();
  if (!hasManifest) files.set('package.json', `${JSON.stringify(manifest, null, 2)}\n`);

  const targets = [...files.keys()].map((name) => join(folder, name));
  for (const target of targets) if (!existsSync(target)) checkWritable(target);
  // A link that leads nowhere is in the way too.
  const taken = targets.filter((target) => lstatSync(target, { throwIfNoEntry: false }));
  if (taken.length > 0) throw new UsageError(`nothing was written, because these already exist:\n${indented(taken)}`);
  for (const [name, text] of files) writeOutput(join(folder, name), text);

  const enter = resolve(folder) === resolve() ? [] : [`cd ${/^[\w./-]+$/.test(folder) ? folder : `"${folder}"`}`];
  const additions = [
    ...Object.entries(manifest.scripts).map(([name, command]) => `npm pkg set scripts.${name}="${command}"`),
    `npm install --save-dev "typescript@${manifest.devDependencies.typescript}"`,
  ];
  const next = hasManifest ? 'package.json is left as it was. To add the scripts to it, and play:' : 'To play:';
  const commands = [...enter, ...(hasManifest ? additions : ['npm install']), 'npm start'];
  console.log(`Wrote a game:\n${indented(targets)}\n\n${next}\n${indented(commands)}`);
}

function starterFiles(): Map<string, string> {
  const starter = fileURLToPath(new URL('starter', import.meta.url));
  const names = readdirSync(starter, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith(SUFFIX));
  return new Map(
    names.sort().map((name) => [name.slice(0, -SUFFIX.length), readFileSync(join(starter, name), 'utf8')]),
  );
}

function indented(lines: readonly string[]): string {
  return lines.map((line) => `  ${line}`).join('\n');
}
