// Runs one contender in this process, and prints its figures as JSON.
// Usage: node --expose-gc measure.js CONTENDER_FILE OPTIONS_JSON
// With the option `turns`, it takes its steps in that many parts. Before each it prints a line, and waits for a byte.
import { readSync, writeSync } from 'node:fs';
import { PerformanceObserver } from 'node:perf_hooks';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';

const [file, optionsText] = process.argv.slice(2);
const { warmUp, steps, turns, ...options } = JSON.parse(optionsText);
const { setUp } = await import(pathToFileURL(file).href);

function liveBytes() {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** It blocks, so that no timer of a contender runs meanwhile. */
function awaitTurn() {
  writeSync(1, 'ready\n');
  readSync(0, Buffer.alloc(1));
}

const bytesBefore = liveBytes();
const contender = setUp(options);
for (let i = 0; i < warmUp; i++) contender.step();
const bytes = liveBytes() - bytesBefore;

// The collection above goes on sweeping in other threads, whose time must not count as the contender's.
Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
await nextTurn();
const collectedAt = [];
new PerformanceObserver((list) => {
  for (const { startTime } of list.getEntries()) collectedAt.push(startTime);
}).observe({ entryTypes: ['gc'] });

const times = new Float64Array(steps);
const cpuBefore = process.cpuUsage();
for (let turn = 1, i = 0; turn <= (turns ?? 1); turn++) {
  if (turns !== undefined) awaitTurn();
  for (; i < (steps * turn) / (turns ?? 1); i++) {
    const before = performance.now();
    contender.step();
    times[i] = performance.now() - before;
  }
}
const endedAt = performance.now();
const { user, system } = process.cpuUsage(cpuBefore);
await nextTurn();
await nextTurn();

// A process that has waited long for its turns starts a collection from a timer, once its steps are over.
const collections = collectedAt.filter((time) => time <= endedAt).length;
const p99 = times.sort()[Math.floor(steps * 0.99)];
console.log(JSON.stringify({ cpuMs: (user + system) / 1000 / steps, p99, bytes, collections, work: contender.work() }));
// GSAP's ticker would keep the process alive.
process.exit(0);
