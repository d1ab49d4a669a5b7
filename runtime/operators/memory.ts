import { EMPTY, type MonoTypeOperatorFunction, type OperatorFunction } from 'rxjs';
import { refuse } from '../kernel/require.ts';
import { defineOperator } from './define-operator.ts';

export function requireFunction(value: unknown, name: string): void {
  if (typeof value !== 'function') refuse(name, 'a function', value);
}

/** Emits the running total of `accumulate`. With no seed, the first value is the first total. Saves hold the total. */
export function scan<Value>(
  accumulate: (total: Value, value: Value, index: number) => Value,
): MonoTypeOperatorFunction<Value>;
/** The same, starting from `seed`. Return a new total each time: all subscriptions share the seed. */
export function scan<Value, Total>(
  accumulate: (total: Total, value: Value, index: number) => Total,
  seed: Total,
): OperatorFunction<Value, Total>;
export function scan(
  accumulate: (total: unknown, value: unknown, index: number) => unknown,
  ...seed: unknown[]
): OperatorFunction<unknown, unknown> {
  requireFunction(accumulate, 'scan: accumulate');
  return defineOperator({
    name: 'scan',
    state: () => ({ count: 0, total: undefined as unknown }),
    handlers: ({ subscriber, state }) => ({
      next(value) {
        const index = state.count++;
        if (index > 0) state.total = accumulate(state.total, value, index);
        else state.total = seed.length > 0 ? accumulate(seed[0], value, index) : value;
        subscriber.next(state.total);
      },
    }),
  });
}

/** Emits the first `count` values, and then completes. */
export function take<Value>(count: number): MonoTypeOperatorFunction<Value> {
  if (typeof count !== 'number' || Number.isNaN(count)) refuse('take: count', 'a number', count);
  if (count <= 0) return () => EMPTY;
  return defineOperator({
    name: 'take',
    state: () => ({ count: 0 }),
    handlers: ({ subscriber, state }) => ({
      // A patch may have lowered the count.
      isSpent: state.count >= count,
      next(value) {
        if (++state.count > count) return;
        subscriber.next(value);
        if (state.count >= count) subscriber.complete();
      },
    }),
  });
}

/** Emits each value whose key, by default the value itself, has not come before. It remembers every key. */
export function distinct<Value>(keyOf: (value: Value) => unknown = (value) => value): MonoTypeOperatorFunction<Value> {
  requireFunction(keyOf, 'distinct: keyOf');
  return defineOperator({
    name: 'distinct',
    state: () => ({ keys: new Set() }),
    handlers: ({ subscriber, state: { keys } }) => ({
      next(value) {
        if (keys.size < keys.add(keyOf(value)).size) subscriber.next(value);
      },
    }),
  });
}

/** Emits each value that differs from the last one emitted: by `isSame`, or else by `===`. */
export function distinctUntilChanged<Value>(
  isSame?: (last: Value, value: Value) => boolean,
): MonoTypeOperatorFunction<Value>;
/** The same, comparing the values' keys. */
export function distinctUntilChanged<Value, Key>(
  isSame: ((last: Key, key: Key) => boolean) | undefined,
  keyOf: (value: Value) => Key,
): MonoTypeOperatorFunction<Value>;
export function distinctUntilChanged(
  isSame = (last: unknown, key: unknown) => last === key,
  keyOf = (value: unknown) => value,
): MonoTypeOperatorFunction<unknown> {
  requireFunction(isSame, 'distinctUntilChanged: isSame');
  requireFunction(keyOf, 'distinctUntilChanged: keyOf');
  return defineOperator({
    name: 'distinctUntilChanged',
    state: () => ({ hasKey: false, key: undefined as unknown }),
    handlers: ({ subscriber, state }) => ({
      next(value) {
        const key = keyOf(value);
        if (state.hasKey && isSame(state.key, key)) return;
        state.hasKey = true;
        state.key = key;
        subscriber.next(value);
      },
    }),
  });
}
