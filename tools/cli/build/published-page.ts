import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type Plugin } from 'esbuild';
import { leanPixi } from './lean-pixi.ts';

type SharedImports = Readonly<Record<string, readonly string[]>>;

/** A file of this package, which may be running from its source or from dist/. */
const ownFile = (path: string): string =>
  fileURLToPath(new URL(path + extname(fileURLToPath(import.meta.url)), import.meta.url));

const OWN_MODULES: Readonly<Record<string, string>> = {
  flowstage: ownFile('../../../runtime/index'),
  'flowstage/flows': ownFile('../../../flows/index'),
  'flowstage/operators': ownFile('../../../runtime/operators/index'),
};

interface PageOptions {
  /** Whether the game names any image. One that does not needs no PNG decoder. */
  readonly hasImages?: boolean;
  /** Packages to bundle in place of others. */
  readonly alias?: Record<string, string>;
}

/** The script of a build's page. */
export async function bundlePublishedPage(
  imports: SharedImports,
  { hasImages = true, alias }: PageOptions = {},
): Promise<Uint8Array> {
  const { outputFiles } = await build({
    entryPoints: [ownFile('../play/page/main')],
    bundle: true,
    write: false,
    format: 'esm',
    target: 'es2022',
    // RxJS as classes, and not as ES5.
    conditions: ['es2015', 'module'],
    minify: true,
    logLevel: 'silent',
    alias,
    plugins: [leanPixi, onlyImported(imports), ...(hasImages ? [] : [noPixels]), keepClassNames],
  });
  return outputFiles[0].contents;
}

/** Puts in place of shared-modules.ts a module with only what the game's scripts use. */
function onlyImported(imports: SharedImports): Plugin {
  const modules = Object.entries(imports);
  const contents = [
    ...modules.map(([module], index) => `import * as m${index} from ${JSON.stringify(OWN_MODULES[module] ?? module)};`),
    'export const SHARED_MODULES = {',
    ...modules.map(
      ([module, names], index) => `"${module}": { ${names.map((name) => `${name}: m${index}.${name}`)} },`,
    ),
    '};',
  ].join('\n');
  return {
    name: 'only imported',
    setup: ({ onLoad }) => onLoad({ filter: /[\\/]cli[\\/]game[\\/]shared-modules\.[jt]s$/ }, () => ({ contents })),
  };
}

const noPixels: Plugin = {
  name: 'no pixels',
  setup: ({ onLoad }) =>
    onLoad({ filter: /[\\/]play[\\/]page[\\/]read-pixels\.[jt]s$/ }, () => ({
      contents: 'export const fetchPixels = async () => () => undefined;',
    })),
};

const CLASS_HEAD = /^(?:export )?(?:abstract )?class (\w+)\b[^{}]*\{(?=\}?\r?$)/gm;

/**
 * A behaviour is known by the name of its class, and saves and messages name classes too. esbuild's `keepNames` would
 * also keep the name of every function, and all of pixi's.
 */
const keepClassNames: Plugin = {
  name: 'keep class names',
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.[jt]s$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8')).replace(CLASS_HEAD, '$& static get name() { return "$1"; }'),
      loader: path.endsWith('.ts') ? 'ts' : 'js',
    })),
};
