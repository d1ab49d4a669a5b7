import {
  catchError,
  ignoreElements,
  type MonoTypeOperatorFunction,
  Observable,
  type Subscriber,
  type Unsubscribable,
} from 'rxjs';
import type { Activity } from '../../flows/runner/activity.ts';
import { RECORD } from '../kernel/internals.ts';
import { pipelineAround } from '../kernel/pipeline.ts';
import { dropsValues } from '../kernel/rxjs-internals.ts';
import type { InterruptReason, Watcher } from './action.ts';
import type { Entity } from './entity.ts';
import { Interval, Timer } from './timer.ts';

/** The error of a `$` action that something else replaced or stopped, or whose object left the scene. */
export class ActionInterrupted extends Error {
  /** Always `ActionInterrupted`. */
  override readonly name = 'ActionInterrupted';
  /** Why the action ended early. */
  readonly reason: InterruptReason;
  /** @internal */
  declare readonly [RECORD]: Entity | undefined;

  /** `action` describes it, for the message. */
  constructor(reason: InterruptReason, action = 'an action') {
    super(`${action} was interrupted: ${reason}`);
    this.reason = reason;
  }
}

function interruption(entity: Entity, reason: InterruptReason, kind = 'action'): ActionInterrupted {
  const error = new ActionInterrupted(reason, `the ${kind} of "${entity.label}"`);
  return Object.defineProperty(error, RECORD, { value: entity });
}

/** An action, or several that count as one. */
type Watchable = Activity & { readonly entity: Entity; readonly kind: string };

function passOn(this: StreamWatcher, value: unknown): void {
  this.subscriber.next(value);
}

/** Shows one action to one subscriber. */
export class StreamWatcher implements Watcher, Unsubscribable {
  readonly subscriber: Subscriber<unknown>;
  readonly progress: Watcher['progress'];
  /** Let go once it has settled, since its record may then be used again. */
  #action: Watchable | null;

  constructor(subscriber: Subscriber<unknown>, action: Watchable) {
    this.#action = action;
    this.subscriber = subscriber;
    this.progress = dropsValues(subscriber) ? undefined : passOn;
  }

  unsubscribe(): void {
    this.#action?.cancel();
  }

  settle(action: Watchable, outcome: string, detail: unknown): void {
    this.#action = null;
    if (outcome === 'done') {
      // A wait has no progress; like RxJS's `timer`, it emits once at its end.
      if (action.kind === 'timer') this.subscriber.next(undefined);
      this.subscriber.complete();
    } else if (outcome === 'error') this.subscriber.error(detail);
    else this.subscriber.error(interruption(action.entity, detail as InterruptReason, action.kind));
  }
}

function watchAction(subscriber: Subscriber<unknown>, { entity, create }: ActionStream<unknown>): void {
  const action = create();
  const watcher = new StreamWatcher(subscriber, action);
  const pipeline = pipelineAround(subscriber);
  // An interval never ends, so one that a patch has changed must not pass for the old one.
  const kind = action instanceof Interval ? `interval ${action.ms}` : action.kind;
  const segment = pipeline?.exact ? pipeline.claim(kind, undefined, watcher.progress !== undefined) : undefined;
  if (segment?.bind(subscriber, watcher).ended) subscriber.complete();
  if (subscriber.closed || pipeline?.resuming) return;
  // Parking would leave the subscriber waiting for an object that may never come back.
  if (entity.removed) subscriber.error(interruption(entity, 'removed'));
  else if (segment) segment.start(action);
  else {
    subscriber.add(watcher);
    action.attach(watcher);
  }
}

/** A cold view of an action: subscribing starts one, and unsubscribing cancels it. */
export class ActionStream<Value> extends Observable<Value> {
  readonly entity: Entity;
  readonly create: () => Watchable;

  constructor(entity: Entity, create: () => Watchable) {
    super((subscriber) => watchAction(subscriber, this));
    this.entity = entity;
    this.create = create;
  }
}

export function actionStream<Value>(entity: Entity, create: () => Watchable): Observable<Value> {
  return new ActionStream(entity, create);
}

/**
 * Turns the interruption of an action that was `replaced` or `stopped` into completion, on the next step.
 * The delay keeps a `repeat` from fighting, within one step, with whatever interrupted it.
 */
export function ignoreInterrupts<Value>(): MonoTypeOperatorFunction<Value> {
  return catchError((error: unknown) => {
    const entity = error instanceof ActionInterrupted && error.reason !== 'removed' ? error[RECORD] : undefined;
    if (entity === undefined) throw error;
    return actionStream(entity, () => new Timer(entity, 0)).pipe(ignoreElements());
  });
}
