import type { Action } from '../core/action.ts';
import type { Outbox } from '../core/outbox.ts';

/** An action that has nothing to do until its deadline: a timer, or a straight move. */
export interface Timed extends Action {
  /** A reading of its clock. */
  readonly deadline: number;
  bucket: Bucket | null;
}

/** The actions that are due in one whole tick, in the order in which they came. */
export class Bucket {
  tick = 0;
  /** A removal leaves a hole, so that the rest stay in order and need no sorting. */
  readonly slots: (Timed | null)[] = [];
  used = 0;
  holes = 0;

  /** Closes the holes. With an outbox, whatever is due by `ticks` advances and goes there. */
  sweep(ticks: number, outbox: Outbox | null): void {
    const { slots, used } = this;
    let kept = 0;
    for (let i = 0; i < used; i++) {
      const action = slots[i];
      if (action === null) continue;
      slots[i] = null;
      if (outbox !== null && action.deadline <= ticks) {
        action.slot = -1;
        action.bucket = null;
        if (action.advance()) outbox.add(action);
      } else {
        action.slot = kept;
        slots[kept++] = action;
      }
    }
    this.used = kept;
    this.holes = 0;
  }
}

const MOST_SPARE_BUCKETS = 16;

/** Deadlines on one clock, in a bucket for each whole tick. An action costs nothing until its bucket comes up. */
export class TimerQueue {
  readonly #buckets = new Map<number, Bucket>();
  readonly #spareBuckets: Bucket[] = [];
  /** Every bucket before this one is empty. */
  #firstTick = 0;

  add(action: Timed): void {
    const tick = Math.max(Math.ceil(action.deadline), this.#firstTick);
    const bucket = this.#buckets.get(tick) ?? this.#open(tick);
    action.bucket = bucket;
    action.slot = bucket.used++;
    bucket.slots[action.slot] = action;
  }

  remove(action: Timed): void {
    const { bucket } = action;
    if (bucket === null) return;
    bucket.slots[action.slot] = null;
    action.slot = -1;
    action.bucket = null;
    if (++bucket.holes * 2 > bucket.used) bucket.sweep(0, null);
    if (bucket.used === 0) this.#close(bucket);
  }

  /** Advances the actions that are due, and puts them in the outbox. */
  collect(ticks: number, outbox: Outbox): void {
    const lastTick = Math.ceil(ticks);
    for (let tick = this.#firstTick; tick <= lastTick && this.#buckets.size > 0; tick++) {
      const bucket = this.#buckets.get(tick);
      if (bucket === undefined) continue;
      outbox.prefetcher.beforeEnding(bucket.slots, bucket.used);
      // A scaled clock may stand between two ticks, with only part of the last bucket due.
      bucket.sweep(ticks, outbox);
      if (bucket.used === 0) this.#close(bucket);
    }
    this.#firstTick = lastTick;
  }

  /** For a clock that was set by hand, while the queue is empty. */
  startAt(ticks: number): void {
    this.#firstTick = Math.ceil(ticks);
  }

  #open(tick: number): Bucket {
    const bucket = this.#spareBuckets.pop() ?? new Bucket();
    bucket.tick = tick;
    this.#buckets.set(tick, bucket);
    return bucket;
  }

  #close(bucket: Bucket): void {
    this.#buckets.delete(bucket.tick);
    if (this.#spareBuckets.length < MOST_SPARE_BUCKETS) this.#spareBuckets.push(bucket);
  }
}
