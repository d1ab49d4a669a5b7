import { dirname, extname, resolve } from 'node:path';
import { build } from 'esbuild';
import { parse, visit } from 'jsonc-parser';
import { decodeText } from '../../../flows/text/decode.ts';
import { chartSlots, itemsOf } from '../../../runtime/scene/scene-data.ts';
import type { GameOptions } from '../options.ts';
import { besideFile, isFile, readBytes } from '../project/files.ts';
import type { Project } from '../project/load-project.ts';

/** The files that a game names, and those that its scripts import, whether or not they exist or the game has errors. */
export async function namedFiles(file: string, { scripts = [], limits = {} }: GameOptions): Promise<string[]> {
  const names = new Set<string>();
  const entries = [...scripts];
  try {
    const text =
      isFile(file) && /^\.jsonc?$/i.test(extname(file)) ? decodeText(readBytes(file, limits), { file, limits }) : '';
    visit(text, {
      onLiteralValue(value) {
        const [whole, beforeChart] = /^(?!\w+:|=)(.{1,500}?\.[a-z]\w*)(#.*)?$/i.exec(String(value)) ?? [];
        if (whole && beforeChart) names.add(whole).add(beforeChart);
      },
    });
    entries.push(...itemsOf<string>(parse(text)?.scripts).map((name) => besideFile(file, name)));
  } catch {
    // Loading the game says what is wrong with the file.
  }
  return [file, ...entries, ...[...names].map((name) => besideFile(file, name)), ...(await importsOf(entries))];
}

/** The files that loading found besides: the images of sheets, and the sub-charts of a bare chart. */
export function foundFiles(file: string, { game, places }: Project): string[] {
  const slots = new Map(chartSlots(game.scene).map(({ value, path }) => [value, path]));
  return [
    ...Object.keys({ ...game.images, ...game.files }).map((name) => besideFile(file, name)),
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
