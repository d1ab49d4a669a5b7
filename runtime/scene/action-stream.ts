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
import { atLeast } from '../kernel/require.ts';
import { addPart, dropsValues, observerOf, partsOf } from '../kernel/rxjs-internals.ts';
import type { InterruptReason, Watcher } from './action.ts';
import type { Entity } from './entity.ts';
import { Interval, SHORTEST_INTERVAL_MS, Timer } from './timer.ts';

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
export type Watchable = Activity & { readonly entity: Entity; readonly kind: string };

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

  /** The list of watched actions drops one only at the next step. */
  get forgets(): boolean {
    return this.progress === undefined;
  }

  readAhead(): number {
    return partsOf(this.subscriber).length + (observerOf(this.subscriber)?.pipeline === undefined ? 0 : 1);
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
    else this.subscriber.error(interruption(action.entity, (detail ?? 'removed') as InterruptReason, action.kind));
  }
}

function watchAction(this: Observable<unknown>, subscriber: Subscriber<unknown>): void {
  const stream = this as ActionStream<unknown>;
  const action = stream.create();
  const watcher = new StreamWatcher(subscriber, action);
  const pipeline = pipelineAround(subscriber);
  const wantsProgress = watcher.progress !== undefined;
  const segment = pipeline?.exact ? pipeline.claim(stream.outline(), undefined, wantsProgress) : undefined;
  if (segment?.bind(subscriber, watcher).ended) subscriber.complete();
  if (subscriber.closed || pipeline?.resuming) return;
  // Parking would leave the subscriber waiting for an object that may never come back.
  if (stream.entity.removed) subscriber.error(interruption(stream.entity, 'removed'));
  else if (segment) segment.start(action);
  else {
    addPart(subscriber, watcher);
    const outcome = action.attach(watcher);
    if (outcome !== undefined) watcher.settle(action, outcome, undefined);
  }
}

/** One kind of `$` action. A feature lists its own in its `streams` hook, by which a restore finds them. */
export interface StreamKind<Args extends readonly unknown[] = readonly unknown[]> {
  /** Part of the save format. */
  readonly name: string;
  /** Throws for bad arguments, from a call or from a save. What it returns is kept, and must pass again. */
  check(...args: Args): Args;
  create(entity: Entity, args: Args): Watchable;
}

export const streamKind = <const Args extends readonly unknown[]>(kind: StreamKind<Args>): StreamKind<Args> => kind;

/** The description of an action, and a cold view of it: subscribing starts one, and unsubscribing cancels it. */
export class ActionStream<Value = unknown> extends Observable<Value> {
  readonly kind: StreamKind;
  readonly entity: Entity;
  readonly args: readonly unknown[];

  constructor(kind: StreamKind, entity: Entity, args: readonly unknown[]) {
    super(watchAction);
    this.kind = kind;
    this.entity = entity;
    this.args = kind.check(...args);
  }

  create(): Watchable {
    return this.kind.create(this.entity, this.args);
  }

  /** What a patch must leave alone for a saved one to carry on. Arguments may come from the game's state, and so differ. */
  outline(): string {
    // An interval never ends, so one that a patch has changed must not pass for the old one.
    return this.kind === INTERVAL ? `interval ${this.args[0]}` : this.kind.name;
  }
}

export function actionStream<Value, Args extends readonly unknown[]>(
  kind: StreamKind<Args>,
  entity: Entity,
  ...args: NoInfer<Args>
): Observable<Value> {
  return new ActionStream(kind, entity, args);
}

export const WAIT = streamKind({
  name: 'wait',
  check: (ms: number) => [atLeast(0, ms, 'wait$: ms')],
  create: (entity, [ms]) => new Timer(entity, ms),
});

export const INTERVAL = streamKind({
  name: 'interval',
  check: (ms: number, varianceMs: number) => [
    atLeast(SHORTEST_INTERVAL_MS, ms, 'interval$: ms'),
    atLeast(0, varianceMs, 'interval$: varianceMs'),
  ],
  create: (entity, [ms, varianceMs]) => new Interval(entity, ms, null, varianceMs),
});

/**
 * Turns the interruption of an action that was `replaced` or `stopped` into completion, on the next step.
 * The delay keeps a `repeat` from fighting, within one step, with whatever interrupted it.
 */
export function ignoreInterrupts<Value>(): MonoTypeOperatorFunction<Value> {
  return catchError((error: unknown) => {
    const entity = error instanceof ActionInterrupted && error.reason !== 'removed' ? error[RECORD] : undefined;
    if (entity === undefined) throw error;
    return actionStream(WAIT, entity, 0).pipe(ignoreElements());
  });
}
