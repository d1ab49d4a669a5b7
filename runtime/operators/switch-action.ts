import { isObservable, type Observable, type OperatorFunction, type Subscription } from 'rxjs';
import { pipelineAround } from '../kernel/pipeline.ts';
import { refuse } from '../kernel/require.ts';
import type { Action } from '../scene/action.ts';
import { ActionInterrupted, ActionStream } from '../scene/action-stream.ts';
import { defineOperator } from './define-operator.ts';
import { requireFunction } from './memory.ts';

/**
 * Starts an action for each value, cancels the last one, and emits what the action emits. `actionFor` gives a `$` action,
 * `sequence`, `together` or `loop`; or null, only to cancel. If an action is interrupted, the next value starts another.
 */
export function switchAction<Value, Out>(
  actionFor: (value: Value, index: number) => Observable<Out> | null,
): OperatorFunction<Value, Out> {
  requireFunction(actionFor, 'switchAction: actionFor');
  return defineOperator({
    name: 'switchAction',
    state: () => ({ count: 0 }),
    relaysProgress: true,
    handlers({ subscriber, segment, state }) {
      let isComplete = false;
      /** To any other Observable, which works as in `switchMap`, and cannot be saved. */
      let other: Subscription | undefined;
      const progress = (value: unknown): void => subscriber.next(value as Out);
      const completeIfDue = (): void => {
        if (isComplete && segment.activities.length === 0 && (other?.closed ?? true)) subscriber.complete();
      };
      const otherEnded = (): void => {
        other = undefined;
        completeIfDue();
      };
      const observer = {
        downstream: subscriber,
        next: progress,
        complete: otherEnded,
        error: (error: unknown) => (error instanceof ActionInterrupted ? otherEnded() : subscriber.error(error)),
      };
      return {
        progress,
        next(value) {
          segment.cancel();
          other?.unsubscribe();
          const action = actionFor(value, state.count++);
          if (action instanceof ActionStream) {
            if (!action.entity.removed) segment.start(action.create());
          } else if (isObservable(action)) {
            other = action.subscribe(observer);
            subscriber.add(other);
            if (!other.closed) pipelineAround(subscriber)?.loseTrack();
          } else if (action !== null) refuse('switchAction: what actionFor returns', 'an action or null', action);
        },
        settle(action, outcome, detail) {
          if (outcome === 'error') return subscriber.error(detail);
          if (outcome === 'done' && (action as Action).kind === 'timer') progress(undefined);
          completeIfDue();
        },
        complete() {
          isComplete = true;
          completeIfDue();
        },
      };
    },
  });
}
