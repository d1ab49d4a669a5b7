import { dirname, extname, resolve } from 'node:path';
import { build } from 'esbuild';
import { visit } from 'jsonc-parser';
import { decodeText } from '../../../flows/text/decode.ts';
import { chartSlotsIn } from '../game/build-world.ts';
import type { GameOptions } from '../options.ts';
import { besideFile, isFile, readBytes } from '../project/files.ts';
import type { Project } from '../project/load-project.ts';

/** Links between folders could lead on without end. */
const MOST_SCENES = 10_000;

/** The files that a game names, and those that its scripts import, whether or not they exist or the game has errors. */
export async function namedFiles(first: string, { scripts = [], limits = {} }: GameOptions): Promise<string[]> {
  const named = new Set<string>();
  const entries = [...scripts];
  const scenes = new Set([resolve(first)]);
  for (const file of scenes) {
    try {
      const text =
        isFile(file) && /^\.jsonc?$/i.test(extname(file)) ? decodeText(readBytes(file, limits), { file, limits }) : '';
      visit(text, {
        onLiteralValue(value, ...rest) {
          const [whole, beforeChart] = /^(?!\w+:|=)(.{1,500}?\.[a-z]\w*)(#.*)?$/i.exec(String(value)) ?? [];
          if (!whole || !beforeChart) return;
          named.add(besideFile(file, whole)).add(besideFile(file, beforeChart));
          const key = rest[4]().at(-2);
          if (key === 'scripts') entries.push(besideFile(file, whole));
          if (key === 'scenes' && scenes.size < MOST_SCENES) scenes.add(besideFile(file, whole));
        },
      });
    } catch {
      // Loading the game says what is wrong with the file.
    }
  }
  return [first, ...entries, ...named, ...(await importsOf(entries))];
}

/** The files that loading found besides: the images of sheets, and the sub-charts of a bare chart. */
export function foundFiles({ game, home, places }: Project): string[] {
  const slots = new Map(chartSlotsIn(game.scene).map(({ value, path }) => [value, path]));
  return [
    ...Object.keys({ ...game.images, ...game.files }).map((name) => besideFile(home, name)),
    ...[...slots.values()].map((path) => places.locate({ path: [...path, 'nodes'] }).file),
  ];
}

async function importsOf(scripts: readonly string[]): Promise<string[]> {
  if (scripts.length === 0) return [];
  const contents = scripts.map((script) => `import ${JSON.stringify(resolve(script))};`).join('');
  const stdin = { contents, resolveDir: dirname(resolve(scripts[0])) };
  return build({
    stdin,
    bundle: true,
    format: 'esm',
    packages: 'external',
    write: false,
    metafile: true,
    logLevel: 'silent',
  }).then(
    ({ metafile }) => Object.keys(metafile.inputs),
    () => [],
  );
}
