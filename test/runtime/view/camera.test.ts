import { expect, test } from 'vitest';
import { box, collect, stage } from '../stage.ts';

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

test.each(['onUpdate', 'tick', 'onOverlap', 'onMoveComplete'])('the camera follows what %s moves', (event) => {
  const { world, add } = stage();
  add({ sprites: [box()] });
  const hero = add({ sprites: [box()] });
  hero[event] = () => hero.setPosition(700, 0);
  hero.schedule(0, 'tick');
  hero.moveTo(1, 0, 600);
  world.camera.follow(hero, { inertia: 0.75, offset: { x: 100, y: 0 } });
  world.step();
  expect(world.camera.getPosition().x).toBe(200);
});

test('onUpdate sees the camera with an object that its motion moved', () => {
  const { world, add } = stage();
  const hero = add();
  const seen = [];
  hero.onUpdate = () => seen.push(world.camera.getPosition().x);
  hero.setVelocity(60, 0);
  world.camera.follow(hero);
  world.step(3);
  expect(seen).toEqual([1, 2, 3]);
});

test('a handler can cut to a teleported object, and a zoom does not add to the following', () => {
  const after = (handler) => {
    const { world, add } = stage();
    const hero = add({ position: { x: 100, y: 0 } });
    hero.onUpdate = () => {
      hero.setPosition(800, 0);
      handler(world.camera);
    };
    world.camera.follow(hero, { inertia: 0.5 });
    world.step();
    return world.camera.getPosition().x;
  };
  expect(after((camera) => camera.setPosition({ x: 800, y: 0 }))).toBe(800);
  expect(after((camera) => camera.setPosition({ ...camera.getPosition(), z: 2 }))).toBe(400);
});

test.each([
  [60, 1, 30],
  [30, 1, 15],
  [144, 1, 72],
  [60, 0.25, 120],
  [20, 2, 5],
])('at %d steps a second and scale %d, inertia leaves the same gap after half a second', (rate, scale, steps) => {
  const { world, add } = stage({ stepsPerSecond: rate });
  world.camera.follow(add({ position: { x: 1000, y: 0 } }), { inertia: 0.9 });
  world.clock().pause();
  world.step(9);
  world.clock().resume();
  world.clock().scale = scale;
  world.step(steps);
  expect(1000 - world.camera.getPosition().x).toBeCloseTo(1000 * 0.9 ** 30, 8);
});

test('with no inertia, the camera is on its object at any rate and scale', () => {
  const { world, add } = stage({ stepsPerSecond: 50 });
  world.clock().scale = 0.3;
  world.camera.follow(add({ position: { x: 77, y: 0 } }));
  world.step();
  expect(world.camera.getPosition().x).toBe(77);
});
