import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const here = (file) => fileURLToPath(new URL(file, import.meta.url));
export const median = (values) => [...values].sort((a, b) => a - b)[Math.floor(values.length / 2)];

function measure(file, options) {
  const args = ['--expose-gc', here('measure.js'), here(file), JSON.stringify(options)];
  const env = { ...process.env, NODE_ENV: 'production' };
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', env }));
}

/**
 * Runs each contender in a process of its own, taking turns, so that a slow spell of the machine hits all alike.
 * Returns each one's median figures, and throws unless all did the same work.
 */
export function contest({ title, contenders, options }, rounds) {
  const runs = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, file] of Object.entries(contenders)) runs[name].push(measure(file, options));
  }
  const works = Object.entries(runs).flatMap(([name, list]) => list.map((run) => [name, JSON.stringify(run.work)]));
  if (new Set(works.map(([, work]) => work)).size > 1) {
    throw new Error(`${title}: the contenders did different work\n${works.map((pair) => pair.join(': ')).join('\n')}`);
  }
  return Object.entries(runs).map(([name, list]) => ({
    name,
    cpuMs: median(list.map((run) => run.cpuMs)),
    p99: median(list.map((run) => run.p99)),
    work: list[0].work,
  }));
}
