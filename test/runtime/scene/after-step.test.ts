import { expect, test } from 'vitest';
import { stage } from '../stage.ts';

test('a handler saves the step in which it ran, however many are taken at once', () => {
  const { world, add } = stage();
  const saves = [];
  const hero = Object.assign(add(), { checkpoint: () => world.afterStep(() => saves.push(world.snapshot())) });
  hero.schedule(30, 'checkpoint');
  world.step(5);
  expect(saves.map(({ step }) => step)).toEqual([2]);
});

test('a handler changes scene, or goes back to a save, and the remaining steps follow', () => {
  const { world, add } = stage();
  const save = world.snapshot();
  const next = () => {
    world.clear();
    world.load({
      scene: 1,
      sceneObjects: [{ name: 'cave', flowChart: { nodes: { go: { do: 'setVelocity', with: { x: 60, y: 0 } } } } }],
    });
  };
  Object.assign(add(), { onUpdate: () => world.afterStep(next) });
  world.step(4);
  expect(world.objects().map((object) => [object.getName(), object.getPosition().x])).toEqual([['cave', 3]]);
  Object.assign(add(), { onUpdate: () => world.afterStep(() => world.restore(save)) });
  world.step(3);
  expect([world.stepCount, world.objects()]).toEqual([2, []]);
});

test('outside a step it waits for the present event, or runs at once', () => {
  const { world } = stage();
  const log = [];
  world.event$('a').subscribe(() => world.afterStep(() => log.push(world.snapshot().step)));
  world.event$('a').subscribe(() => log.push('heard'));
  world.emit('a');
  world.afterStep(() => log.push('now'));
  expect(log).toEqual(['heard', 0, 'now']);
});

test('an error, a step or an endless chain in one callback stops no other', () => {
  const { world, errors } = stage();
  const again = () => world.afterStep(again);
  let ran = false;
  world.frame$.subscribe(() => [() => world.step(), again, () => (ran = true)].map((each) => world.afterStep(each)));
  world.step();
  expect([ran, ...errors.map(({ message }) => message)]).toEqual([
    true,
    expect.stringContaining('cannot be stepped'),
    expect.stringContaining('limits.eventDepth'),
  ]);
});
