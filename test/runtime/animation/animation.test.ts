import { expect, test } from 'vitest';
import { clip, collect, stage } from '../stage.ts';

function animated(animation) {
  const scene = stage();
  const object = scene.add({ sprites: [{ animations: { a: animation } }] });
  return { ...scene, object, animation: object.getSprite().getAnimation('a') };
}

test.each([
  ['forward', [0, 1, 2, 0, 1, 2, 0]],
  ['reverse', [2, 1, 0, 2, 1, 0, 2]],
  ['ping-pong', [0, 1, 2, 2, 1, 0, 0]],
])('a looping clip played %s shows %o', (direction, frames) => {
  const { world, object } = animated(clip(3, 30, { looping: true }));
  const seen = collect(object.playAnimation$('a', direction));
  world.step(12);
  expect(seen).toEqual(frames);
});

test('a loop never drifts', () => {
  const { world, object, animation } = animated(clip(5, 7, { looping: true }));
  object.playAnimation('a');
  world.step(59_999);
  expect(animation.getFrameNumber()).toBe(4);
  world.step();
  expect(animation.getFrameNumber()).toBe(0);
});

test.each([
  [undefined, 'reverse', 0],
  ['reverse', 'forward', 2],
])('with no direction, a clip of playMode %s plays that way, even after playing %s', (playMode, once, first) => {
  const { object, animation } = animated(clip(3, 10, { playMode }));
  object.playAnimation('a', once);
  const clone = object.clone();
  object.playAnimation('a');
  clone.playAnimation('a');
  expect([animation.getFrameNumber(), clone.getSprite().getAnimation().getFrameNumber()]).toEqual([first, first]);
});

test('stopping, a change of speed and removal all keep the part of a frame that has been shown', () => {
  const { world, object, animation, note, log } = animated(clip(4, 10));
  object.onAnimationEnd = () => note('end');
  object.playAnimation('a');
  const changes = [
    () => object.stopAnimation(),
    () => object.resumeAnimation(),
    () => world.remove(object),
    () => world.add(object),
    () => animation.setSpeed(20),
  ];
  for (const change of changes) {
    world.step(4);
    change();
  }
  world.step(60);
  expect(log).toEqual(['26 end']);
});

test('playAnimation$ plays on every sprite, and ends with the longest', () => {
  const { world, add, watch, log } = stage();
  watch(add({ sprites: [clip(4, 10), clip(2, 10)].map((a) => ({ animations: { a } })) }).playAnimation$('a'));
  world.step(60);
  expect(log).toEqual(['24 done']);
});

test('a handler may remove the object at the end of a pass, before the loop is announced', () => {
  const { world, object, errors } = animated(clip(1, 60, { looping: true, stopped: false, events: ['frame', 'loop'] }));
  const loops = collect(object.event$('onAnimationLoop'));
  object.onAnimationFrameEnd = () => world.remove(object);
  world.step(2);
  expect([object.isInScene(), loops, errors]).toEqual([false, [], []]);
});

test('one with a frame of no length carries on from a save', () => {
  const { world } = animated(clip(3, undefined, { looping: true, stopped: false, frameDurationsMs: [50, 0, 50] }));
  world.restore(world.snapshot());
  world.step(3);
  expect(world.objects()[0].getSprite().getAnimation().getFrameNumber()).toBe(2);
});
