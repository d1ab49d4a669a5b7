import { type Observable, Subscription } from 'rxjs';
import { Activity } from '../../flows/runner/activity.ts';
import { checkedOutcome } from '../../flows/runner/runner.ts';
import type { Thread } from '../../flows/runner/thread.ts';
import type { Watcher } from './action.ts';
import { ActionInterrupted } from './action-stream.ts';
import { subscribeFor } from './effects.ts';
import type { Engine } from './engine.ts';
import type { Entity } from './entity.ts';

/** A custom node that returned an unpiped `$` action, which runs as records. */
export class ActionNode extends Activity implements Watcher {
  readonly #engine: Engine;
  readonly #thread: Thread;
  action: Activity | null;

  /** With no action, its object has been removed. */
  constructor(engine: Engine, thread: Thread, action: Activity | null) {
    super();
    this.#engine = engine;
    this.#thread = thread;
    this.action = action;
  }

  attach(): string | undefined {
    return this.action === null ? 'interrupted' : this.action.attach(this);
  }

  /** It takes its turn in the queue, as the end of any Observable does. */
  settle(_action: Activity, outcome: string, detail: unknown): void {
    const { queue } = this.#engine;
    queue.call(() => queue.later(outcome, () => this.#thread.settle(this, outcome, detail)));
  }

  cancel(): void {
    this.action?.cancel();
  }
}

export type OutsideWait = ObservableNode | PromiseNode;

/** A custom node that returned an Observable. Its last value, if that is one of its outcomes, is the outcome. */
export class ObservableNode extends Activity {
  readonly #engine: Engine;
  readonly thread: Thread;
  readonly #source: Observable<unknown>;
  readonly subscription = new Subscription();

  constructor(engine: Engine, thread: Thread, source: Observable<unknown>) {
    super();
    this.#engine = engine;
    this.thread = thread;
    this.#source = source;
  }

  attach(): string | undefined {
    const { queue } = this.#engine;
    const { outcomes = [] } = this.thread.node.kind;
    let last: unknown;
    let subscribing = true;
    let immediate: string | undefined;
    const end = (outcome: string, detail?: unknown): void => {
      if (subscribing && outcome !== 'error') immediate = outcome;
      else queue.call(() => queue.later(outcome, () => this.thread.settle(this, outcome, detail)));
    };
    const subscription = subscribeFor(this.thread.run.actor as Entity, this.#source, {
      next: (value) => {
        last = value;
      },
      complete: () => end(typeof last === 'string' && (outcomes === 'any' || outcomes.includes(last)) ? last : 'done'),
      error: (error: unknown) => end(error instanceof ActionInterrupted ? 'interrupted' : 'error', error),
    });
    this.subscription.add(subscription);
    subscribing = false;
    if (immediate === undefined && this.thread.activity === this) this.#engine.outsideWaits.add(this);
    return immediate;
  }

  cancel(): void {
    this.#engine.outsideWaits.delete(this);
    this.#engine.guard(null, 'unsubscribe', () => this.subscription.unsubscribe());
  }
}

/** A custom node that returned a Promise. Its result comes from outside the clock, so it arrives as input. */
export class PromiseNode extends Activity {
  readonly #engine: Engine;
  readonly thread: Thread;
  readonly ticket: number;
  /** One from a save has none: its result is waiting. */
  readonly promise: PromiseLike<unknown> | undefined;

  constructor(engine: Engine, thread: Thread, ticket: number, promise?: PromiseLike<unknown>) {
    super();
    this.promise = promise;
    this.#engine = engine;
    this.thread = thread;
    this.ticket = ticket;
  }

  attach(): undefined {
    const { thread } = this;
    this.#engine.outsideWaits.add(this);
    this.#engine.inputs.awaited.set(this.ticket, ({ outcome, error }) => {
      let checked: string;
      try {
        if (error !== undefined) throw error;
        checked = checkedOutcome(thread.node, outcome ?? 'done');
      } catch (fault) {
        thread.settle(this, 'error', fault);
        return;
      }
      thread.settle(this, checked, undefined);
    });
  }

  /** The promise is left to settle; its result then reaches nobody. */
  cancel(): void {
    this.#engine.outsideWaits.delete(this);
    this.#engine.inputs.awaited.delete(this.ticket);
  }
}
