import { realpathSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { runInThisContext } from 'node:vm';
import type { BuildFailure, Message, Plugin } from 'esbuild';
import { withCode } from '../../../flows/problem.ts';
import { didYouMean } from '../../../flows/suggest.ts';
import { messageOf } from '../../../runtime/kernel/errors.ts';
import { type Fault, InputError, type Place } from '../faults.ts';
import type { RunScripts } from '../game/build-world.ts';
import { SHARED_MODULES } from '../game/shared-modules.ts';

import { unlessStuck } from '../process.ts';
import { unsavedPlugin } from './unsaved.ts';

const BUNDLE_NAME = 'flowstage-scripts.js';
const ENTRY_NAME = '<scripts>';
const SHARED = 'shared';
/** Published scripts take each import with a call that is dropped if it is not used, so that `sharedImportsOf` can list the rest. */
const DEFINE_TAKE = 'const __take = (module, name) => __shared[module][name];';

/** A game's scripts, bundled once for Node and the browser alike. */
export interface Scripts {
  /** An expression whose value is a `RunScripts`, with its source map. */
  readonly code: string;
  /** The scripts, and every file that they import. */
  readonly files: readonly string[];
  /** The same expression for publishing: small, with no source map and no file names. */
  minified(): Promise<string>;
  /** A throw becomes an InputError. */
  readonly run: RunScripts;
  /** The place in the scripts from which an error was thrown, if it was. */
  placeOf(error: unknown): Place | undefined;
}

export const NO_SCRIPTS: Scripts = {
  code: 'async () => []',
  files: [],
  minified: async () => 'async () => []',
  run: async () => [],
  placeOf: () => undefined,
};

/** `namedAt` gives the place in the scene file of one of `files`, or of the list. */
export async function bundleScripts(
  sceneFile: string,
  files: readonly string[],
  namedAt: (index?: number) => Place,
): Promise<Scripts> {
  if (files.length === 0) return NO_SCRIPTS;
  const folder = dirname(sceneFile);
  const { code, map, inputs } = await bundle(folder, files).catch((failure: BuildFailure) => {
    if (!failure.errors) throw failure;
    throw new InputError(
      withCode(
        'script-syntax',
        failure.errors.map((message) => toFault(message, folder, namedAt)),
      ),
    );
  });

  const placeOf = (error: unknown): Place | undefined => {
    const frames = error instanceof Error ? String(error.stack).matchAll(/flowstage-scripts\.js:(\d+):(\d+)/g) : [];
    for (const [, line, column] of frames) {
      const entry = new SourceMap(JSON.parse(map)).findEntry(Number(line) - 1, Number(column) - 1);
      if (!('originalSource' in entry) || entry.originalSource.includes('node_modules/')) continue;
      const file = join(folder, decodeURIComponent(entry.originalSource));
      return { file, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
    }
    return undefined;
  };
  const run: RunScripts = async (sharedModules) => {
    try {
      const exports = await unlessStuck(
        (runInThisContext(code, { filename: BUNDLE_NAME }) as RunScripts)(sharedModules),
      );
      if (exports !== undefined) return exports;
    } catch (error) {
      const message = `a script threw as it was loaded: ${messageOf(error)}`;
      throw new InputError([{ ...(placeOf(error) ?? namedAt()), code: 'script-failed', message }]);
    }
    throw new InputError([
      { ...namedAt(), code: 'script-failed', message: 'a script awaits something that never happens' },
    ]);
  };
  return {
    code,
    files: [...files, ...inputs],
    minified: async () => (await bundle(folder, files, true)).code,
    run,
    placeOf,
  };
}

async function bundle(
  folder: string,
  files: readonly string[],
  minify = false,
): Promise<{ code: string; map: string; inputs: string[] }> {
  const { build } = await import('esbuild');
  const imports = files.map((file, index) => `import * as script${index} from ${JSON.stringify(resolve(file))};`);
  const names = files.map((_, index) => `script${index}`);
  const { outputFiles, metafile } = await build({
    // The entry exports nothing and all imports are inlined, so the output can be the body of a function.
    stdin: {
      contents: `${imports.join('\n')}\n__exports.push(${names});`,
      resolveDir: resolve(folder),
      sourcefile: ENTRY_NAME,
    },
    banner: { js: `(async (__shared) => { 'use strict'; const __exports = [];${minify ? DEFINE_TAKE : ''}` },
    footer: { js: 'return __exports; })' },
    absWorkingDir: resolve(folder),
    outfile: BUNDLE_NAME,
    bundle: true,
    write: false,
    metafile: true,
    format: 'esm',
    target: 'es2022',
    supported: { 'import-meta': false },
    // A behaviour is known by the name of its class.
    keepNames: true,
    // The checks look for names in the text.
    charset: 'utf8',
    minify,
    sourcemap: minify ? false : 'both',
    logLevel: 'silent',
    plugins: [unsavedPlugin(), sharedModulesPlugin(minify)],
  });
  const textOf = (suffix: string): string => outputFiles.find(({ path }) => path.endsWith(suffix))?.text ?? '';
  // An import may carry a suffix, as in `./a.json?v=2` or `./a.json with { type: 'json' }`.
  const paths = Object.keys(metafile.inputs).flatMap((path) => [path, path.replace(/(?:[?#]| with \{)[^/]*$/, '')]);
  const inputs = [...new Set(paths)].map((path) => resolve(realpathSync(folder), path));
  return { code: textOf('.js'), map: textOf('.js.map'), inputs };
}

/** The names that `minified` scripts use, for each of the shared modules. */
export function sharedImportsOf(minified: string): Record<string, string[]> {
  const usedFrom = (module: string): string[] =>
    Object.keys(SHARED_MODULES[module]).filter((name) => minified.includes(takeCall(module, name)));
  return Object.fromEntries(Object.keys(SHARED_MODULES).map((module) => [module, usedFrom(module)]));
}

const takeCall = (module: string, name: string): string => `__take("${module}","${name}")`;

function sharedModulesPlugin(minify: boolean): Plugin {
  return {
    name: 'shared modules',
    setup(build) {
      build.onResolve({ filter: /^[^./]/ }, ({ path }) => {
        if (Object.hasOwn(SHARED_MODULES, path)) return { path, namespace: SHARED };
        if (!/^(flowstage\/|node:|pixi\.js$)/.test(path)) return undefined;
        return { errors: [{ text: `a script cannot import ${path}: it must run both headless and in a browser` }] };
      });
      // Each export is named, so that a misspelt import is found here and not when it is called.
      build.onLoad({ filter: /^/, namespace: SHARED }, ({ path }) => {
        const names = Object.keys(SHARED_MODULES[path]).filter((name) => /^(?!default$|__)\w+$/.test(name));
        if (!minify) return { contents: `export const { ${names} } = __shared[${JSON.stringify(path)}];` };
        const taken = names.map((name) => `export const ${name} = /* @__PURE__ */ ${takeCall(path, name)};`);
        return { contents: taken.join('\n') };
      });
    },
  };
}

function toFault({ text, location }: Message, folder: string, namedAt: (index?: number) => Place): Fault {
  const [, module, name] = /^No matching export in "shared:(.+)" for import "(.+)"/.exec(text) ?? [];
  const message = module
    ? `${module} does not export ${name}${didYouMean(name, Object.keys(SHARED_MODULES[module]))}`
    : text;
  if (location === null) return { ...namedAt(), message };
  if (location.file.endsWith(ENTRY_NAME)) return { ...namedAt(location.line - 1), message };
  // esbuild counts columns in bytes.
  const column = Buffer.from(location.lineText).subarray(0, location.column).toString().length + 1;
  return { file: join(folder, location.file), line: location.line, column, message };
}
