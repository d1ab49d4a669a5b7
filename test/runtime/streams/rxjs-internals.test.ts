import { catchError, EMPTY, Observable, repeat, tap } from 'rxjs';
import { expect, test } from 'vitest';
import { dropsValues } from '../../../runtime/kernel/rxjs-internals.ts';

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
