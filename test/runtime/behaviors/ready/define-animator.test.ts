import { defineAnimator } from 'flowstage';
import { expect, test } from 'vitest';
import recorded from '../../../fixtures/libgdx-frames.json' with { type: 'json' };
import { stage } from '../../stage.ts';

const modeOf = (mode) => mode.toLowerCase().replace('_', '-').replace('pingpong', 'ping-pong');

/** The sheet has 8 by 4 whole tiles, and a remainder. A frame of 50 ms is 3 steps. */
function animated(definition, data = {}, options = {}) {
  const Hero = defineAnimator({ name: 'Hero', image: 's.png', tileSize: { x: 10, y: 20 }, ...definition });
  const scene = stage({ images: { 's.png': { width: 85, height: 90 } }, behaviors: [Hero], ...options });
  const object = scene.add({ behaviors: ['Hero'], ...data });
  const tile = (of = object) => {
    const { minX, minY } = of.getSprite().getImageArea();
    return [Math.round(minX * 8.5), Math.round(minY * 4.5)];
  };
  const columns = (count) =>
    Array.from({ length: count }, () => {
      const [column] = tile();
      scene.world.step(3);
      return column;
    });
  return { ...scene, object, tile, columns };
}

test.each(recorded.cases)('a clip plays as recorded: $mode, $frameCount frames of $frameDuration s', (given) => {
  const clip = { frames: given.frameCount, frameMs: given.frameDuration * 1000, playMode: modeOf(given.mode) };
  const { world, object, tile } = animated({ clips: { default: clip } }, {}, { stepsPerSecond: 120 });
  const seen = { frames: '', finished: '' };
  for (const _ of given.frames) {
    world.step();
    seen.frames += tile()[0];
    seen.finished += Number(object.getBehavior('Hero').state.finished);
    world.step();
  }
  expect(given).toMatchObject(seen);
});

test('loop-random starts at 0 and picks from the seeded generator once a frame', () => {
  const clips = { default: { frames: 4, frameMs: 100, playMode: 'loop-random' } };
  const run = (seed) => animated({ clips }, {}, { seed }).columns(80);
  const frames = run(1);
  expect([frames[0], new Set(frames).size]).toEqual([0, 4]);
  expect(frames.filter((_, i) => i % 2)).toEqual(frames.filter((_, i) => i % 2 === 0));
  expect(run(1)).toEqual(frames);
  expect(run(2)).not.toEqual(frames);
});

test('a clip runs from its origin in its direction, at the size of a tile or of the sprite', () => {
  const clips = { default: { origin: { x: 7, y: 1 }, frames: 3, direction: 'vertical', frameMs: 50 } };
  const { world, add, object, tile } = animated({ clips });
  world.step(6);
  expect([tile(), object.getSprite().getSize()]).toEqual([[7, 3], { x: 10, y: 20 }]);
  const big = add({ behaviors: ['Hero'], sprites: [{ size: { x: 50, y: 50 } }] });
  expect([tile(big), big.getSprite().getSize()]).toEqual([[7, 1], { x: 50, y: 50 }]);
});

test('a clip that leaves the whole tiles of its sheet is reported once', () => {
  const { world, errors } = animated({ clips: { default: { origin: { x: 6, y: 0 }, frames: 3 } } });
  world.step(5);
  expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining('which has 8 by 4 tiles')]);
});

test.each([
  ['normal', '01222'],
  ['reversed', '21000'],
  ['loop', '01201'],
  ['loop-reversed', '21021'],
  ['loop-ping-pong', '01210'],
])('resetIndex goes through the play mode %s', (playMode, frames) => {
  const shown = (resetIndex) =>
    animated({ clips: { default: { frames: 3, frameMs: 110, playMode, resetIndex } }, enabled: () => false }).tile()[0];
  expect([0, 1, 2, 3, 4].map(shown).join('')).toBe(frames);
});

test('once enabled again it plays from the start, not from resetIndex', () => {
  const clips = { default: { frames: 5, frameMs: 50, resetIndex: 3 } };
  const { world, object, tile } = animated({ clips, enabled: (owner) => !owner.resting });
  const after = (resting, steps) => {
    object.resting = resting;
    world.step(steps);
    return tile()[0];
  };
  expect([after(false, 7), after(true, 9), after(false, 1), after(false, 2)]).toEqual([2, 3, 0, 1]);
});

test('a change of clip does not reset the clock', () => {
  const row = (y) => ({ origin: { x: 0, y }, frames: 5, frameMs: 50 });
  const { world, object, tile } = animated({ clips: { a: row(0), b: row(1) }, resolve: (owner) => owner.pose ?? 'a' });
  world.step(6);
  object.pose = 'b';
  world.step();
  expect(tile()).toEqual([2, 1]);
});

test("the key is the object's type, and an unknown one falls back to default.frame.id", () => {
  const clips = { 1: { origin: { x: 1, y: 0 } }, 'default.frame.id': { origin: { x: 2, y: 0 } }, default: {} };
  expect([1, 9].map((type) => animated({ clips }, { properties: { type } }).tile()[0])).toEqual([1, 2]);
  const { world, errors } = animated({ clips: { walk: {} }, resolve: () => 'wakl' });
  world.step(3);
  expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining('must be one of walk')]);
});

test('an offset is where the clock starts, and a random one differs between objects', () => {
  expect(animated({ clips: { default: { frames: 4, frameMs: 50, offsetMs: 100 } } }).columns(3)).toEqual([2, 3, 0]);
  const { add, tile } = animated({ clips: { default: { frames: 4, offsetMs: 'random' } } });
  expect(new Set(Array.from({ length: 40 }, () => tile(add({ behaviors: ['Hero'] }))[0])).size).toBe(4);
});

test('a new duration or mode applies at once to the same time', () => {
  const clip = { frames: 8, frameMs: 50 };
  const { world, tile } = animated({ clips: { default: clip } });
  world.step(11);
  Object.assign(clip, { frameMs: 100, playMode: 'reversed' });
  world.step();
  expect(tile()[0]).toBe(5);
});

test("the pause and scale of the object's clock apply", () => {
  const { world, columns } = animated({ clips: { default: { frames: 8, frameMs: 50 } } }, { clock: 'own' });
  world.clock('own').scale = 2;
  expect(columns(2)).toEqual([0, 2]);
  world.clock('own').pause();
  expect(columns(2)).toEqual([4, 4]);
});

test('the same clips play on a layer that is pinned to the screen', () => {
  const clips = { 'default.frame.id': { frames: 3, frameMs: 50 } };
  const { world, object, columns } = animated({ clips }, { sprites: [{ layer: 0 }] });
  world.load({ scene: 1, layers: { 0: { scale: 0, translate: 0 } } });
  expect([columns(4), object.getSprite().getLayerId()]).toEqual([[0, 1, 2, 0], 0]);
});

test('a faulty clip is refused where it is defined', () => {
  expect(() => animated({ clips: { a: { duration: 1 } } })).toThrow('Hero: clip "a": a field must be one of');
  expect(() => animated({ clips: { a: { frameMs: 0 } } })).toThrow('Hero: clip "a": frameMs must be at least');
});
