import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

/** Games make globals of their own under such names, a behaviour called `Map` for one. The bundle keeps the browser's. */
const BUILT_INS = ['Map', 'Set', 'WeakMap', 'WeakSet', 'Symbol', 'Promise', 'Reflect', 'Image', 'Audio', 'CSS'];

/** The text of `dist/wade.js`: one classic script, which needs no other file. */
export async function bundleWade({ minify = true } = {}): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('../runtime/hosts/wade/index.ts', import.meta.url))],
    bundle: true,
    format: 'iife',
    target: 'es2022',
    minify,
    banner: { js: `((${BUILT_INS}) => {` },
    footer: { js: `})(${BUILT_INS.map((name) => `globalThis.${name}`)});` },
    write: false,
    logLevel: 'silent',
  });
  return outputFiles[0].text;
}
