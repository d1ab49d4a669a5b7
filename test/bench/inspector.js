// What the inspector costs a game in CPU time, without drawing:
// node --expose-gc --single-threaded test/bench/inspector.js [OBJECTS]
import { parseFlow } from '../../dist/flows/index.js';
import { createWorld, SceneObject } from '../../dist/runtime/index.js';
import { createSession } from '../../dist/tools/inspector/session/index.js';

const OBJECTS = Number(process.argv[2] ?? 10_000);
const STEPS = 3000;
const chart = parseFlow(`flowchart LR
  %% name: guard
  %% vars: { laps: 0 }
  walk["moveBy(random() * 120 + 1, 0, 60)"] --> rest["wait(100)"] --> count["vars.laps += 1"] --> walk`);

function build(settings) {
  const world = createWorld(settings);
  for (let i = 0; i < OBJECTS; i++) world.add(new SceneObject()).setFlowChart(chart);
  return world;
}

function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function timed(work) {
  const began = cpuMs();
  work();
  return cpuMs() - began;
}

function heapMb() {
  globalThis.gc?.();
  return Math.round(process.memoryUsage().heapUsed / 1e6);
}

function summary(times) {
  const sorted = [...times].sort((a, b) => a - b);
  const mean = times.reduce((sum, time) => sum + time, 0) / times.length;
  const over = times.filter((time) => time > 1000 / 60).length;
  const [median, most] = [sorted[sorted.length >> 1], sorted.at(-1)].map((time) => time.toFixed(2));
  return `mean ${mean.toFixed(2)} ms, median ${median}, longest ${most}; ${over} of ${times.length} over a frame`;
}

/** How long each seek takes to arrive, and how long it keeps the page from drawing meanwhile. */
async function seeks(title, session, targets) {
  const [arrivals, stalls] = [[], []];
  for (const target of targets) {
    const began = cpuMs();
    let last = began;
    const watch = session.changed$.subscribe(() => {
      stalls.push(cpuMs() - last);
      last = cpuMs();
    });
    await session.seek(target);
    watch.unsubscribe();
    arrivals.push(cpuMs() - began);
  }
  console.log(`${title}\n  arrives: ${summary(arrivals)}\n  stalls: ${summary(stalls)}`);
}

const times = (count, work) => Array.from({ length: count }, (_, index) => work(index));
const alone = build({ seed: 1 });
console.log(
  `${OBJECTS} objects\na step alone: ${summary(times(STEPS, () => timed(() => alone.step())))}; ${heapMb()} MB`,
);
alone.dispose();

const world = build({ seed: 1 });
let session;
console.log(`opening: ${timed(() => (session = createSession({ world, build }))).toFixed(0)} ms`);
console.log(`a step, inspected: ${summary(times(STEPS, () => timed(() => session.stepOnce())))}; ${heapMb()} MB`);
await seeks(
  '50 single steps back',
  session,
  times(50, (index) => STEPS - 1 - index),
);
await seeks(
  'a drag back and forth',
  session,
  times(50, (index) => STEPS - 1000 + Math.abs(index - 25) * 20),
);
await seeks(
  'jumps anywhere',
  session,
  times(10, (index) => (index * 2377) % STEPS),
);
console.log(`in the end: ${heapMb()} MB`);
