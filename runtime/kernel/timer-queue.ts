import type { Outbox } from './outbox.ts';
import type { Work } from './work.ts';

/** An action that has nothing to do until its deadline: a timer, a straight move, or an animation between frames. */
export interface Timed extends Work {
  /** A reading of its clock. */
  readonly deadline: number;
  bucket: Bucket | null;
}

/** The actions that are due in one whole tick, in the order in which they came. */
export class Bucket {
  static readonly rewinds = true;
  tick = 0;
  /** A removal leaves a hole, so that the rest stay in order and need no sorting. The list never shrinks. */
  readonly slots: (Timed | null)[] = [];
  used = 0;
  holes = 0;

  add(action: Timed): void {
    action.bucket = this;
    action.slot = this.used++;
    this.slots[action.slot] = action;
  }

  remove(action: Timed): void {
    this.slots[action.slot] = null;
    this.holes += 1;
    action.slot = -1;
    action.bucket = null;
  }

  closeHoles(): void {
    const { slots, used, holes } = this;
    this.used = 0;
    this.holes = 0;
    if (holes === used) return;
    for (let i = 0; i < used; i++) {
      const action = slots[i];
      slots[i] = null;
      if (action !== null) this.add(action);
    }
  }
}

/** How many ticks ahead buckets are kept in a ring, which unlike a Map allocates nothing. */
const NEAR = 256;
const MOST_SPARE_BUCKETS = 32;

/** Deadlines on one clock, in a bucket for each whole tick. An action costs nothing until its bucket comes up. */
export class TimerQueue {
  static readonly rewinds = true;
  /** The clock's reading when it was last collected. */
  ticks = 0;
  /** How often it has been collected. */
  passes = 0;
  private readonly near = new Array<Bucket | null>(NEAR).fill(null);
  private readonly far = new Map<number, Bucket>();
  private readonly spareBuckets: Bucket[] = [];
  /** Every bucket before this one is empty. */
  private firstTick = 0;
  /** What is due, between leaving its bucket and advancing. */
  readonly #due: (Timed | null)[] = [];
  #dueCount = 0;

  add(action: Timed): void {
    const tick = Math.max(Math.ceil(action.deadline), this.firstTick);
    if (tick - this.firstTick < NEAR) {
      this.near[tick % NEAR] ??= this.#open(tick);
      (this.near[tick % NEAR] as Bucket).add(action);
      return;
    }
    if (!this.far.has(tick)) this.far.set(tick, this.#open(tick));
    (this.far.get(tick) as Bucket).add(action);
  }

  remove(action: Timed): void {
    const { bucket } = action;
    if (bucket === null) return;
    bucket.remove(action);
    if (bucket.holes * 2 > bucket.used) this.#tidy(bucket);
  }

  /** Advances the actions that are due, and puts those with news in the outbox. One may add itself again meanwhile. */
  collect(ticks: number, outbox: Outbox, readAhead?: (due: readonly (Work | null)[], count: number) => void): void {
    const lastTick = Math.ceil(ticks);
    this.ticks = ticks;
    this.passes += 1;
    for (let tick = this.firstTick; tick <= lastTick; tick++) {
      if (this.far.size > 0) this.#takeDue(this.far.get(tick) ?? null);
      this.#takeDue(this.near[tick % NEAR]);
    }
    this.firstTick = lastTick;

    const due = this.#due;
    const count = this.#dueCount;
    this.#dueCount = 0;
    readAhead?.(due, count);
    for (let i = 0; i < count; i++) {
      const action = due[i] as Timed;
      due[i] = null;
      if (action.advance()) outbox.add(action);
    }
  }

  /** For a clock that was set by hand, while the queue is empty. */
  startAt(ticks: number): void {
    this.ticks = ticks;
    this.firstTick = Math.ceil(ticks);
  }

  #takeDue(bucket: Bucket | null): void {
    if (bucket === null) return;
    const { slots, used } = bucket;
    const { ticks } = this;
    // A loop this short waits for many actions' memory at once.
    let count = 0;
    for (let i = 0; i < used; i++) {
      const action = slots[i];
      // A scaled clock may stand between two ticks, with only part of the last bucket due.
      if (action !== null && action.deadline <= ticks) count += 1;
    }
    for (let i = 0; count > 0; i++) {
      const action = slots[i];
      if (action === null || action.deadline > ticks) continue;
      bucket.remove(action);
      this.#due[this.#dueCount++] = action;
      count -= 1;
    }
    this.#tidy(bucket);
  }

  #open(tick: number): Bucket {
    const bucket = this.spareBuckets.pop() ?? new Bucket();
    bucket.tick = tick;
    return bucket;
  }

  #tidy(bucket: Bucket): void {
    bucket.closeHoles();
    if (bucket.used > 0) return;
    if (this.near[bucket.tick % NEAR] === bucket) this.near[bucket.tick % NEAR] = null;
    else this.far.delete(bucket.tick);
    if (this.spareBuckets.length < MOST_SPARE_BUCKETS) this.spareBuckets.push(bucket);
  }
}
