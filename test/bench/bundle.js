import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { printRow } from './contest.js';

const LARGEST_SHOWN = 12;

/** Bundles the two names as a game's build would, and prints the size and the largest parts. */
export async function printBundle() {
  const root = fileURLToPath(new URL('../..', import.meta.url));
  const { outputFiles, metafile } = await build({
    stdin: { contents: "export { createWorld, SceneObject } from './dist/runtime/index.js';", resolveDir: root },
    absWorkingDir: root,
    define: { 'process.env.NODE_ENV': '"production"' },
    format: 'esm',
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
  });
  const parts = new Map();
  for (const [file, { bytesInOutput }] of Object.entries(Object.values(metafile.outputs)[0].inputs)) {
    const part = file
      .replace(/^dist\/|^.*node_modules\/([^/]+).*/, '$1')
      .split('/')
      .slice(0, 2)
      .join('/');
    parts.set(part, (parts.get(part) ?? 0) + bytesInOutput);
  }
  const [{ contents }] = outputFiles;
  const gzipped = gzipSync(contents, { level: 9 }).length;
  const kB = (bytes) => (bytes / 1000).toFixed(1);
  printRow(['', 'minified kB', 'gzipped kB']);
  printRow(['all', kB(contents.length), kB(gzipped)]);
  for (const [part, bytes] of [...parts].sort((a, b) => b[1] - a[1]).slice(0, LARGEST_SHOWN))
    printRow([part, kB(bytes)]);
  return { gzipped };
}
