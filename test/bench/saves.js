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

/** The median CPU time, after one run to warm up. */
function cpuMs(rounds, work) {
  work();
  const times = Array.from({ length: rounds }, () => {
    const before = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
  });
  return median(times);
}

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
  const row = (cells) => console.log(cells.map((cell) => cell.padStart(16)).join(''));
  row(['objects', 'kB', 'save, CPU ms', 'restore, CPU ms']);
  for (const figures of [small, large]) row(figures.map((figure) => figure.toFixed(0)));
  row(large.map((figure, index) => `x ${(figure / small[index]).toFixed(1)}`));
}
