import { type SchedulerAction, type SchedulerLike, Subscription } from 'rxjs';
import { deadlineOf } from '../kernel/clock.ts';
import { refuse } from '../kernel/require.ts';
import type { Engine } from './engine.ts';
import { SHORTEST_INTERVAL_MS, Timer } from './timer.ts';

/** Operators add delays to `now()` and compare. On a grid of binary fractions those sums are exact. */
const GRID = 0x10_0000;
/** More than the error of that grid, and far less than a step. */
const SLACK_MS = 1e-5;

/** The timer behind one piece of scheduled RxJS work. */
export class SchedulerTimer extends Timer {
  readonly task: { execute(): void };
  #passes = 0;
  #again = false;

  constructor(engine: Engine, ms: number, task: { execute(): void }) {
    super(engine.worldEntity, ms);
    this.task = task;
  }

  override get kind(): string {
    return 'scheduler';
  }

  protected override begin(): void {
    this.#passes += 1;
    this.deadline = deadlineOf(this.start, this.engine.ticksIn(this.#passes * this.ms - SLACK_MS));
  }

  /** Called from its own work. Counting from the first start keeps RxJS's `interval` from drifting. */
  repeat(): void {
    this.#again = true;
    this.begin();
  }

  override deliver(): void {
    const { engine } = this;
    do {
      this.#again = false;
      engine.queue.depth += 1;
      try {
        this.task.execute();
      } catch (error) {
        engine.fault(error);
      }
      engine.queue.depth -= 1;
      engine.queue.flush();
    } while (this.#again && this.phase === 'running' && this.advance());
    if (this.#again && this.phase === 'running') this.enlist();
    else this.end('done');
  }
}

class Task<State> extends Subscription implements SchedulerAction<State> {
  readonly #engine: Engine;
  readonly #work: (this: SchedulerAction<State>, state?: State) => void;
  #state: State | undefined;
  #timer: SchedulerTimer | undefined;
  #executing = false;

  constructor(engine: Engine, work: (this: SchedulerAction<State>, state?: State) => void) {
    super(() => this.#cancelWaiting());
    this.#engine = engine;
    this.#work = work;
  }

  schedule(state?: State, delay = 0): Subscription {
    if (this.closed || this.#engine.disposed) return this;
    const ms = Math.max(delay, 0);
    if (Number.isNaN(ms)) refuse('scheduler: delay', 'a number', delay);
    this.#state = state;
    if (this.#executing && this.#timer?.ms === ms && ms >= SHORTEST_INTERVAL_MS) this.#timer.repeat();
    else {
      this.#cancelWaiting();
      // As in RxJS's virtual time, work with an infinite delay never runs.
      this.#timer = ms === Infinity ? undefined : new SchedulerTimer(this.#engine, ms, this);
      this.#timer?.launch();
    }
    this.#executing = false;
    return this;
  }

  /** A timer whose work is running is not cancelled: it ends as done. */
  #cancelWaiting(): void {
    if (!this.#executing) this.#timer?.cancel();
  }

  /** As in RxJS, a task that has run stays open and may be scheduled again; one that throws is closed. */
  execute(): void {
    this.#executing = true;
    try {
      this.#work(this.#state);
    } catch (error) {
      this.unsubscribe();
      throw error;
    } finally {
      this.#executing = false;
    }
  }
}

/** An RxJS scheduler on the world's main clock. */
export class GameScheduler implements SchedulerLike {
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  now(): number {
    const { worldEntity, stepsPerSecond } = this.#engine;
    return Math.round(((worldEntity.clock.ticks * 1000) / stepsPerSecond) * GRID) / GRID;
  }

  schedule<State>(work: (this: SchedulerAction<State>, state: State) => void, delay = 0, state?: State): Subscription {
    return new Task(this.#engine, work as (state?: State) => void).schedule(state, delay);
  }
}
