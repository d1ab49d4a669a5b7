import fc from 'fast-check';
import { Sprite } from 'flowstage';
import { expect, test } from 'vitest';
import { EASINGS } from '../../../flows/nodes/easing-names.ts';
import { box, stage } from '../stage.ts';

const values = fc.record(
  {
    position: fc.record({ x: fc.integer({ min: -99, max: 99 }), y: fc.constant(0.1) }),
    rotation: fc.constantFrom(-1, 0.3, 7),
    opacity: fc.constantFrom(0, 0.3, 1),
  },
  { requiredKeys: [] },
);
const MEDDLING = [
  (object) => object.step(),
  (object) => object.setPosition(3, 4),
  (object) => object.moveTo(50, 50, 90),
  (object) => object.addSprite(new Sprite(box(2))),
  (object) => object.removeSpriteByIndex(0),
  (object) => object.getSprite()?.setOpacity(0.5),
  (object) => object.fadeOut(0.1),
  (object) => Object.assign(object, { clock: object.clock === 'main' ? 'slow' : 'main' }),
  (_object, world) => (world.clock().paused ? world.clock().resume() : world.clock().pause()),
  (_object, world) => Object.assign(world.clock(), { scale: world.clock().scale === 1 ? 1.7 : 1 }),
];
const turn = fc.oneof(
  fc.record({ to: values, ms: fc.nat(300), easing: fc.constantFrom(...EASINGS) }),
  fc.record({ meddle: fc.nat(MEDDLING.length - 1) }),
  fc.record({ steps: fc.integer({ min: 1, max: 6 }) }),
);

// A tween whose every value is wanted is stepped by itself, and any other from a table.
test('a tween in a table gives, to the bit, what one that is stepped alone does', () => {
  const play = (turns, start) => {
    const { world, add } = stage();
    world.clock('slow').scale = 0.3;
    const object = add({ sprites: [box(4)] });
    return turns.map(({ to, ms, easing, meddle, steps }) => {
      if (to) start(object, structuredClone(to), ms, easing);
      else if (steps) world.step(steps);
      else MEDDLING[meddle](object, world);
      const opacities = object.serialize().sprites.map(({ opacity }) => opacity);
      return [object.getPosition(), object.getVelocity(), object.getRotation(), opacities, object.isMoving()];
    });
  };
  const property = fc.property(fc.array(turn, { maxLength: 30, size: 'max' }), (turns) => {
    const alone = play(turns, (object, ...tween) => object.tween$(...tween).subscribe({ next() {}, error() {} }));
    expect(play(turns, (object, ...tween) => object.tween(...tween))).toEqual(alone);
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});

test('getPosition fills in the point that it is given, in a scene, on the move and outside one', () => {
  const { world, add } = stage();
  const crowd = Array.from({ length: 100 }, (_, x) => add({ position: { x, y: 0.5 } }));
  const out = { x: 0, y: 0 };
  crowd[7].setVelocity(60, 0);
  world.step(2);
  expect(crowd[7].getPosition(out)).toBe(out);
  expect(out).toEqual({ x: 9, y: 0.5 });
  world.remove(crowd[7]);
  add({ position: { x: -1, y: -1 } });
  expect([crowd[7], crowd[99]].map((object) => ({ ...object.getPosition(out) }))).toEqual([
    { x: 9, y: 0.5 },
    { x: 99, y: 0.5 },
  ]);
});

test("fading an object in undoes a sprite's own half-finished fade", () => {
  const { world, add } = stage();
  const object = add({ sprites: [box(4), box(4), box(4, 4, { opacity: 0.3 })] });
  for (const index of [0, 2]) object.getSprite(index).fadeOut(index === 0 ? 1 : 0.1);
  world.step(30);
  object.fadeIn(0.1);
  world.step(10);
  expect([0, 1, 2].map((index) => object.getSprite(index).getOpacity())).toEqual([1, 1, 0.3]);
});
