import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { printRow } from './contest.js';

/** Features that a world or an object reaches through its methods, each with its files. */
const FEATURES = [
  ['saves', /runtime.storage.saves./],
  ['scene files', /runtime.storage.scene-files./],
  ['sprite sheets', /features.sheets./],
  ['pixels', /features.pixels.|pixel-overlap/],
  ['ready behaviours', /features.behaviors.|flipbook/],
  ['chart checks', /flows.check./],
  ['charts', /flows.(library|runner.(?!activity)|nodes.(?!easing)|compiler|expressions)/],
];

/** Bundles the two names as a game's build would. Files that match `leftOut` are missing, so it would not run. */
async function sizeWithout(leftOut) {
  const root = fileURLToPath(new URL('../..', import.meta.url));
  const leaveOut = ({ path, resolveDir }) => {
    const file = resolve(resolveDir, path).slice(root.length);
    return leftOut.some((files) => files.test(file)) ? { path: 'left-out', external: true } : undefined;
  };
  const { outputFiles } = await build({
    stdin: { contents: "export { createWorld, SceneObject } from './dist/runtime/index.js';", resolveDir: root },
    absWorkingDir: root,
    define: { 'process.env.NODE_ENV': '"production"' },
    format: 'esm',
    bundle: true,
    minify: true,
    write: false,
    plugins: [{ name: 'leave-out', setup: ({ onResolve }) => onResolve({ filter: /^\./ }, leaveOut) }],
  });
  const code = Buffer.from(outputFiles[0].text.replace(/import[^;"]*"left-out";/g, ''));
  return { minified: code.length, gzipped: gzipSync(code, { level: 9 }).length };
}

/** The files that a browser fetches for the game that `init` writes. */
function starterSize() {
  const folder = mkdtempSync(join(tmpdir(), 'flowstage-starter-'));
  const command = fileURLToPath(new URL('../../dist/tools/cli/main.js', import.meta.url));
  const run = (...words) => execFileSync(process.execPath, [command, ...words], { cwd: folder });
  try {
    run('init', 'game');
    run('build', 'game/game.scene.json');
    const read = (name) => readFileSync(join(folder, 'dist', name));
    const files = String(read('.flowstage-build')).split('\n').map(read);
    const total = (sizeOf) => files.reduce((sum, file) => sum + sizeOf(file), 0);
    return { minified: total((file) => file.length), gzipped: total((file) => gzipSync(file).length) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Prints the size, and what would be left as one feature after another was taken out. */
export async function printBundle() {
  const print = (name, { minified, gzipped }) =>
    printRow([name, ...[minified, gzipped].map((bytes) => (bytes / 1000).toFixed(1))]);
  const whole = await sizeWithout([]);
  printRow(['', 'minified kB', 'gzipped kB']);
  print('all', whole);
  const leftOut = [];
  for (const [name, files] of FEATURES) {
    leftOut.push(files);
    print(`less ${name}`, await sizeWithout(leftOut));
  }
  const starter = starterSize();
  print('a built starter game', starter);
  return { ...whole, starter: starter.gzipped };
}
