import fc from 'fast-check';
import { expect, test } from 'vitest';
import { box, stage } from '../stage.ts';

test('onOverlap comes once for each meeting, on the same layer only', () => {
  const { world, add, note, log } = stage();
  const hero = add({ sprites: [box()] });
  add({ name: 'coin', position: { x: 30, y: 0 }, sprites: [box()] });
  add({ name: 'cloud', sprites: [box(20, 20, { layer: 2 })] });
  hero.onOverlap = ({ otherObject }) => note(otherObject.getName());
  hero.setVelocity(60, 0);
  world.step(60);
  hero.setVelocity(-60, 0);
  world.step(60);
  expect(log).toEqual(['10 coin', '70 coin']);
});

test('oriented precision sees the gap between turned sprites', () => {
  const { add } = stage();
  const [a, b] = [0, 20].map((x) => add({ position: { x, y: 0 }, rotation: Math.PI / 4, sprites: [box(100, 4)] }));
  expect([a.overlapsObject(b), a.overlapsObject(b, 'oriented')]).toEqual([true, false]);
});

test('queries agree with testing every pair, however the scene changes', () => {
  const number = fc.integer({ min: -300, max: 300 });
  const change = fc.tuple(fc.nat(8), fc.nat(11), number, number);
  const property = fc.property(fc.array(change, { maxLength: 60, size: 'max' }), (changes) => {
    const { world, add } = stage();
    const objects = Array.from({ length: 12 }, (_, i) =>
      add({ position: { x: i * 25, y: 0 }, sprites: [box(10 + i * 9)] }),
    );
    for (const [kind, who, x, y] of changes) {
      const object = objects[who];
      const sprite = object.getSprite();
      [
        () => object.setPosition(x, y),
        () => object.moveTo(x, y, 3000),
        () => object.setAngularVelocity(x),
        () => object.tween({ size: { x, y } }, 40),
        () => object.setSpriteOffset(0, { x, y }),
        () => sprite.setLayer(1 + (x & 1)),
        () => (object.isInScene() ? world.remove(object) : world.add(object)),
        () => object.setVelocity(x * 9, y * 9),
        () => world.step(1 + (x & 1)),
      ][kind]();
      const precision = y & 1 ? 'oriented' : 'axis-aligned';
      for (const one of world.objects()) {
        const meets = (other) =>
          other !== one &&
          other.getSprite().getLayerId() === one.getSprite().getLayerId() &&
          one.overlapsObject(other, precision);
        const indexes = (list) => list.map((other) => objects.indexOf(other)).join();
        expect(indexes(one.getOverlappingObjects(false, precision))).toBe(indexes(world.objects().filter(meets)));
      }
    }
  });
  fc.assert(property, { seed: 3, numRuns: 60 });
});

test.each([
  ['removed', (world, coin) => world.remove(coin), ['1 first']],
  ['made a template', (_world, coin) => coin.setAsTemplate(true), ['1 first']],
  ['added again', (world, coin) => [world.remove(coin), world.add(coin)], ['1 first', '2 first', '2 second']],
])('nobody is told of an overlap with an object that was just %s', (_name, take, expected) => {
  const { world, add, note, log } = stage();
  const coin = add({ sprites: [box(40)] });
  for (const [name, x] of Object.entries({ first: -25, second: 25 })) {
    add({ position: { x, y: 0 }, sprites: [box()] }).onOverlap = () => {
      note(name);
      if (log.length === 1) take(world, coin);
    };
  }
  world.step(3);
  expect(log).toEqual(expected);
});
