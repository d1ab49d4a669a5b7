import { defineBehavior, SaveError } from 'flowstage';
import { debounce, delay, distinctUntilChanged, scan, switchAction, take, throttle } from 'flowstage/operators';
import { concat, debounceTime, map, merge, mergeMap, of, Subject, share, tap } from 'rxjs';
import { expect, test } from 'vitest';
import { stage } from '../stage.ts';

const count = () => scan((total) => total + 1, 0);

/** A world with one object, whose one behaviour logs what each of its effects emits. */
function game(effects, { exact = true, save = undefined } = {}) {
  const logged = (behavior) => effects(behavior).map((source) => source.pipe(tap((value) => scene.note(value))));
  const scene = stage({ behaviors: [defineBehavior({ name: 'Gun', exact, effects: logged })] });
  if (save) scene.world.restore(JSON.stringify(save));
  else scene.add({ name: 'gun', behaviors: ['Gun'] });
  return scene;
}

function after(steps, effects, options = {}) {
  const { world } = game(effects, options);
  world.emit('ping', 'early');
  world.step(steps);
  return world.snapshot();
}

test('a restore emits no present value, repeats no finished effect, and takes no random number', () => {
  const effects = ({ owner, world }) => [
    world.state$.pipe(distinctUntilChanged(), count()),
    owner.position$.pipe(map(() => 'moved')),
    of('once'),
    of('late').pipe(delay(100)),
    owner.wait$(100 + world.random()).pipe(map(() => world.random())),
  ];
  const first = game(effects);
  first.world.step(3);
  const second = game(effects, { save: first.world.snapshot() });
  for (const { world } of [first, second]) {
    world.update(() => ({ gold: 1 }));
    world.step(10);
  }
  expect(first.log.slice(0, 5)).toEqual(['0 1', '0 moved', '0 once', '3 2', '6 late']);
  expect(second.log).toEqual(first.log.slice(3));
});

test('a rewind subscribes again only to the exact effects that have changed shape', () => {
  const subscribed = [];
  const counted = (name, source) => source.pipe(tap({ subscribe: () => subscribed.push(name) }));
  const { world, log } = game(({ owner, world }) => [
    counted('take', world.event$('ping').pipe(take(1))),
    counted('steady', world.event$('ping').pipe(count(), throttle(10))),
    counted('switch', world.event$('ping').pipe(switchAction(() => owner.wait$(10)))),
  ]);
  world.event$('ping').subscribe(() => log.push('outside'));
  const checkpoint = world.checkpoint();
  for (let round = 0; round < 3; round++) {
    world.emit('ping', 'first');
    world.step(2);
    expect(log.splice(0)).toEqual(['0 first', '0 1', 'outside', '1 undefined']);
    world.rewind(checkpoint);
  }
  expect(subscribed).toEqual(['take', 'steady', 'switch', 'take', 'take', 'take']);
});

test('effects that are not exact start again at a restore and a rewind, in their old place', () => {
  const effects = ({ world }) => [world.event$('ping').pipe(count(), delay(50)), world.event$('ping').pipe(count())];
  const { world, log, errors } = game(effects, { exact: false });
  world.event$('ping').subscribe(() => log.push('outside'));
  world.emit('ping');
  const [checkpoint, save] = [world.checkpoint(), world.snapshot()];
  expect([save.restarted, save.unsaved]).toEqual([['object "gun": the effects of Gun'], []]);
  expect(save.objects[0].actions).toBeUndefined();
  world.rewind(checkpoint);
  world.step(1);
  world.emit('ping');
  world.step(9);
  expect([log, errors]).toEqual([['0 1', 'outside', '1 1', 'outside', '4 1'], []]);
});

test('a rewind takes back the operators of a subscription made with run', () => {
  const { world, add, log, note } = stage();
  add().run(world.event$('ping').pipe(count(), debounce(50), tap(note)));
  world.emit('ping');
  const checkpoint = world.checkpoint();
  world.step(5);
  world.emit('ping');
  world.rewind(checkpoint);
  world.step(9);
  expect(log).toEqual(['3 1', '3 1']);
});

