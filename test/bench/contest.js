import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const here = (file) => fileURLToPath(new URL(file, import.meta.url));

export const median = (values) => [...values].sort((a, b) => a - b)[Math.floor(values.length / 2)];

/** A shared machine changes speed from one second to the next. Short turns give all contenders the same seconds. */
const TURNS = 12;

/** Resolves once the contender has warmed up. */
async function launch({ file, ...options }) {
  const args = ['--expose-gc', here('measure.js'), here(file), JSON.stringify({ ...options, turns: TURNS })];
  const env = { ...process.env, NODE_ENV: 'production' };
  const child = spawn(process.execPath, args, { env, stdio: ['pipe', 'pipe', 'inherit'] });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const nextLine = async () => {
    const { done, value } = await lines.next();
    if (done) throw new Error(`${file} ended without its figures`);
    return value;
  };
  await nextLine();
  return {
    takeTurn() {
      child.stdin.write('.');
      return nextLine();
    },
  };
}

/** One round: the figures of each contender, in order. */
async function measure(contenders) {
  const processes = [];
  for (const settings of contenders) processes.push(await launch(settings));
  const lastLines = [];
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [index, { takeTurn }] of processes.entries()) lastLines[index] = await takeTurn();
  }
  return lastLines.map((line) => JSON.parse(line));
}

/**
 * Runs each contender in a process of its own, taking turns.
 * A contender is a file, or `{ file, ...options }`. Returns each one's median figures, by name.
 * It throws unless all did the same work.
 */
export async function contest({ contenders, options, sameWork = true }, rounds) {
  const entries = Object.entries(contenders).map(([name, given]) => ({
    name,
    settings: { ...options, ...(typeof given === 'string' ? { file: given } : given) },
    runs: [],
  }));
  for (let round = 0; round < rounds; round++) {
    const measured = await measure(entries.map(({ settings }) => settings));
    for (const [index, { runs }] of entries.entries()) runs.push(measured[index]);
  }
  const works = entries.flatMap(({ name, runs }) => runs.map((run) => [name, JSON.stringify(run.work)]));
  if (sameWork && new Set(works.map(([, work]) => work)).size > 1) {
    throw new Error(`the contenders did different work\n${works.map((pair) => pair.join(': ')).join('\n')}`);
  }
  const figures = ({ runs, settings }) => ({
    ...Object.fromEntries(
      ['cpuMs', 'p99', 'bytes', 'collections'].map((key) => [key, median(runs.map((run) => run[key]))]),
    ),
    count: settings.count,
    work: runs[0].work,
  });
  return Object.fromEntries(entries.map((entry) => [entry.name, figures(entry)]));
}

export function printRow([first, ...cells]) {
  console.log(`  ${first.padEnd(22)}${cells.map((cell) => cell.padStart(15)).join('')}`);
}

/** Runs a contest, prints its times beside the first contender's, and returns its figures. */
export async function printContest(workload, rounds) {
  const results = await contest(workload, rounds);
  const [[firstName, first]] = Object.entries(results);
  printRow(['', 'CPU ms a step', 'p99 ms', `x ${firstName}`]);
  for (const [name, { cpuMs, p99 }] of Object.entries(results)) {
    printRow([name, cpuMs.toFixed(3), p99.toFixed(3), (cpuMs / first.cpuMs).toFixed(2)]);
  }
  const works = Object.values(results).map(({ work }) => JSON.stringify(work));
  console.log(workload.sameWork === false ? `  Work: ${works.join(', ')}` : `  All did the same work: ${works[0]}`);
  return results;
}
