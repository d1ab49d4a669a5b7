import { describe, expect, test } from 'vitest';
import { KINDS } from '../action-kinds.ts';
import { collect, ledger, stage } from '../stage.ts';

describe.each(KINDS)('a %s', (_kind, start$) => {
  test('counts the steps of its own object with those of the world, and no other object does', () => {
    const { world, add, watch, log, errors } = stage();
    const books = ledger(world);
    const [hurried, other] = [add(), add()];
    watch(start$(hurried, 100), 'hurried ');
    watch(start$(other, 100), 'other ');
    world.step(2);
    hurried.step();
    hurried.step();
    world.step(10);
    expect(log).toEqual(['4 hurried done', '6 other done']);
    expect([errors, books.faults, books.open.size]).toEqual([[], [], 0]);
  });

  test('can be stepped to its end by hand while its clock is paused', () => {
    const { world, add, watch, log } = stage();
    const object = add();
    world.clock().pause();
    watch(start$(object, 100));
    for (let i = 0; i < 5; i++) object.step();
    expect(log).toEqual([]);
    object.step();
    expect(log).toEqual(['0 done']);
  });

  test('goes twice as fast if onUpdate steps its object', () => {
    const { world, add, watch, log, errors } = stage();
    const object = add();
    object.onUpdate = () => object.step();
    object.listenFor('onUpdate');
    watch(start$(object, 100));
    world.step(10);
    expect([log, errors]).toEqual([['3 done'], []]);
  });
});

test('an extra step moves by the scale of the clock, and tells position$', () => {
  const { world, add } = stage();
  const object = add();
  const positions = collect(object.position$);
  world.clock().scale = 2;
  object.setVelocity(60, 0);
  object.step();
  world.step();
  expect(positions.map(({ x }) => x)).toEqual([0, 2, 4]);
  expect(world.stepCount).toBe(1);
});

test('an interval may step its own object', () => {
  const { world, add, errors } = stage();
  const object = add();
  let ticks = 0;
  object.tick = () => {
    ticks += 1;
    object.step();
  };
  object.interval(10, 'tick');
  object.setVelocity(60, 0);
  world.step(6);
  expect([ticks, object.getPosition().x, errors]).toEqual([10, 16, []]);
});

test('a handler may remove the object in the middle of an extra step', () => {
  const { world, add, log, note, errors } = stage();
  const object = add();
  object.onMoveComplete = () => world.remove(object);
  object.late = () => note('late');
  object.schedule(1, 'late');
  object.moveTo(1, 0, 60);
  object.step();
  object.step();
  expect([object.isInScene(), log, errors]).toEqual([false, [], []]);
});

test('extra steps that cause one another without end are one fault', () => {
  const { add, errors } = stage();
  const object = add();
  object.again = () => {
    object.schedule(0, 'again');
    object.step();
  };
  object.process('again');
  expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining('events cause events')]);
});
