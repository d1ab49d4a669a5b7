import type { Outbox } from '../core/outbox.ts';
import type { Timer } from './timer.ts';

/** A clock's timers, in one bucket for each whole tick. A timer costs nothing until its bucket comes up. */
export class TimerQueue {
  readonly #buckets = new Map<number, Timer[]>();
  /** Every bucket before this one is empty. */
  #firstTick = 0;

  add(timer: Timer): void {
    const tick = Math.max(Math.ceil(timer.deadline), this.#firstTick);
    let bucket = this.#buckets.get(tick);
    if (bucket === undefined) {
      bucket = [];
      this.#buckets.set(tick, bucket);
    }
    timer.tick = tick;
    timer.slot = bucket.push(timer) - 1;
  }

  remove(timer: Timer): void {
    if (timer.slot < 0) return;
    const bucket = this.#buckets.get(timer.tick) as Timer[];
    const last = bucket.pop() as Timer;
    if (last !== timer) {
      bucket[timer.slot] = last;
      last.slot = timer.slot;
    }
    timer.slot = -1;
    if (bucket.length === 0) this.#buckets.delete(timer.tick);
  }

  /** Moves the timers that are due to the outbox. */
  collect(ticks: number, outbox: Outbox): void {
    const lastTick = Math.ceil(ticks);
    for (let tick = this.#firstTick; tick <= lastTick && this.#buckets.size > 0; tick++) {
      const bucket = this.#buckets.get(tick);
      if (bucket === undefined) continue;
      // A scaled clock may stand between two ticks, with only part of the last bucket due.
      let kept = 0;
      for (const timer of bucket) {
        if (timer.deadline <= ticks) {
          timer.slot = -1;
          outbox.add(timer);
        } else {
          timer.slot = kept;
          bucket[kept++] = timer;
        }
      }
      if (kept === 0) this.#buckets.delete(tick);
      else bucket.length = kept;
    }
    this.#firstTick = lastTick;
  }

  /** For a clock that was set by hand, while the queue is empty. */
  startAt(ticks: number): void {
    this.#firstTick = Math.ceil(ticks);
  }
}
