import { SceneObject } from 'flowstage';
import { expect, test } from 'vitest';
import { reopen } from '../save/reopen.ts';
import { box, stage } from '../stage.ts';

test('anchor and scale move what a sprite overlaps, and leave its size alone', () => {
  const { add } = stage();
  const bar = add({ sprites: [box(20, 10, { anchor: { x: 0, y: 0.5 }, scale: { x: 2, y: 1 } })] });
  const touches = (x) => add({ position: { x, y: 0 }, sprites: [box(2)] }).overlapsObject(bar);
  expect([-3, 3, 38, 43].map(touches)).toEqual([false, true, true, false]);
  bar.getSprite().setScale(-1, 1);
  expect([-23, -18, 3].map(touches)).toEqual([false, true, false]);
  expect(bar.getSprite().getSize()).toEqual({ x: 20, y: 10 });
  for (const copy of [bar.clone(), new SceneObject(bar.serialize())])
    expect([copy.getSprite().getAnchor(), copy.getSprite().getScale()]).toEqual([
      { x: 0, y: 0.5 },
      { x: -1, y: 1 },
    ]);
});

test('tweens of each axis, of scale and of tint run side by side, through a save and a rewind', () => {
  const { world, add } = stage();
  const coin = add({ name: 'coin', sprites: [box(), box(5, 5, { scale: 3 })] });
  coin.tween({ x: 100 }, 1000);
  coin.tween({ y: 40 }, 2000);
  coin.tween({ scale: 2 }, 1000);
  coin.tween({ tint: 'red' }, 1000);
  world.step(10);
  const [copy, checkpoint] = [reopen(world).world, world.checkpoint()];
  world.step(200);
  world.rewind(checkpoint);
  for (const each of [world, copy]) {
    each.step(20);
    const it = each.get('coin');
    expect(it.getPosition()).toEqual({ x: 50, y: 10 });
    expect([it.getSprite(0).getScale().x, it.getSprite(1).getScale().y, it.getSprite().getTint()]).toEqual([
      1.5,
      2.5,
      '#ff8080',
    ]);
  }
});

test('a tween of the position replaces those of its axes', () => {
  const { world, add } = stage();
  const coin = add();
  coin.tween({ x: 100 }, 1000);
  coin.tween({ position: { x: -6, y: 6 } }, 100);
  world.step(60);
  expect(coin.getPosition()).toEqual({ x: -6, y: 6 });
  expect(() => coin.tween({ x: 1, position: { x: 0, y: 0 } }, 1)).toThrow('not both');
  expect(() => coin.tween({ tint: 'redd' }, 1)).toThrow('tint');
});

test.each([
  ['back-out', true],
  ['elastic-out', true],
  ['bounce-out', false],
])('%s turns round on its way, and ends exactly', (easing, overshoots) => {
  const { world, add } = stage();
  const coin = add({ sprites: [box()] });
  coin.tween({ position: { x: 100, y: 0 }, opacity: 0 }, 1000, easing);
  const xs = Array.from({ length: 60 }, () => {
    world.step();
    expect(coin.getSprite().getOpacity()).toBeGreaterThanOrEqual(0);
    return coin.getPosition().x;
  });
  expect([Math.max(...xs) > 100, xs.some((x, i) => x < xs[i - 1]), xs.at(-1)]).toEqual([overshoots, true, 100]);
});

test('stopMoving ends the tweens of both axes', () => {
  const { world, add } = stage();
  const coin = add();
  coin.tween({ x: 100 }, 500);
  coin.tween({ y: 100 }, 500);
  coin.stopMoving();
  world.step(5);
  expect(coin.getPosition()).toEqual({ x: 0, y: 0 });
});

test.each([
  ['anchor', 5],
  ['bound', {}],
  ['bound', { sources: { text: '=1' }, shown: {} }],
  ['bound', { sources: { width: 5 }, shown: {} }],
])('a save whose sprite has the %s %j is refused', (key, value) => {
  const { world, add } = stage();
  add({ sprites: [box()] });
  const save = world.snapshot();
  save.objects[0].sprites[0].fields[key] = value;
  expect(() => world.restore(save)).toThrow('the save is damaged');
});
