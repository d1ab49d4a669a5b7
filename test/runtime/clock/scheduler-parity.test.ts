import { createWorld } from 'flowstage';
import * as rx from 'rxjs';
import { expect, test } from 'vitest';

const END_MS = 400;

/** What a pipeline gives in RxJS's virtual time, and in a world whose steps are one millisecond. */
function onBoth(play) {
  const [expected, actual] = [[], []] as string[][];
  const virtual = new rx.VirtualTimeScheduler(undefined, END_MS);
  play(virtual, (value) => expected.push(`${virtual.now()} ${value}`));
  virtual.flush();
  const world = createWorld({ stepsPerSecond: 1000 });
  play(world.scheduler, (value) => actual.push(`${world.scheduler.now()} ${value}`));
  world.step(END_MS);
  return { expected, actual };
}

const keys = (s) => rx.merge(...[11, 23, 31, 97, 190, 207].map((ms) => rx.timer(ms, s).pipe(rx.map(() => ms))));
const OPERATORS = {
  timer: (ms, s) => rx.timer(ms, s),
  'a repeating timer': (ms, s) => rx.timer(7, ms, s),
  interval: (ms, s) => rx.interval(ms, s),
  delay: (ms, s) => keys(s).pipe(rx.delay(ms, s)),
  debounceTime: (ms, s) => keys(s).pipe(rx.debounceTime(ms, s)),
  throttleTime: (ms, s) => keys(s).pipe(rx.throttleTime(ms, s, { leading: true, trailing: true })),
  auditTime: (ms, s) => keys(s).pipe(rx.auditTime(ms, s)),
  sampleTime: (ms, s) => keys(s).pipe(rx.sampleTime(ms, s)),
  bufferTime: (ms, s) => keys(s).pipe(rx.bufferTime(ms, null, 2, s)),
  windowTime: (ms, s) => keys(s).pipe(rx.windowTime(ms, 70, s), rx.mergeMap(rx.toArray())),
  timeout: (ms, s) => keys(s).pipe(rx.timeout({ each: ms, scheduler: s, with: () => rx.of('late') })),
  observeOn: (ms, s) => keys(s).pipe(rx.observeOn(s, ms)),
  subscribeOn: (ms, s) => keys(s).pipe(rx.subscribeOn(s, ms)),
};

test.each(Object.entries(OPERATORS))('%s agrees with virtual time, with an infinite delay too', (_name, make) => {
  for (const ms of [15, 50, 1e300, Infinity]) {
    const { expected, actual } = onBoth((s, note) =>
      make(ms, s).subscribe({ next: note, error: note, complete: () => note('end') }),
    );
    expect(actual).toEqual(expected);
    if (ms === 50) expect(actual.length).toBeGreaterThan(0);
  }
});

test('an action that has run stays open, and can be scheduled again', () => {
  const { expected, actual } = onBoth((s, note) => {
    const action = s.schedule(note, 10, 'first');
    action.add(() => note('closed'));
    s.schedule(() => action.schedule('again', 10), 30);
    s.schedule(() => action.unsubscribe(), 60);
    s.schedule(() => action.schedule('never', 10), 70);
  });
  expect([actual, expected]).toEqual(Array(2).fill(['10 first', '40 again', '60 closed']));
});

test('scheduling a waiting action again replaces its delay, and an infinite one parks it', () => {
  const world = createWorld({ stepsPerSecond: 1000 });
  const log: string[] = [];
  const action = world.scheduler.schedule((state) => log.push(`${world.time} ${state}`), 10, 'a');
  const again = (state, ms) => (action as rx.SchedulerAction<string>).schedule(state, ms);
  again('b', Infinity);
  world.step(20);
  expect(world.snapshot().unsaved).toEqual([]);
  again('c', -Infinity);
  world.step(20);
  expect(log).toEqual(['21 c']);
});

test('work that throws is closed, even if it has scheduled itself again', () => {
  const world = createWorld({ stepsPerSecond: 1000 });
  const errors: unknown[] = [];
  world.error$.subscribe(({ cause }) => errors.push(cause));
  const action = world.scheduler.schedule(function () {
    this.schedule(undefined, 5);
    throw 'oops';
  }, 5);
  world.step(50);
  expect([errors, action.closed]).toEqual([['oops'], true]);
});
