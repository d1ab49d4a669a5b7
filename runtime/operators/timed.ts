import type { MonoTypeOperatorFunction, ThrottleConfig } from 'rxjs';
import { TOLERANCE } from '../kernel/clock.ts';
import { atLeast } from '../kernel/require.ts';
import { ownerOf } from '../scene/effects.ts';
import type { Entity } from '../scene/entity.ts';
import { Timer } from '../scene/timer.ts';
import { defineOperator } from './define-operator.ts';

function clockOwner(subscriber: unknown, name: string): Entity {
  const owner = ownerOf(subscriber);
  if (owner) return owner;
  throw new Error(`${name} needs an object's clock: subscribe with object.run, in a behaviour's effects or in a node`);
}

/**
 * Emits a value, and then drops all others for `ms` milliseconds on the owner's clock. With `trailing`, the last one
 * dropped is emitted when that time is up; with `leading: false`, the first is held back too.
 */
export function throttle<Value>(
  ms: number,
  { leading = true, trailing = false }: ThrottleConfig = {},
): MonoTypeOperatorFunction<Value> {
  atLeast(0, ms, 'throttle: ms');
  return defineOperator({
    name: 'throttle',
    state: () => ({ held: [] as Value[] }),
    handlers({ subscriber, segment, state: { held } }) {
      const owner = clockOwner(subscriber, 'throttle');
      let isComplete = false;
      const send = (value: Value): void => {
        subscriber.next(value);
        if (!isComplete) segment.start(new Timer(owner, ms));
      };
      return {
        next(value) {
          const isOpen = segment.activities.length === 0;
          if (isOpen && leading) return send(value);
          if (trailing) held[0] = value;
          if (isOpen) segment.start(new Timer(owner, ms));
        },
        settle(_timer, outcome) {
          if (outcome !== 'done') return;
          if (held.length > 0) send(held.pop() as Value);
          if (isComplete) subscriber.complete();
        },
        complete() {
          isComplete = true;
          if (held.length === 0) subscriber.complete();
        },
      };
    },
  });
}

/** Emits the latest value once `ms` milliseconds on the owner's clock have passed without another, or the source ends. */
export function debounce<Value>(ms: number): MonoTypeOperatorFunction<Value> {
  atLeast(0, ms, 'debounce: ms');
  return defineOperator({
    name: 'debounce',
    // `at` is when the value came, in ticks from the start of the timer, so a change of clock does not disturb it.
    state: () => ({ value: undefined as Value | undefined, at: 0 }),
    handlers({ subscriber, segment, state }) {
      const owner = clockOwner(subscriber, 'debounce');
      const ageOf = (timer: Timer): number => (owner.live ? owner.clock.ticks - timer.start : 0);
      const send = (): void => {
        const { value } = state;
        state.value = undefined;
        subscriber.next(value as Value);
      };
      return {
        // One timer serves a whole burst: it is set again when it turns out to be early.
        next(value) {
          const timer = segment.activities[0] as Timer | undefined;
          state.value = value;
          state.at = timer ? ageOf(timer) : 0;
          if (!timer) segment.start(new Timer(owner, ms));
        },
        settle(timer, outcome) {
          if (outcome !== 'done' || owner.engine === null) return;
          state.at -= ageOf(timer as Timer);
          const ticksLeft = state.at + owner.engine.ticksIn(ms);
          if (ticksLeft > TOLERANCE) segment.start(new Timer(owner, (ticksLeft * 1000) / owner.engine.stepsPerSecond));
          else send();
        },
        complete() {
          if (segment.activities.length > 0) send();
          subscriber.complete();
        },
      };
    },
  });
}

/** Emits each value `ms` milliseconds later, on the owner's clock. It completes after the last; an error passes at once. */
export function delay<Value>(ms: number): MonoTypeOperatorFunction<Value> {
  atLeast(0, ms, 'delay: ms');
  return defineOperator({
    name: 'delay',
    // One for each timer.
    state: () => ({ values: [] as Value[] }),
    handlers({ subscriber, segment, state: { values } }) {
      const owner = clockOwner(subscriber, 'delay');
      let isComplete = false;
      return {
        next(value) {
          values.push(value);
          segment.start(new Timer(owner, ms));
        },
        settle(_timer, outcome, _detail, index) {
          const [value] = values.splice(index, 1);
          if (outcome !== 'done') return;
          subscriber.next(value);
          if (isComplete && values.length === 0) subscriber.complete();
        },
        complete() {
          isComplete = true;
          if (values.length === 0) subscriber.complete();
        },
      };
    },
  });
}
