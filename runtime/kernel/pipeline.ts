import type { Subscriber } from 'rxjs';
import type { Activity, Waiter } from '../../flows/runner/activity.ts';
import { observerOf } from './rxjs-internals.ts';

/** Hears how a segment's activities go. `index` is the place that the activity had among them. */
export interface SegmentListener {
  progress?(value: unknown): void;
  settle(activity: Activity, outcome: string, detail: unknown, index: number): void;
}

const NONE = Object.freeze([]) as never[];

let lastStamp = 0;

/** The first of some numbers that are greater than all before. Only their order means anything. */
export function takeStamps(count = 1): number {
  lastStamp += count;
  return lastStamp - count + 1;
}

/** The record of one source or operator of a pipeline. It outlasts the subscriber that shows it to RxJS. */
export class Segment implements Waiter {
  static readonly rewinds = true;
  readonly kind: string;
  /** An operator's plain data. */
  readonly state: object | undefined;
  readonly wantsProgress: boolean;
  ended = false;
  /** The timers and actions that it waits for, oldest first. */
  activities: Activity[] = NONE;
  readonly #pipeline: Pipeline | undefined;
  #subscriber: Subscriber<unknown> | undefined;
  #listener: SegmentListener | undefined;

  constructor(pipeline: Pipeline | undefined, kind: string, state: object | undefined, wantsProgress: boolean) {
    this.#pipeline = pipeline;
    this.kind = kind;
    this.state = state;
    this.wantsProgress = wantsProgress;
  }

  /** The subscriber with which it is lost, unless it is kept as records. */
  get lostWith(): Subscriber<unknown> | undefined {
    return this.#pipeline?.exact ? undefined : this.#subscriber;
  }

  get progress(): ((value: unknown) => void) | undefined {
    return this.wantsProgress ? this.#passOn : undefined;
  }

  #passOn(value: unknown): void {
    this.#listener?.progress?.(value);
  }

  bind(subscriber: Subscriber<unknown>, listener: SegmentListener | undefined): this {
    this.#subscriber = subscriber;
    this.#listener = listener;
    subscriber.add(() => {
      this.ended = true;
      this.#pipeline?.reshape();
      this.cancel();
    });
    return this;
  }

  start(activity: Activity): void {
    if (this.ended) return;
    if (this.activities === NONE) this.activities = [];
    this.activities.push(activity);
    const outcome = activity.attach(this);
    if (outcome !== undefined) this.settle(activity, outcome, undefined);
  }

  settle(activity: Activity, outcome: string, detail: unknown): void {
    const index = this.activities.indexOf(activity);
    if (index < 0) return;
    this.activities.splice(index, 1);
    this.#listener?.settle(activity, outcome, detail, index);
  }

  cancel(): void {
    if (this.activities.length > 0) for (const activity of this.activities.splice(0)) activity.cancel();
  }
}

const isLike = (state: object | undefined, first: object | undefined): boolean =>
  Object.entries(first ?? {}).every(
    ([key, value]) => state && (value === undefined || Reflect.get(state, key)?.constructor === value.constructor),
  );

/**
 * The records of a subscription. Its sources and operators each claim a segment as they are subscribed, always in the
 * same order, and so find it again when the pipeline is resumed.
 */
export class Pipeline {
  static readonly rewinds = true;
  /** Whether its segments hold all its state. */
  exact: boolean;
  segments: Segment[] = NONE;
  /** Its place among the subscribers of any stream; 0 until it has one. */
  rank = 0;
  #shape = 0;
  #mode: 'start' | 'restart' | 'resume' | undefined;
  #claimed = 0;

  constructor(exact: boolean) {
    this.exact = exact;
  }

  /** Changes whenever RxJS's side of it does, which no rewind can undo. */
  get shape(): number {
    return this.#shape;
  }

  reshape(shape = takeStamps()): void {
    this.#shape = shape;
  }

  /** Whether what subscribes now takes that place, rather than the last. */
  get keepsPlace(): boolean {
    return this.#mode === 'restart' || (this.#mode !== undefined && this.exact);
  }

  /** While it is, nothing may be emitted or started. */
  get resuming(): boolean {
    return this.#mode === 'resume';
  }

  /** Notes that it has state outside its segments. */
  loseTrack(): void {
    this.exact = false;
    this.reshape();
  }

  /** Returns false if it was to be resumed, and its segments do not fit what was subscribed. */
  protected claiming(mode: 'start' | 'restart' | 'resume', rank: number, subscribe: () => void): boolean {
    const count = this.segments.length;
    this.#mode = mode;
    if (this.rank === 0) this.reshape();
    this.rank = rank;
    this.#claimed = 0;
    try {
      subscribe();
    } finally {
      this.#mode = undefined;
    }
    return mode !== 'resume' || this.#claimed === count;
  }

  /** Sends a value on its way. What that subscribes to would not be subscribed again in a resumption. */
  emit<Value>(next: (value: Value) => void, value: Value): void {
    const mode = this.#mode;
    if (mode === 'resume') return;
    this.#mode = undefined;
    try {
      next(value);
    } finally {
      this.#mode = mode;
    }
  }

  claim(kind: string, state?: object, wantsProgress = false): Segment {
    if (this.#mode === 'resume') {
      const known = this.segments[this.#claimed++];
      const fits = known?.kind === kind && known.wantsProgress === wantsProgress;
      if (fits && (known.ended || isLike(known.state, state))) return known;
      this.#claimed = Number.NaN;
    }
    const segment = new Segment(this, kind, state, wantsProgress);
    // An operator such as `switchMap`, `concat` or `repeat` has subscribed to it, and remembers why.
    if (this.#mode === undefined) this.loseTrack();
    else if (this.#mode !== 'resume') this.segments = [...this.segments, segment];
    return segment;
  }
}

/** The pipeline that a subscriber is part of, if it is an effect's. */
export function pipelineAround(subscriber: unknown): Pipeline | undefined {
  const pipeline = observerOf(subscriber)?.pipeline;
  return pipeline instanceof Pipeline ? pipeline : undefined;
}
