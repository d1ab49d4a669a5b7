import { Path, SceneObject } from 'flowstage';
import { defer, repeat, tap } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { KINDS } from './action-kinds.ts';
import { box, clip, ledger, stage } from './stage.ts';

describe.each(KINDS)('a %s', (_kind, start$) => {
  test.each([
    [1000, 60],
    [0, 1],
    [1, 1],
    [25, 2],
    [50, 3],
    [300_000, 18_000],
  ])('of %d ms ends once, at step %d', (ms, step) => {
    const { world, add, watch, log, errors } = stage();
    const object = add({ sprites: [box()] });
    watch(start$(object, ms));
    expect(log).toEqual([]);
    world.step(step + 540);
    expect([log, errors]).toEqual([[`${step} done`], []]);
    expect([object.getPosition().x, object.getRotation(), object.getSprite().getOpacity()]).not.toContain(Number.NaN);
  });

  test('tells its waiter at once when its object is removed', () => {
    const { world, add, watch, log } = stage();
    const { open } = ledger(world);
    const object = add();
    watch(start$(object, 1000));
    world.step(20);
    world.remove(object);
    expect([log, open.size]).toEqual([['20 removed'], 0]);
    world.step(100);
    expect(log).toHaveLength(1);
  });

  test('ends in the order of starting, even if an end handler removes its object', () => {
    const { world, add, note, log } = stage();
    const objects = Object.fromEntries(['C', 'B', 'A'].map((name) => [name, add({ name })]));
    for (const name of ['A', 'B', 'C']) {
      const complete = () => {
        note(name);
        world.remove('A');
      };
      start$(objects[name], 500).subscribe({ complete });
    }
    world.step(60);
    expect(log).toEqual(['30 A', '30 B', '30 C']);
  });

  test('that restarts itself takes its whole time at each pass', () => {
    const { world, add, note, log } = stage();
    const object = add();
    object.run(defer(() => start$(object, 400)).pipe(tap({ complete: () => note('end') }), repeat()));
    world.step(80);
    expect(log).toEqual(['24 end', '48 end', '72 end']);
  });

  test('is not hurried by a long sleep', () => {
    const { world, add, watch, log } = stage();
    watch(start$(add(), 100));
    expect([world.advance(10_000), world.advance(0), log]).toEqual([5, 0, []]);
    world.advance(1000 / 60);
    expect(log).toEqual(['6 done']);
  });

  test('leaves nothing behind when 1,000 objects come and go within one step', () => {
    const { world, add, watch, log } = stage();
    const { open, faults } = ledger(world);
    add()
      .wait$(0)
      .subscribe(() => {
        for (let i = 0; i < 1000; i++) {
          const object = add();
          watch(start$(object, 100));
          world.remove(object);
        }
      });
    world.step(60);
    expect(log).toEqual(Array(1000).fill('1 removed'));
    expect([open.size, faults, world.objects().length]).toEqual([0, [], 1]);
  });

  test('carries on when the handler of another object throws', () => {
    const { world, add, watch, log, errors } = stage();
    const thrower = add({ name: 'A' });
    thrower.fail = () => JSON.parse('{');
    thrower.schedule(10_000 / 60, 'fail');
    watch(start$(add(), 1000));
    world.step(60);
    expect(log).toEqual(['60 done']);
    expect(errors).toMatchObject([{ object: 'A', step: 10, event: 'fail' }]);
  });

  test('waits while its clock is paused, and other clocks run on', () => {
    const { world, add, watch, log } = stage();
    watch(start$(add({ clock: 'game' }), 1000), 'fuse ');
    watch(start$(add(), 1000), 'other ');
    world.step(20);
    world.clock('game').pause();
    world.step(100);
    world.clock('game').resume();
    world.step(100);
    expect(log).toEqual(['60 other done', '160 fuse done']);
  });

  test.each([
    [2, 30],
    [0.5, 120],
    [0.1, 600],
    [0.3, 200],
    [1000, 1],
  ])('on a clock of scale %d ends at step %d', (scale, step) => {
    const { world, add, watch, log } = stage();
    world.clock().scale = scale;
    watch(start$(add(), 1000));
    world.step(700);
    expect(log).toEqual([`${step} done`]);
  });

  test('keeps its progress when its object changes clock', () => {
    const { world, add, watch, log } = stage();
    world.clock('fast').scale = 2;
    const object = add();
    watch(start$(object, 1000));
    world.step(20);
    object.clock = 'fast';
    world.step(100);
    expect(log).toEqual(['40 done']);
  });

  test('that starts in any phase of a step first advances in the next', () => {
    const { world, add, watch, log } = stage();
    const trigger = add();
    const start = () => watch(start$(add(), 100));
    world.event$('go').subscribe(start);
    world.input('go');
    trigger.moveTo$(0, 0, 1).subscribe({ complete: start });
    trigger.wait$(0).subscribe(start);
    world.frame$.subscribe((step) => step === 1 && start());
    world.step(20);
    expect(log).toEqual(Array(4).fill('7 done'));
  });

  test('that is started before its object is added begins then', () => {
    const { world, watch, log } = stage({ stepsPerSecond: 30 });
    const object = new SceneObject();
    watch(start$(object, 1000));
    world.step(10);
    world.add(object);
    world.step(60);
    expect(log).toEqual(['40 done']);
  });

  test('is cancelled where it stands by unsubscribing, with no event', () => {
    const { world, add, watch, log } = stage();
    const { open } = ledger(world);
    const object = add({ sprites: [box()] });
    const subscription = watch(start$(object, 1000));
    world.step(20);
    world.trace$.subscribe((entry) => entry.type === 'event' && log.push(entry.name));
    subscription.unsubscribe();
    const before = object.serialize();
    world.step(100);
    expect([object.serialize(), log, open.size]).toEqual([before, [], 0]);
  });
});

