import fc from 'fast-check';
import { checksumOf, defineFlow } from 'flowstage';
import { expect, test } from 'vitest';
import { RECORD } from '../../runtime/kernel/internals.ts';
import { box, ledger, stage } from './stage.ts';

const flowChart = defineFlow({
  nodes: {
    walk: { do: 'moveBy', with: { x: '=self.state.n + 0.5', y: 0, speed: 120 }, next: 'rest' },
    rest: { do: 'wait', with: { ms: 30 }, next: 'listen' },
    listen: { do: 'waitFor', with: { event: 'go', timeoutMs: 40 }, next: { done: 'out', timeout: 'out' } },
    out: { do: 'tween', with: { to: { position: { x: 0, y: 3 }, opacity: 0.2 }, ms: 50, easing: 'cubic' }, next: 'in' },
    in: { do: 'tween', with: { to: { opacity: 1, rotation: '=self.state.n' }, ms: 70 }, next: 'walk' },
  },
  on: { alarm: 'rest' },
});

function crowd() {
  const scene = stage();
  for (let n = 0; n < 24; n++) scene.add({ sprites: [box()], state: { n: n % 3 }, flowChart });
  return scene;
}

const MEDDLING = [
  (_object, world) => world.step(),
  (_object, world) => world.step(5),
  (object) => object.process('alarm'),
  (object) => object.process('go'),
  (object) => object.step(),
  (object) => object.moveTo(1, 2, 90),
  (object) => object.tween({ opacity: 0.5 }, 40, 'quartic-out'),
  (object) => Object.assign(object, { clock: object.clock === 'main' ? 'other' : 'main' }),
  (object, world) => {
    world.remove(object);
    world.add(object);
  },
  (_object, world) => {
    const checkpoint = world.checkpoint();
    world.step(7);
    world.rewind(checkpoint);
  },
  (_object, world) => world.restore(JSON.stringify(world.snapshot())),
];

test('a crowd whose finished actions are used again runs as one that makes each anew', () => {
  const play = (turns, reuses) => {
    const { world, errors } = crowd();
    if (!reuses) world[RECORD].spares = { keep() {}, take() {} };
    world.step(20);
    const sums = turns.map(([meddle, index]) => {
      MEDDLING[meddle](world.objects()[index], world);
      return checksumOf(world);
    });
    expect(errors).toEqual([]);
    return [sums, world.snapshot()];
  };
  const turns = fc.array(fc.tuple(fc.nat(MEDDLING.length - 1), fc.nat(23)), { maxLength: 30, size: 'max' });
  const property = fc.property(turns, (turns) => void expect(play(turns, true)).toEqual(play(turns, false)));
  fc.assert(property, { seed: 3, numRuns: 10 });
});

test('a steady crowd makes no more records, and each of its actions ends once', () => {
  const { world } = crowd();
  const records = new Set();
  const recordsAfter = (steps) => {
    for (let step = 0; step < steps; step++) {
      world.step();
      for (const object of world.objects()) {
        const action = object[RECORD].newest;
        if (action.kind !== 'timer') records.add(action);
      }
    }
    return records.size;
  };
  expect(recordsAfter(300)).toBeLessThanOrEqual(2 * 24);
  const { open, faults } = ledger(world);
  world.step(100);
  // The actions that were under way when the ledger was opened count as faults.
  expect([open.size, faults.length]).toEqual([24, 24]);
});

test('a move that starts in the handler of the last one does not end with it', () => {
  const { world, add, log, note } = stage();
  const object = add();
  object.onMoveComplete = () => {
    note(object.getPosition().x);
    object.moveTo(object.getPosition().x + 2, 0, 60);
  };
  object.moveTo(1, 0, 60);
  world.step(5);
  expect(log).toEqual(['1 1', '3 3', '5 5']);
});

test('a rewind tells a subscriber whose move has the record of one that ran at the checkpoint', () => {
  const { world, add, watch, log } = stage();
  const object = add();
  watch(object.moveTo$(1, 0, 60), 'first ');
  const [checkpoint, record] = [world.checkpoint(), object[RECORD].newest];
  world.step();
  watch(object.moveTo$(9, 0, 60), 'second ');
  expect(object[RECORD].newest).toBe(record);
  world.rewind(checkpoint);
  expect(log).toEqual(['1 first done', '1 second replaced']);
  expect(object.isMoving()).toBe(false);
});
