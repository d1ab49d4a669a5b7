import fc from 'fast-check';
import { defineNode, sequence } from 'flowstage';
import * as ours from 'flowstage/operators';
import * as rx from 'rxjs';
import { expect, test } from 'vitest';
import { collect, stage } from '../stage.ts';

const ms = fc.oneof(fc.constantFrom(0, 50, 100, 1000 / 60), fc.integer({ min: 0, max: 200 }));
const config = fc.record({ leading: fc.boolean(), trailing: fc.boolean() });
const actionFor = (owner) => (value, index) =>
  [
    owner.wait$(value * 20),
    owner.moveTo$(value * 3, index, 90),
    owner.interval$(40),
    rx.of(value, index),
    sequence(owner.wait$(30), owner.moveTo$(0, value, 90)),
  ][value % 5];
const mix = (total, value, index) => total * 2 + value - index;
const near = (a, b) => Math.abs(a - b) < 2;

/** For each operator: its arguments, and then it and its namesake. */
const PAIRS = {
  throttle: [ms, (t) => ours.throttle(t), (t, { world }) => rx.throttleTime(t, world.scheduler)],
  'throttle with options': [
    fc.tuple(ms, config),
    ([t, edges]) => ours.throttle(t, edges),
    ([t, edges], { world }) => rx.throttleTime(t, world.scheduler, edges),
  ],
  // At 1000 / 60, a rounding error in `now()` costs debounceTime a step.
  debounce: [ms.map(Math.round), (t) => ours.debounce(t), (t, { world }) => rx.debounceTime(t, world.scheduler)],
  delay: [ms, (t) => ours.delay(t), (t, { world }) => rx.delay(t, world.scheduler)],
  scan: [fc.array(fc.nat(5), { maxLength: 1 }), (seed) => ours.scan(mix, ...seed), (seed) => rx.scan(mix, ...seed)],
  take: [fc.integer({ min: -1, max: 8 }), (count) => ours.take(count), (count) => rx.take(count)],
  distinct: [fc.constantFrom(undefined, (value) => value % 3), (key) => ours.distinct(key), (key) => rx.distinct(key)],
  distinctUntilChanged: [
    fc.constantFrom([], [near], [undefined, (value) => value % 2]),
    (given) => ours.distinctUntilChanged(...given),
    (given) => rx.distinctUntilChanged(...given),
  ],
  switchAction: [
    fc.constant(null),
    (_, { owner }) => ours.switchAction(actionFor(owner)),
    (_, { owner }) => rx.switchMap(actionFor(owner)),
  ],
};

const script = fc.record({
  sends: fc.array(fc.record({ after: fc.nat(8), value: fc.nat(7), byTimer: fc.option(ms) }), { maxLength: 25 }),
  end: fc.constantFrom('never', 'complete', 'error'),
  scale: fc.constantFrom(1, 1, 0.5, 2.5),
});

function play(operatorFor, { sends, end, scale }) {
  const { world, add, log, note } = stage();
  world.clock().scale = scale;
  const owner = add();
  const source = new rx.Subject();
  owner.event$('send').subscribe(source);
  const shown = {
    next: (value) => note(JSON.stringify(value)),
    complete: () => note('end'),
    error: () => note('error'),
  };
  owner.run(source.pipe(operatorFor({ world, owner }), rx.tap(shown)));
  for (const { after, value, byTimer } of sends) {
    world.step(after);
    if (byTimer === null) owner.process('send', value);
    else owner.schedule(byTimer, 'send', value);
  }
  if (end !== 'never') source[end](new Error('failed'));
  world.step(40);
  return [log, owner.getPosition()];
}

test.each(Object.entries(PAIRS))('%s agrees with its RxJS namesake', (_name, [given, own, namesake]) => {
  const agrees = (args, input) => {
    expect(play((scene) => own(args, scene), input)).toEqual(play((scene) => namesake(args, scene), input));
  };
  fc.assert(fc.property(given, script, agrees), { seed: 16, numRuns: 150 });
});

test('outside an effect the timeless operators work, and cut an endless source short', () => {
  const source = rx.range(0, Infinity).pipe(rx.map((value) => value >> 1));
  const sums = ours.scan((sum, value) => sum + value);
  expect(collect(source.pipe(ours.distinctUntilChanged(), ours.distinct(), sums, ours.take(4)))).toEqual([0, 1, 3, 6]);
});

const TIMED = Object.entries({ throttle: ours.throttle, debounce: ours.debounce, delay: ours.delay });

test.each(TIMED)('%s refuses a bad time, and a subscriber with no clock', (name, timed) => {
  const { add, watch, log } = stage();
  watch(add().event$('ping').pipe(timed(10)));
  expect(log[0]).toContain(`${name} needs an object's clock: subscribe with object.run`);
  for (const bad of [-1, Number.NaN, '5']) expect(() => timed(bad)).toThrow(`${name}: ms`);
});

test("timed operators find the owner's clock inside switchMap, above share, and in a node", () => {
  const slow = defineNode({
    name: 'slow',
    run: () =>
      rx.of(1).pipe(
        ours.delay(100),
        rx.tap(() => note('node')),
      ),
  });
  const { world, add, log, note, errors } = stage({ nodes: [slow] });
  world.clock().pause();
  world.clock('slow').scale = 0.5;
  const owner = add({ clock: 'slow', flowChart: { flow: 1, nodes: { a: { do: 'slow' } } } });
  const ping$ = owner.event$('ping');
  owner.run(
    ping$.pipe(
      rx.switchMap(() => rx.of('inner').pipe(ours.delay(100))),
      rx.tap(note),
    ),
  );
  owner.run(ping$.pipe(ours.debounce(100), rx.share(), rx.tap(note)));
  owner.process('ping', 'shared');
  world.step(20);
  expect([log, errors]).toEqual([['12 node', '12 inner', '12 shared'], []]);
});

test('switchAction outlives an interruption, and null only cancels', () => {
  const { world, add, errors } = stage();
  const owner = add();
  owner.run(owner.event$('go').pipe(ours.switchAction((x) => (x === null ? null : owner.moveTo$(x, 0, 60)))));
  for (const stop of [() => owner.stopMoving(), () => owner.process('go', null)]) {
    owner.process('go', 100);
    world.step(5);
    stop();
    world.step(5);
  }
  expect([Math.round(owner.getPosition().x), errors]).toEqual([10, []]);
  owner.run(rx.of(1).pipe(ours.switchAction(() => undefined)));
  expect(errors[0].message).toContain('switchAction: what actionFor returns');
});
