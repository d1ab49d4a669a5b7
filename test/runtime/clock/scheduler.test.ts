import {
  auditTime,
  bufferTime,
  debounceTime,
  delay,
  interval,
  observeOn,
  of,
  Subject,
  take,
  throttleTime,
  timer,
} from 'rxjs';
import { expect, test } from 'vitest';
import { collect, ledger, stage } from '../stage.ts';

test.each([
  ['timer', (s) => timer(1000, s), ['60 0']],
  ['a timer of no length', (s) => timer(0, s), ['1 0']],
  ['a repeating timer', (s) => timer(100, 50, s).pipe(take(3)), ['6 0', '9 1', '12 2']],
  ['interval', (s) => interval(25, s).pipe(take(4)), ['2 0', '3 1', '5 2', '6 3']],
  ['delay', (s) => of('a', 'b').pipe(delay(500, s)), ['30 a', '30 b']],
  ['observeOn', (s) => of('a', 'b').pipe(observeOn(s)), ['1 a', '1 b']],
  ['debounceTime', (s, keys$) => keys$.pipe(debounceTime(100, s)), ['14 8', '26 20']],
  ['throttleTime', (s, keys$) => keys$.pipe(throttleTime(100, s)), ['1 1', '8 8', '20 20']],
  ['auditTime', (s, keys$) => keys$.pipe(auditTime(100, s)), ['7 4', '14 8', '26 20']],
  ['bufferTime', (s, keys$) => keys$.pipe(bufferTime(200, s), take(2)), ['12 1,4,8', '24 20']],
])('%s runs on game time, and leaves no timer', (_name, make, lines) => {
  const { world, note, log, errors } = stage();
  const { open, faults } = ledger(world);
  const keys$ = new Subject();
  make(world.scheduler, keys$).subscribe(note);
  for (let step = 1; step <= 100; step++) {
    world.step();
    if ([1, 4, 8, 20].includes(step)) keys$.next(step);
  }
  expect([log, errors, faults, open.size]).toEqual([lines, [], [], 0]);
});

test('debounceTime is exact from whichever step it starts', () => {
  const { world } = stage();
  const waits = new Set();
  world
    .event$('key')
    .pipe(debounceTime(50, world.scheduler))
    .subscribe((step) => waits.add(world.stepCount - step));
  for (let i = 0; i < 3000; i++) {
    world.emit('key', world.stepCount);
    world.step(1 + (i % 5));
  }
  expect([...waits]).toEqual([3]);
});

test('an interval does not drift, and follows the main clock', () => {
  const { world } = stage();
  const ticks = collect(interval(7, world.scheduler));
  world.step(4200);
  world.clock().pause();
  world.step(100);
  expect([ticks.length, world.scheduler.now()]).toEqual([10_000, 70_000]);
});

test('work that throws is reported, and work that ran is traced as done', () => {
  const { world, errors } = stage();
  const trace = collect(world.trace$);
  world.scheduler.schedule(() => JSON.parse('{'), 10);
  timer(10, world.scheduler).subscribe();
  world.scheduler.schedule(() => {}, 10).unsubscribe();
  world.step(5);
  expect(errors).toHaveLength(1);
  expect(trace.map(({ status }) => status).filter((status) => status && status !== 'start')).toEqual([
    'cancelled',
    'done',
    'done',
  ]);
});
