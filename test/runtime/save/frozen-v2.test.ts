import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { savedGame } from '../../fixtures/formats/v2-saved-game.ts';

// Never write this file anew: players' saves are like it.
const text = readFileSync(new URL('../../fixtures/formats/v2.save.json', import.meta.url), 'utf8');

test('no field of the frozen save of format 2 is ignored', () => {
  const { world } = savedGame();
  world.restore(text);
  const { save, ...fields } = JSON.parse(text);
  expect(save).toBe(2);
  expect(world.snapshot()).toMatchObject(fields);
});

test('it plays on in a patched game, which adds what is new and nothing that play had removed', () => {
  const { world, wind } = savedGame({ patched: true });
  world.restore(text);
  const opacities = (name) => [0, 1].map((index) => world.get(name).getSprite(index).getOpacity());
  world.step(10);
  expect(opacities('凧')).toEqual([expect.closeTo(0.6), expect.closeTo(0.4)]);
  world.step(30);
  expect(world.objects().map((object) => object.getName())).toEqual(['凧', 'shop', 'ghost', 'gem']);
  expect([world.state, wind.state, wind.resource]).toEqual([{ logged: 1, gems: 0 }, { steps: 60 }, { gusts: [3, 5] }]);
  expect(world.get('凧').getPosition().x).toBeCloseTo(30);
  expect(world.get('shop').getBehavior().state).toEqual({ coins: 1 });
  expect(wind.fieldsOf(world.get('shop').getSprite())).toEqual({ most: 9 });
  world.get('ghost').setVisible(true);
  expect(opacities('ghost')).toEqual([1, 0.3]);
});
