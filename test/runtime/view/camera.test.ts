import { expect, test } from 'vitest';
import { collect, stage } from '../stage.ts';

test('a camera move ends exactly on its target, with one event; a newer one replaces it', () => {
  const { world, watch, log } = stage();
  const events = collect(world.event$('onCameraMoveComplete'));
  watch(world.camera.moveTo$({ x: -9, y: 0 }, 1));
  watch(world.camera.moveTo$({ x: 30, y: 40 }, 100));
  world.step(60);
  expect([log, events]).toEqual([['0 replaced', '30 done'], [{ cameraPosition: { x: 30, y: 40, z: 1 } }]]);
});

test('the camera follows within the same step, and keeps to its bounds', () => {
  const { world, add } = stage();
  const hero = add();
  hero.setVelocity(60, 60);
  world.camera.follow(hero);
  world.camera.setBounds({ maxY: 4 });
  world.step(10);
  expect(world.camera.getPosition()).toEqual({ x: 10, y: 4, z: 1 });
});

test('each layer follows the camera as far as its settings say', () => {
  const { world } = stage();
  world.camera.setPosition({ x: 100, y: 0, z: 2 });
  world.setLayer(0, { scale: 0, translate: 0 });
  const point = { x: 120, y: 10 };
  expect([world.worldToScreen(point), world.worldToScreen(point, 0)]).toEqual([{ x: 10, y: 5 }, point]);
  expect(world.screenToWorld({ x: 10, y: 5 })).toEqual(point);
});
