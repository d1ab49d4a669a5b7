import { deadlineOf } from '../kernel/clock.ts';
import type { Bucket, Timed } from '../kernel/timer-queue.ts';
import { Action } from './action.ts';
import type { Entity } from './entity.ts';
import { spareOf } from './spares.ts';

/** Waits once. On its own it only tells its watcher. */
export class Timer extends Action implements Timed {
  ms: number;
  deadline = 0;
  bucket: Bucket | null = null;

  constructor(entity: Entity, ms: number) {
    super(entity);
    this.ms = ms;
  }

  /** As `new`, but with a spare record if there is one. */
  static of(entity: Entity, ms: number): Timer {
    const timer = spareOf(Timer, entity) ?? new Timer(entity, ms);
    timer.ms = ms;
    return timer;
  }

  get kind(): string {
    return 'timer';
  }

  override get stepPhase(): 'timer' {
    return 'timer';
  }

  protected override lengthInTicks(): number {
    return this.deadline - this.start;
  }

  /** It is filed under its deadline, so it leaves its queue while that changes. */
  override hurry(ticks: number): boolean {
    this.delist();
    if (super.hurry(ticks)) return true;
    this.enlist();
    return false;
  }

  protected override begin(): void {
    this.deadline = deadlineOf(this.start, this.engine.ticksIn(this.ms));
  }

  enlist(): void {
    this.entity.clock.timers.add(this);
  }

  delist(): void {
    this.entity.clock.timers.remove(this);
  }

  override shift(ticks: number): void {
    super.shift(ticks);
    this.deadline += ticks;
  }

  override advance(): boolean {
    return this.deadline <= this.entity.clock.ticks;
  }

  deliver(): void {
    this.conclude();
  }
}

/** What a timer calls when it is due. */
export interface Call {
  readonly name: string;
  readonly data: unknown;
}

/** `schedule`. */
export class ScheduledCall extends Timer {
  readonly call: Call;

  constructor(entity: Entity, ms: number, call: Call) {
    super(entity, ms);
    this.call = call;
  }

  override get kind(): string {
    return 'schedule';
  }

  override deliver(): void {
    const { queue } = this.engine;
    this.end('done');
    this.entity.process(this.call.name, this.call.data, true);
    queue.flush();
  }
}

export const SHORTEST_INTERVAL_MS = 1;

/** `interval` and `interval$`. Each deadline is counted from the start, so it never drifts. */
export class Interval extends Timer {
  readonly call: Call | null;
  readonly varianceMs: number;
  count = 0;
  /** The sum of all variances so far. */
  jitterMs = 0;

  constructor(entity: Entity, ms: number, call: Call | null, varianceMs: number) {
    super(entity, ms);
    this.call = call;
    this.varianceMs = varianceMs;
  }

  override get kind(): string {
    return 'interval';
  }

  protected override begin(): void {
    const { engine, ms } = this;
    if (this.varianceMs > 0) {
      this.jitterMs += Math.max((engine.random() * 2 - 1) * this.varianceMs, SHORTEST_INTERVAL_MS - ms);
    }
    this.deadline = deadlineOf(this.start, engine.ticksIn((this.count + 1) * ms + this.jitterMs));
  }

  override deliver(): void {
    const { entity, call } = this;
    const { queue } = this.engine;
    while (this.phase === 'running' && this.advance()) {
      this.count += 1;
      this.begin();
      if (call === null) this.report(this.count - 1);
      else entity.process(call.name, call.data, true);
      queue.flush();
    }
    if (this.phase !== 'running') return;
    // A handler that changed the object's clock has enlisted it under an earlier deadline.
    this.delist();
    this.enlist();
  }
}

export function unschedule(entity: Entity, name: string): void {
  for (const action of entity.actions()) {
    const named = action instanceof ScheduledCall || action instanceof Interval;
    if (named && action.call?.name === name) action.interrupt('stopped');
  }
}