test.each([
  ['work on world.scheduler', ({ world }) => world.event$('ping').pipe(debounceTime(500, world.scheduler))],
  ['a later action', ({ owner }) => concat(owner.wait$(10), owner.wait$(500))],
  ['an action for a present value', ({ owner }) => owner.state$.pipe(mergeMap(() => owner.wait$(500)))],
  ['a shared count', ({ world }) => world.event$('ping').pipe(count(), share())],
  ['an inner stream', ({ world }) => world.event$('ping').pipe(switchAction(() => new Subject()))],
])('an exact effect with %s is listed and starts again, while its neighbour carries on', (_name, inexact) => {
  const effects = (behavior) => [inexact(behavior), behavior.owner.interval$(100)];
  const save = after(8, effects);
  expect([save.restarted, save.unsaved]).toEqual([[expect.stringContaining('the effects of Gun, which keep')], []]);
  const { world, log, errors } = game(effects, { save });
  world.step(4);
  expect([log.at(-1), errors]).toEqual(['12 1', []]);
});

const ticks = ({ owner }, ms = 100) => owner.interval$(ms);

test.each([
  ['another operator', (behavior) => [ticks(behavior).pipe(take(9), count())], ['14 1']],
  ['one operator fewer', (behavior) => [ticks(behavior)], ['14 0']],
  ['another interval', (behavior) => [ticks(behavior, 50).pipe(count())], ['11 1', '14 2']],
  ['another source', (behavior) => [merge(ticks(behavior), behavior.world.event$('x')).pipe(count())], ['14 1']],
  ['one more effect', (behavior) => [ticks(behavior).pipe(count()), of('new')], ['8 new', '14 1']],
  ['no effects', () => [], []],
  ['only another map', (behavior) => [ticks(behavior).pipe(count(), map(String))], ['12 2']],
])('a save opens in a patch with %s, and leaves no timer behind', (_name, patched, expected) => {
  const { world, log, errors } = game(patched, { save: after(8, (behavior) => [ticks(behavior).pipe(count())]) });
  world.step(6);
  expect([log, errors]).toEqual([expected, []]);
  expect(world.snapshot().objects[0].actions?.length ?? 0).toBe(Math.min(expected.length, 1));
});

test('a patch may lower a take, make a behaviour inexact, or throw', () => {
  const save = after(14, (behavior) => [ticks(behavior).pipe(take(5))]);
  const outcomes = [
    game((behavior) => [ticks(behavior).pipe(take(2))], { save }),
    game((behavior) => [ticks(behavior).pipe(take(5))], { save, exact: false }),
    game(({ world }) => [world.get('gone').state$], { save }),
  ].map(({ world, log, errors }) => {
    world.step(6);
    return [log, errors.length, world.snapshot().objects[0].actions?.length];
  });
  expect(outcomes).toEqual([
    [[], 0, undefined],
    [['20 0'], 0, undefined],
    [[], 1, undefined],
  ]);
});

test('state that a save cannot hold is listed with its place', () => {
  const { unsaved } = after(0, ({ world }) => [world.event$('ping').pipe(scan(() => new Date(0), null))]);
  expect(unsaved).toEqual(['object "gun", behaviour Gun: scan.total holds an instance of Date']);
});

test('damaged effects are refused, and change nothing', () => {
  const effects = ({ world }) => [world.event$('ping').pipe(delay(100))];
  const { world } = game(effects);
  const before = world.snapshot();
  const bad = [5, [5], [[{}]], [[{ kind: 'delay', state: 3 }]], [[{ kind: 'a', activities: [{ kind: 'idle' }] }]]];
  for (const damage of [...bad, [[{ kind: 'delay', activities: [{ kind: 'action', id: 99 }] }]]]) {
    const save = after(1, effects);
    save.objects[0].behaviors[0].effects = damage;
    expect(() => world.restore(save)).toThrow(SaveError);
  }
  expect(world.snapshot()).toEqual(before);
});

test('exact must be true or false', () => {
  expect(() => defineBehavior({ name: 'Gun', exact: 'yes' })).toThrow('Gun: exact must be true or false');
});

test('an action that waits for its object to go live is saved with its effect', () => {
  const effects = ({ world }) => [world.event$('ping').pipe(switchAction(() => world.get('mould').wait$(50)))];
  const first = game(effects);
  first.add({ name: 'mould', isTemplate: true });
  first.world.emit('ping');
  const { world, log, errors } = game(effects, { save: first.world.snapshot() });
  world.get('mould').setAsTemplate(false);
  world.step(5);
  expect([log, errors]).toEqual([['3 undefined'], []]);
});
