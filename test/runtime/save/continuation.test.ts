import fc from 'fast-check';
import { SceneObject } from 'flowstage';
import { describe, expect, test } from 'vitest';
import { stage } from '../stage.ts';
import { blankScene, optionsFor, play, randomGame, randomStreamGame, startGame } from './random-game.ts';

const RUNS = {
  seed: Number(process.env.SAVE_SEED ?? 5),
  numRuns: Number(process.env.SAVE_RUNS ?? 6),
  endOnFailure: true,
};

function finish(scene, game, from) {
  scene.trace.length = 0;
  play(scene, game, from, 40);
  return { trace: [...scene.trace], save: scene.world.snapshot() };
}

function expectSame(found, wanted) {
  for (const [index, line] of wanted.trace.entries())
    if (found.trace[index] !== line) expect(found.trace[index]).toBe(line);
  expect(found.trace.length).toBe(wanted.trace.length);
  expect(found.save).toEqual(wanted.save);
}

/** Spoils every list and object, to show up whatever shares one. */
function scribbleOn(value) {
  if (typeof value !== 'object' || value === null) return;
  for (const key of Object.keys(value)) {
    scribbleOn(value[key]);
    value[key] = 'spoilt';
  }
}

describe.each([
  ['charts and calls', randomGame],
  ['streams too', randomStreamGame],
])('with %s', (_, games) => {
  test('a run that is saved at any step carries on as the unbroken run does, wherever it is restored', () => {
    const property = fc.property(fc.noBias(games), fc.nat(39), (game, turn) => {
      const unbroken = startGame(game);
      play(unbroken, game, 0, turn);
      const wanted = finish(unbroken, game, turn);

      const saver = startGame(game);
      play(saver, game, 0, turn);
      const save = saver.world.snapshot();
      const text = JSON.stringify(save);
      expect([save.unsaved, save.restarted]).toEqual([[], []]);
      expect(JSON.parse(text)).toEqual(save);
      scribbleOn(save);
      expectSame(finish(saver, game, turn), wanted);

      const other = { ...game, seed: 'other', script: [...game.script].reverse() };
      const busy = startGame(other);
      play(busy, other, 0, 25);
      for (const scene of [blankScene(optionsFor(game)), busy, saver]) {
        const given = JSON.parse(text);
        scene.world.restore(given);
        expect(JSON.stringify(given)).toBe(text);
        scribbleOn(given);
        expect(scene.world.snapshot()).toEqual(JSON.parse(text));
        expectSame(finish(scene, game, turn), wanted);
      }
    });
    fc.assert(property, RUNS);
  }, 300_000);

  test('a run that is rewound, back or forward and after any detour, carries on as the unbroken run does', () => {
    const property = fc.property(
      fc.noBias(games),
      fc.array(fc.nat(39), { minLength: 4, maxLength: 4 }),
      (game, turns) => {
        const scene = startGame(game);
        const marks = game.script.map((_, turn) => {
          const save = turns.includes(turn) && scene.world.snapshot();
          const mark = {
            checkpoint: scene.world.checkpoint(),
            lines: scene.trace.length,
            save,
          };
          play(scene, game, turn, turn + 1);
          return mark;
        });
        const [trace, save] = [[...scene.trace], scene.world.snapshot()];
        expectSame({ trace: trace.slice(marks[0].lines), save }, finish(startGame(game), game, 0));
        for (const [index, turn] of turns.entries()) {
          // The first goes straight back from the end. The others come from another future, and the last from a loaded save.
          if (index > 0) {
            scene.world.rewind(marks[turns[index - 1]].checkpoint);
            play(scene, { ...game, script: [...game.script].reverse() }, 0, turns[0] % 25);
          }
          if (index === turns.length - 1) scene.world.restore(scene.world.snapshot());
          scene.world.rewind(marks[turn].checkpoint);
          expect(scene.world.snapshot()).toEqual(marks[turn].save);
          expectSame(finish(scene, game, turn), { trace: trace.slice(marks[turn].lines), save });
        }
      },
    );
    fc.assert(property, RUNS);
  }, 300_000);

  test('a run that moves to a new world after every step is still the unbroken run', () => {
    const property = fc.property(fc.noBias(games), (game) => {
      let scene = startGame(game);
      const trace = [];
      for (let turn = 0; turn < 40; turn++) {
        const text = JSON.stringify(scene.world.snapshot());
        scene = blankScene(optionsFor(game));
        scene.world.restore(text);
        scene.trace.length = 0;
        play(scene, game, turn, turn + 1);
        trace.push(...scene.trace);
      }
      expectSame({ trace, save: scene.world.snapshot() }, finish(startGame(game), game, 0));
    });
    fc.assert(property, { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 5) });
  }, 300_000);
});

test.each(['a template', 'outside the scene'])(
  'a run that waits on an object that is %s waits again after a rewind',
  (where) => {
    const { world, add } = stage();
    const late = where === 'a template' ? add({ isTemplate: true }) : new SceneObject();
    Object.assign(add(), { late });
    late.run(late.moveTo$(60, 0, 60));
    const [checkpoint, save] = [world.checkpoint(), world.snapshot()];
    for (let pass = 0; pass < 3; pass++) {
      if (late.isTemplate()) late.setAsTemplate(false);
      else world.add(late);
      world.step(pass === 0 ? 90 : 30);
      expect(late.getPosition().x).toBeCloseTo(pass === 0 ? 60 : 30);
      world.rewind(checkpoint);
      expect(world.snapshot()).toEqual(save);
    }
  },
);

test('a wait of a second that is saved after step 20 ends once, 40 steps after loading', () => {
  const first = stage();
  first.add({ name: 'a', flowChart: { flow: 1, nodes: { rest: { do: 'wait', with: { ms: 1000 } } } } });
  first.world.step(20);
  const { world, note, log } = stage();
  world.step(500);
  world.restore(JSON.stringify(first.world.snapshot()));
  world
    .get('a')
    .event$('onFlowChartEnd')
    .subscribe(() => note('end'));
  world.step(200);
  expect(log).toEqual(['60 end']);
});

test('steering that was stopped before it could tell of a node does not tell of it early after a rewind', () => {
  const { world, add, log, note } = stage();
  const nodes = [30, 300].map((x) => ({ position: { x, y: 0 }, distance: 2 }));
  world.load({ scene: 1, paths: [{ type: 'SteeringPath', name: 'ring', nodes }] });
  const [first, second] = [add(), add()];
  for (const object of [first, second]) world.getPath('ring').attachObject(object, 120, { force: 200 });
  second.event$('onPathNode').subscribe(() => note('node'));
  const checkpoint = world.checkpoint();
  world.step(30);
  const unbroken = log.splice(0);
  world.rewind(checkpoint);
  const stopping = first.event$('onPathNode').subscribe(() => second.moveTo(0, 0, 60));
  world.step(30);
  stopping.unsubscribe();
  world.rewind(checkpoint);
  world.step(30);
  expect([log, unbroken.length]).toEqual([unbroken, 1]);
});
