import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { encode } from 'fast-png';
import { tsImport } from 'tsx/esm/api';
import { median, printRow } from '../contest.js';
import { ALL_FRAMES, CELLS, IMAGE, SIZE } from './plan.js';

const CONTENDERS = { Flowstage: 'flowstage.js', 'bare pixi.js': 'pixi.js' };
/** An isolated page has a finer clock. */
const ISOLATED = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };
/** The two round positions differently, which may move an edge across a pixel's centre. */
const MOST_DIFFERENT = 0.005;
const FRAMES_A_TURN = 15;

/** Square cells in a row, each of its own colour. */
function strip(side = 8) {
  const row = Array.from({ length: CELLS * side }, (_, x) => {
    const shade = Math.floor(x / side) / (CELLS - 1);
    return [255 * shade, 255 * (1 - shade), 255];
  });
  return encode({ width: row.length, height: side, channels: 3, data: Uint8Array.from(Array(side).fill(row).flat(2)) });
}

async function bundle(file) {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL(file, import.meta.url))],
    // Without the repository's paths, `flowstage` is the built package.
    tsconfigRaw: {},
    define: { 'process.env.NODE_ENV': '"production"' },
    target: 'es2022',
    bundle: true,
    write: false,
  });
  return outputFiles[0].text;
}

/** One round: a fresh page for each contender, taking turns. */
async function measure(browser, urls) {
  const players = [];
  for (const url of urls) {
    const page = await browser.newPage({ viewport: { width: SIZE.x, height: SIZE.y } });
    await page.goto(url);
    players.push({ page, timer: await page.evaluateHandle('setUp()') });
  }
  for (let played = 0; played < ALL_FRAMES; played += FRAMES_A_TURN) {
    for (const { timer } of players) await timer.evaluate(({ play }, count) => play(count), FRAMES_A_TURN);
  }
  const figures = [];
  for (const { page, timer } of players) {
    const { times, picture } = await timer.evaluate(({ result }) => result());
    await page.close();
    figures.push({
      mean: times.reduce((sum, time) => sum + time) / times.length,
      p99: times.sort((a, b) => a - b)[Math.floor(times.length * 0.99)],
      picture: picture.split(',').map(Number),
    });
  }
  return figures;
}

/** Throws unless all show the same sprites. Returns the largest share of colour values that differ. */
function comparePictures([first, ...others]) {
  const share = (test) => first.filter(test).length / first.length;
  if (share((value, i) => i % 4 === 2 && value > 0) < 0.05) throw new Error('the picture is nearly blank');
  const different = Math.max(...others.map((other) => share((value, i) => Math.abs(value - other[i]) > 8)));
  if (different > MOST_DIFFERENT) throw new Error(`the pictures differ in ${(100 * different).toFixed(1)}% of values`);
  return different;
}

/** Times step, draw and render in Chromium. Returns nothing without a browser. */
export async function printDrawing(_workload, rounds) {
  const { findChrome, launchChrome, servePage } = await tsImport('../../browser/support/index.ts', import.meta.url);
  if (findChrome() === undefined) {
    console.log('  Skipped: no Chrome or Chromium was found. Put one on the PATH, or set CHROME_PATH.');
    return undefined;
  }
  const browser = await launchChrome();
  const entries = [];
  try {
    for (const [name, file] of Object.entries(CONTENDERS)) {
      const files = { '/page.js': await bundle(file), [`/${IMAGE}`]: strip() };
      entries.push({ name, site: await servePage('', { files, headers: ISOLATED }), runs: [] });
    }
    for (let round = 0; round < rounds; round++) {
      const measured = await measure(
        browser,
        entries.map(({ site }) => site.url),
      );
      for (const [index, { runs }] of entries.entries()) runs.push(measured[index]);
    }
  } finally {
    await Promise.all([browser.close(), ...entries.map(({ site }) => site.close())]);
  }
  const different = comparePictures(entries.flatMap(({ runs }) => runs.map((run) => run.picture)));
  const figure = ({ runs }, key) => median(runs.map((run) => run[key]));
  const [ours, bare] = entries;
  const ratioOf = (entry) => figure(entry, 'mean') / figure(bare, 'mean');
  printRow(['', 'ms a frame', 'p99 ms', `x ${bare.name}`]);
  for (const entry of entries) {
    printRow([entry.name, ...[figure(entry, 'mean'), figure(entry, 'p99'), ratioOf(entry)].map((n) => n.toFixed(2))]);
  }
  console.log(`  Both drew the same picture: ${(100 * different).toFixed(3)}% of colour values differ`);
  return { ratio: ratioOf(ours) };
}
