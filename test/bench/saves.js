import { createWorld, SceneObject } from 'flowstage';
import { median } from './contest.js';

const PATROL = {
  flow: 1,
  name: 'patrol',
  vars: { laps: 0 },
  nodes: {
    walk: { do: 'moveBy', with: { x: '=random() * 80 - 40', y: 5, speed: 60 }, next: 'rest' },
    rest: { do: 'wait', with: { ms: '=random() * 500' }, next: 'count' },
    count: { do: 'set', with: { 'vars.laps': '=vars.laps + 1' }, next: 'walk' },
  },
};

function crowd(count) {
  const world = createWorld();
  const sprites = [{ size: { x: 16, y: 16 }, animations: { run: { numCells: { x: 4, y: 1 }, looping: true } } }];
  for (let i = 0; i < count; i++) {
    const data = { name: `guard${i}`, position: { x: i, y: 0 }, state: { hp: 3 }, sprites, flowChart: PATROL };
    world.add(new SceneObject(data)).playAnimation('run');
  }
  world.step(90);
  return world;
}

function timed(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** The median CPU time, after one run to warm up. */
function cpuMs(rounds, work) {
  work();
  return median(Array.from({ length: rounds }, () => timed(work)));
}

const row = (cells) => console.log(cells.map((cell) => cell.padStart(16)).join(''));

function measure(count, rounds) {
  const world = crowd(count);
  const text = JSON.stringify(world.snapshot());
  const saveMs = cpuMs(rounds, () => JSON.stringify(world.snapshot()));
  const restoreMs = cpuMs(rounds, () => world.restore(text));
  if (JSON.stringify(world.snapshot()) !== text) throw new Error('the restored world differs from the saved one');
  return [count, Buffer.byteLength(text) / 1000, saveMs, restoreMs];
}

export function printSaves(_workload, rounds) {
  // The large one goes first, so that the small one does not pay for compiling.
  const [large, small] = [measure(10_000, rounds), measure(1000, rounds)];
  row(['objects', 'kB', 'save, CPU ms', 'restore, CPU ms']);
  for (const figures of [small, large]) row(figures.map((figure) => figure.toFixed(0)));
  row(large.map((figure, index) => `x ${(figure / small[index]).toFixed(1)}`));
}

/** As a game uses them: a mark at every step, and back 8 steps now and then. Only those two calls are timed. */
function measureRewind(count, rounds) {
  const world = crowd(count);
  const first = cpuMs(rounds, crowdMarker(count, rounds + 1));
  const [marks, rewinds] = [[], []];
  world.checkpoint();
  // Long enough for every action of that first checkpoint to have ended.
  world.step(120);
  for (let round = 0; round < rounds * 5; round++) {
    let checkpoint;
    marks.push(timed(() => (checkpoint = world.checkpoint())));
    const text = round === 0 && JSON.stringify(world.snapshot());
    world.step(8);
    rewinds.push(timed(() => world.rewind(checkpoint)));
    if (text && JSON.stringify(world.snapshot()) !== text) throw new Error('the rewound world differs');
    world.step(9);
  }
  const saveMs = cpuMs(rounds, () => world.restore(JSON.stringify(world.snapshot())));
  return [count, first, median(marks), median(rewinds), saveMs, saveMs / (median(marks) + median(rewinds))];
}

/** Each call makes the first checkpoint of a new world. */
function crowdMarker(count, calls) {
  const worlds = Array.from({ length: calls }, () => crowd(count));
  return () => worlds.pop().checkpoint();
}

export function printRewinds(_workload, rounds) {
  const [large, small] = [measureRewind(10_000, rounds), measureRewind(1000, rounds)];
  row(['objects', 'first mark, ms', 'checkpoint, ms', 'rewind, ms', 'save+restore', 'times as cheap']);
  for (const figures of [small, large]) row(figures.map((figure, index) => figure.toFixed(index === 0 ? 0 : 1)));
}
