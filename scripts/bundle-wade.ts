import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

/** The text of `dist/wade.js`: one classic script, which needs no other file. */
export async function bundleWade({ minify = true } = {}): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('../runtime/wade/index.ts', import.meta.url))],
    bundle: true,
    format: 'iife',
    target: 'es2022',
    minify,
    write: false,
    logLevel: 'silent',
  });
  return outputFiles[0].text;
}