test('a move to where the object stands completes once, at step 1', () => {
  const { world, add, note, log } = stage();
  const object = add({ position: { x: 40, y: 40 } });
  object.onMoveComplete = ({ arrived }) => note(arrived);
  object.moveTo(40, 40, 120);
  expect(object.getVelocity()).toEqual({ x: 0, y: 0 });
  world.step(5);
  expect([log, object.getPosition()]).toEqual([['1 true'], { x: 40, y: 40 }]);
});

test('a fade calls back once', () => {
  const { world, add, note, log } = stage();
  const object = add({ sprites: [box()] });
  object.fadeOut(1, () => note('faded'));
  world.step(600);
  expect([log, object.isVisible()]).toEqual([['60 faded'], false]);
});

test('a clip may replay itself from its end handler', () => {
  const { world, add, note, log } = stage();
  const object = add({ sprites: [{ animations: { wave: clip(4, 10) } }] });
  object.onAnimationEnd = ({ name }) => {
    note(name);
    object.playAnimation(name);
  };
  object.playAnimation('wave');
  world.step(80);
  expect(log).toEqual(['24 wave', '48 wave', '72 wave']);
});

test('every frame that falls inside a step gets its event, in order', () => {
  const { world, add, note, log } = stage();
  const object = add({ sprites: [{ animations: { a: clip(3, undefined, { frameDurationsMs: [105, 5, 1000] }) } }] });
  object.onAnimationFrame = ({ frame }) => note(frame);
  object.onAnimationEnd = () => note('end');
  object.playAnimation('a');
  world.step(100);
  expect(log).toEqual(['7 1', '7 2', '67 end']);
});

test('an interval keeps its remainder, and ticks several times in a step if it must', () => {
  const { world, add } = stage();
  const object = add();
  const [slow, fast] = [[], []];
  object.tick = () => slow.push(world.stepCount);
  object.interval(25, 'tick');
  object.interval$(1).subscribe((count) => fast.push(count));
  world.step(60);
  expect([slow.slice(0, 4), slow.length]).toEqual([[2, 3, 5, 6], 40]);
  expect(fast).toEqual([...Array(1000).keys()]);
});

test('an interval can be unscheduled from its own handler', () => {
  const { world, add, note, log } = stage();
  const object = add();
  object.tick = () => {
    note('tick');
    object.unschedule('tick');
  };
  object.interval(1, 'tick');
  world.step(10);
  expect(log).toEqual(['1 tick']);
});

test('a variance never takes an interval below 1 ms', () => {
  const { world, add } = stage();
  const ticks = new Map();
  add()
    .interval$(2, 50)
    .subscribe(() => ticks.set(world.stepCount, (ticks.get(world.stepCount) ?? 0) + 1));
  world.step(600);
  expect(ticks.size).toBeGreaterThan(100);
  expect(Math.max(...ticks.values())).toBeLessThanOrEqual(17);
});

test('face takes the shorter way, and rotateTo the way of its sign', () => {
  const { world, add, watch, log } = stage();
  const degree = Math.PI / 180;
  watch(add({ rotation: 350 * degree }).face$(10 * degree, 60 * degree), 'face ');
  watch(add({ rotation: 350 * degree }).rotateTo$(10 * degree, -60 * degree), 'rotateTo ');
  world.step(400);
  expect(log).toEqual(['20 face done', '340 rotateTo done']);
});

test('a path is on time, and its end handler sees the last node exactly', () => {
  const { world, add, note, log } = stage();
  const object = add();
  object.onPathEnd = () => note(JSON.stringify(object.getPosition()));
  object.setPath(new Path([{ position: { x: 100, y: 100 }, duration: 0.1 }, { position: { x: 400, y: 400 } }]));
  world.step(3);
  expect(object.getPosition()).toEqual({ x: 250, y: 250 });
  world.step(9);
  expect(log).toEqual(['6 {"x":400,"y":400}']);
});

test('a step runs input, motion, animations, timers, updates and overlaps, in that order', () => {
  const { world, add, log } = stage();
  const object = add({ sprites: [box(20, 20, { animations: { a: clip(1, 60) } })] });
  add({ sprites: [box()] });
  const order = ['key', 'onMoveComplete', 'onAnimationEnd', 'due', 'onUpdate', 'onOverlap'];
  for (const name of order) object[name] = () => log.push(name);
  object.schedule(0, 'due');
  object.playAnimation('a');
  object.moveTo(1, 0, 60);
  world.input('key');
  world.step();
  expect(log).toEqual(order);
});

test('a phase moves everything before it delivers any event', () => {
  const { world, add, note, log } = stage();
  const [a, b] = [add(), add()];
  a.onMoveComplete = () => note(`${b.getPosition().x} ${b.isMoving()}`);
  a.moveTo(1, 0, 60);
  b.tween({ position: { x: 5, y: 0 } }, 0);
  world.step();
  expect(log).toEqual(['1 5 false']);
});

test.each([30, 60, 75, 144, 240])('a screen of %d Hz gets 60 steps a second', (rate) => {
  const { world } = stage();
  for (let frame = 0; frame < rate * 10; frame++) world.advance(1000 / rate);
  expect([world.stepCount, world.time]).toEqual([600, 10_000]);
});
