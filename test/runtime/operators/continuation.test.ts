import fc from 'fast-check';
import { expect, test } from 'vitest';
import { populate, randomEffects, stageFor, takeTurn } from './random-effects.ts';

const RUNS = Number(process.env.RUNS ?? 40);

/** Plays it through. For each turn: what `mark` gave before it, what was logged in it, and the save after it. */
function unbroken(game, mark) {
  const scene = stageFor(game);
  populate(scene.world);
  const turns = game.turns.map((turn) => {
    const before = mark(scene.world);
    return { before, outcome: outcomeOf(scene, turn) };
  });
  expect(scene.errors).toEqual([]);
  return { scene, turns };
}

function outcomeOf({ world, log }, turn) {
  log.length = 0;
  takeTurn(world, turn);
  return { log: [...log], save: world.snapshot() };
}

test('exact effects that move to a new world before every turn give the unbroken run', () => {
  const holds = (game) => {
    const { turns } = unbroken(game, (world) => world.snapshot());
    for (const [index, { before, outcome }] of turns.entries()) {
      expect([before.restarted, before.unsaved]).toEqual([[], []]);
      const scene = stageFor(game);
      scene.world.restore(JSON.stringify(before));
      expect([scene.log, scene.errors]).toEqual([[], []]);
      expect(outcomeOf(scene, game.turns[index])).toEqual(outcome);
    }
  };
  fc.assert(fc.property(randomEffects, holds), { seed: 16, numRuns: RUNS });
});

test('exact effects that are rewound, back or forward, or restored in between, give the unbroken run', () => {
  const jumps = fc.array(fc.tuple(fc.nat(), fc.nat(4), fc.boolean()), { minLength: 6, maxLength: 10 });
  const holds = (game, jumps) => {
    const { scene, turns } = unbroken(game, (world) => [world.checkpoint(), world.snapshot()]);
    for (const [to, length, bySave] of jumps) {
      const first = to % turns.length;
      const [checkpoint, save] = turns[first].before;
      if (bySave && length < 2) scene.world.restore(save);
      else scene.world.rewind(checkpoint);
      expect(scene.world.snapshot()).toEqual(save);
      for (let index = first; index < Math.min(first + length, turns.length); index++) {
        expect(outcomeOf(scene, game.turns[index])).toEqual(turns[index].outcome);
      }
    }
    expect(scene.errors).toEqual([]);
  };
  fc.assert(fc.property(randomEffects, jumps, holds), { seed: 16, numRuns: RUNS });
});
