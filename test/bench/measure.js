// Runs one contender in this process, and prints its figures as JSON.
// Usage: node --expose-gc measure.js CONTENDER_FILE OPTIONS_JSON
import { pathToFileURL } from 'node:url';

const [file, optionsText] = process.argv.slice(2);
const { warmUp, steps, ...options } = JSON.parse(optionsText);
const { setUp } = await import(pathToFileURL(file).href);
const contender = setUp(options);

for (let i = 0; i < warmUp; i++) contender.step();
globalThis.gc();

const times = new Float64Array(steps);
const cpuBefore = process.cpuUsage();
for (let i = 0; i < steps; i++) {
  const before = performance.now();
  contender.step();
  times[i] = performance.now() - before;
}
const { user, system } = process.cpuUsage(cpuBefore);

const p99 = times.sort()[Math.floor(steps * 0.99)];
console.log(JSON.stringify({ cpuMs: (user + system) / 1000 / steps, p99, work: contender.work() }));
// GSAP's ticker would keep the process alive.
process.exit(0);
