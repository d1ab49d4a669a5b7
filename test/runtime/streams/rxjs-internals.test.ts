import { catchError, config, EMPTY, Observable, repeat, tap } from 'rxjs';
import { expect, onTestFinished, test } from 'vitest';
import { createWorld, SceneObject } from '../../../runtime/index.ts';
import { callbacksOf, dropsValues } from '../../../runtime/kernel/rxjs-internals.ts';

function isDropped(operators, observer) {
  let dropped: unknown;
  new Observable((subscriber) => {
    dropped = dropsValues(subscriber);
  })
    .pipe(...operators)
    .subscribe(observer);
  return dropped;
}

test('progress is withheld only from a pipeline in which nothing could see it', () => {
  const passing = [catchError(() => EMPTY), repeat(2)];
  expect(isDropped(passing, { complete() {} })).toBe(true);
  expect(isDropped(passing, () => {})).toBe(false);
  expect(isDropped([tap(() => {}), ...passing], { complete() {} })).toBe(false);
  expect(isDropped([...passing, tap(() => {})], { complete() {} })).toBe(false);
});

test('only a function that was given straight to subscribe is called directly', () => {
  const next = () => {};
  const found = [];
  const source = new Observable((subscriber) => void found.push(callbacksOf(subscriber)?.next));
  source.subscribe(next);
  source.subscribe({ next });
  source.pipe(tap(next)).subscribe(next);
  expect(found).toEqual([next, undefined, undefined]);
});

test('a sole subscriber that throws is reported by RxJS, and goes on hearing until it unsubscribes', async () => {
  const reported = new Promise((resolve) => Object.assign(config, { onUnhandledError: resolve }));
  onTestFinished(() => void Object.assign(config, { onUnhandledError: null }));
  const object = createWorld().add(new SceneObject());
  const heard = [];
  const subscription = object.event$('ring').subscribe((data) => {
    if (heard.push(data) === 1) throw new Error('deaf');
    subscription.unsubscribe();
  });
  for (const data of [1, 2, 3]) object.process('ring', data);
  expect([heard, (await reported).message]).toEqual([[1, 2], 'deaf']);
});
