import { fileURLToPath } from 'node:url';
import { build, type Plugin } from 'esbuild';

/** Symbols and classes belong to one bundle, so the inspector must use the very runtime that the game runs on. */
const runtimeOfThePage: Plugin = {
  name: 'runtime of the page',
  setup(build) {
    build.onResolve({ filter: /runtime\/(pixi\/)?index\.ts$/ }, () => ({ path: 'runtime', namespace: 'page' }));
    build.onLoad({ filter: /^/, namespace: 'page' }, () => ({
      contents: `if (!globalThis.wade?.flowstage) throw new Error("wade-inspector.js must come after Flowstage's wade.js");
        module.exports = wade.flowstage;`,
    }));
  },
};

/** The text of `dist/wade-inspector.js`: a classic script for a page that has `dist/wade.js`. */
export async function bundleWadeInspector(): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('../tools/wade-inspector/main.ts', import.meta.url))],
    bundle: true,
    format: 'iife',
    target: 'es2022',
    minify: true,
    write: false,
    logLevel: 'silent',
    plugins: [runtimeOfThePage],
  });
  return outputFiles[0].text;
}
