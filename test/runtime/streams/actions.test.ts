import { ActionInterrupted, ignoreInterrupts, Path, SceneObject } from 'flowstage';
import { concat, map, repeat, take } from 'rxjs';
import { expect, test } from 'vitest';
import { box, clip, collect, stage } from '../stage.ts';

const far = { x: 500, y: 0 };
const MOTIONS = Object.entries({
  moveTo: (object) => object.moveTo$(500, 0, 60),
  path: (object) => object.followPath$(new Path([{ position: { x: 0, y: 0 } }, { position: far }])),
  tween: (object) => object.tween$({ position: far }, 1000),
});

test.each(MOTIONS.flatMap((first) => MOTIONS.map((second) => [first[0], second[0], first[1], second[1]])))(
  'a %s is replaced by a %s, with no onMoveComplete',
  (_first, _second, first$, second$) => {
    const { world, add, watch, log } = stage();
    const object = add();
    const events = collect(object.event$('onMoveComplete'));
    watch(first$(object), 'first ');
    watch(object.rotateTo$(3, 1), 'turn ');
    world.step(5);
    watch(second$(object), 'second ');
    expect([log, events]).toEqual([['5 first replaced'], []]);
    object.setVelocity(0, 0);
    expect([log[1], log.length, events]).toEqual(['5 second stopped', 2, [{ arrived: false }]]);
  },
);

test('turns, fades and animations replace their own kind', () => {
  const { add, watch, log } = stage();
  const object = add({ sprites: [{ animations: { a: clip(4, 10), b: clip(4, 10) } }] });
  watch(object.rotateTo$(1, 1), 'turn ');
  watch(object.fadeIn$(1), 'fade ');
  watch(object.playAnimation$('a'), 'a ');
  object.tween({ rotation: 2, opacity: 0 }, 100);
  watch(object.playAnimation$('b'), 'b ');
  object.stopAnimation();
  expect(log.sort()).toEqual(['0 a replaced', '0 b stopped', '0 fade replaced', '0 turn replaced']);
});

test('actions are cold, and emit their progress up to the target', () => {
  const { world, add } = stage();
  const object = add({ sprites: [box(9, 9, { animations: { a: clip(3, 60) } })] });
  const actions = [
    object.moveTo$(2.5, 0, 60).pipe(map(({ x }) => x)),
    object.rotateTo$(1, 30),
    object.fadeOut$(1 / 30),
    object.playAnimation$('a'),
  ];
  world.step(5);
  const seen = actions.map(collect);
  const positions = collect(object.position$.pipe(map(({ x }) => x)));
  world.step(5);
  object.setPosition(9, 0);
  expect([...seen, positions]).toEqual([
    [1, 2, 2.5],
    [0.5, 1],
    [0.5, 0],
    [0, 1, 2],
    [0, 1, 2, 2.5, 9],
  ]);
});

test('run keeps a sequence going, each part on whole steps', () => {
  const { world, add } = stage();
  const guard = add();
  const patrol = guard.run(
    concat(guard.moveTo$(120, 0, 60), guard.wait$(500), guard.moveTo$(0, 0, 60)).pipe(repeat(3)),
  );
  world.step(809);
  expect([patrol.closed, guard.getPosition().x]).toEqual([false, 1]);
  world.step();
  expect([patrol.closed, guard.getPosition().x]).toEqual([true, 0]);
});

test('run ends quietly on an interruption or removal, and reports any other error', () => {
  const { world, add, errors } = stage();
  const object = add({ name: 'guard' });
  const walk = object.run(concat(object.moveTo$(9, 0, 1), object.moveTo$(0, 9, 1)));
  const frames = object.run(world.frame$);
  object.stopMoving();
  expect([walk.closed, object.isMoving(), errors]).toEqual([true, false, []]);
  object.run(object.playAnimation$('none'));
  world.remove(object);
  expect([frames.closed, errors]).toMatchObject([true, [{ object: 'guard' }]]);
});

test('a sequence from before a removal does not go on when its object is added again', () => {
  const { world, add } = stage();
  const object = add();
  object.run(concat(object.moveTo$(1, 0, 60), object.moveTo$(-50, 0, 60)));
  object.onMoveComplete = () => {
    world.remove(object);
    world.add(object);
    object.setVelocity(60, 0);
  };
  world.step(10);
  expect(object.getPosition().x).toBe(10);
});

test('taking only the first progress cancels the action', () => {
  const { world, add } = stage();
  const object = add();
  object.run(object.moveTo$(9, 0, 60).pipe(take(2)));
  world.step(9);
  expect(object.getPosition().x).toBe(2);
});

test('ignoreInterrupts completes on the next step, but lets a removal through', () => {
  const { world, add, watch, log } = stage();
  const object = add();
  watch(object.moveTo$(9, 0, 1).pipe(ignoreInterrupts()));
  object.stopMoving();
  world.step(2);
  watch(object.moveTo$(9, 0, 1).pipe(ignoreInterrupts()));
  world.remove(object);
  expect(log).toEqual(['1 done', '2 removed']);
});

test('on a removed object a $ action fails at once, while a plain method waits for the next add', () => {
  const { world } = stage();
  const object = world.add(new SceneObject());
  world.remove(object);
  let failure = null;
  object.wait$(5).subscribe({ error: (error) => (failure = error) });
  expect([failure instanceof ActionInterrupted, failure.reason]).toEqual([true, 'removed']);
  object.moveTo(5, 0, 60);
  world.step(9);
  world.add(object);
  world.step(2);
  expect(object.getPosition().x).toBe(2);
});

test.each([
  ['moveTo', [Number.NaN, 0, 1], 'x'],
  ['moveTo$', [0, 0, 0], 'speed'],
  ['moveTo', [0, 0, -1], 'speed'],
  ['setPosition', [0, Infinity], 'y'],
  ['setVelocity', [Number.NaN, 0], 'x'],
  ['setRotation', [Infinity], 'rotation'],
  ['rotateTo', [1, 0], 'angularVelocity'],
  ['wait$', [-1], 'ms'],
  ['schedule', [-1, 'x'], 'time'],
  ['interval', [0.5, 'x'], 'time'],
  ['interval$', [0], 'ms'],
  ['fadeOut', [-1], 'time'],
  ['tween$', [{ rotation: Number.NaN }, 1], 'rotation'],
  ['tween', [{}, 1, 'bouncy'], 'easing'],
  ['setPath', ['nowhere'], 'nowhere'],
])('%s refuses %o at the call, naming %s, and what runs carries on', (method, args, name) => {
  const object = stage().add();
  object.moveTo(9, 9, 1);
  expect(() => object[method](...args)).toThrow(name);
  expect(object.getTargetPosition()).toEqual({ x: 9, y: 9 });
});
