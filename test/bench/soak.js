// Plays a busy scene for a long time, and fails unless the heap stays flat.
// Usage: npm run soak [-- MINUTES]
import { createWorld, defineBehavior, SceneObject } from 'flowstage';
import { debounceTime, repeat, tap } from 'rxjs';
import { median } from './contest.js';

const minutes = Number(process.argv[2] ?? 60);
const SAMPLES = 12;
/** With 54,000 objects in the hour, a leak of 30 bytes for each would exceed this. */
const MOST_GROWTH_MB = 1;
const THROWN = 'thrown on purpose';

if (!(minutes >= 1)) {
  console.error('MINUTES must be a number, 1 or more.');
  process.exit(2);
}

const LIFE = {
  flow: 1,
  name: 'life',
  nodes: {
    live: { do: 'race', next: { each: ['roam', 'age'], done: 'die' } },
    roam: { do: 'moveTo', with: { x: '=random() * 150', y: '=random() * 150', speed: 300 }, next: 'look' },
    look: { do: 'waitFor', with: { event: 'onOverlap', timeoutMs: 100 }, next: { done: 'roam', timeout: 'roam' } },
    age: { do: 'wait', with: { ms: '=300 + random() * 900' } },
    die: { do: 'remove' },
  },
};

const world = createWorld();
const counts = { spawned: 0, overlaps: 0, thrown: 0 };

function mayThrow() {
  if (world.random() < 0.05) throw new Error(THROWN);
}

const Clumsy = defineBehavior({
  name: 'Clumsy',
  on: {
    onAddToScene: (_data, { owner }) => owner.interval(150, 'tick', undefined, 50),
    onRemoveFromScene: mayThrow,
    onMoveComplete: mayThrow,
    tick: mayThrow,
    onOverlap: ({ otherObject }) => {
      counts.overlaps += 1;
      if (world.random() < 0.05) world.remove(otherObject);
      mayThrow();
    },
  },
  effects: ({ owner }) => [
    owner.fadeIn$(0.3).pipe(repeat()),
    world.event$('alarm').pipe(debounceTime(100, world.scheduler), tap(mayThrow)),
  ],
});

world.error$.subscribe((error) => {
  if (error.cause?.message === THROWN) counts.thrown += 1;
  else {
    console.error(error);
    process.exit(1);
  }
});

const sprites = [{ size: { x: 16, y: 16 }, animations: { run: { numCells: { x: 4, y: 1 }, looping: true } } }];
const mould = new SceneObject({ sprites, behaviors: [Clumsy], flowChart: LIFE });

/** One spawn, and four steps. */
function playTurn() {
  const object = mould.clone(world.random() * 150, world.random() * 150);
  object.setName(`runner${counts.spawned++}`);
  world.add(object).playAnimation('run');
  if (world.stepCount % 32 === 0) world.input('alarm');
  world.step(4);
}

const row = (cells) => console.log(cells.map((cell) => String(cell).padStart(10)).join(''));
const heaps = [];
row(['minute', 'heap MB', 'objects', ...Object.keys(counts)]);
for (let sample = 1; sample <= SAMPLES; sample++) {
  while (world.time < (minutes * 60_000 * sample) / SAMPLES) playTurn();
  globalThis.gc();
  heaps.push(process.memoryUsage().heapUsed / 1e6);
  row([(world.time / 60_000).toFixed(1), heaps.at(-1).toFixed(2), world.objects().length, ...Object.values(counts)]);
}

// The first sample is left out, since code is still being compiled.
const growth = median(heaps.slice(-3)) - median(heaps.slice(1, 4));
const isFlat = growth <= MOST_GROWTH_MB;
console.log(
  `The heap ${isFlat ? 'is flat' : 'leaks'}: it grew by ${growth.toFixed(2)} MB, and may by ${MOST_GROWTH_MB}.`,
);
process.exitCode = isFlat ? 0 : 1;
