import { between } from './require.ts';
import { TimerQueue } from './timer-queue.ts';

/** A named flow of time. It reaches the moves, paths, animations, fades, timers and chart waits of its objects. */
export interface Clock {
  /** 1 is normal; 0.5 is half speed. From 0 to 1,000. */
  scale: number;
  /** True between `pause` and `resume`. */
  readonly paused: boolean;
  /** True during a pause with `blockInput`. */
  readonly blocksInput: boolean;
  /** Stops all that runs on it. `scale` is kept. `blockInput` also keeps keys, controls and pointers from its objects. */
  pause(options?: { blockInput?: boolean }): void;
  /** Carries on from where it was paused. */
  resume(): void;
}

const LARGEST_SCALE = 1000;

/** Rounding error never costs a step. */
export const TOLERANCE = 1e-9;
/** What an action of no length waits for: any movement of its clock. */
export const LEAST_TICKS = 1e-6;

/** The reading of a clock at which something that starts at `start` and lasts `length` ticks is over. */
export function deadlineOf(start: number, length: number): number {
  return start + Math.max(length - TOLERANCE, LEAST_TICKS);
}

/** Counts ticks: steps, times the scale. It has a queue of deadlines for each phase of a step that has any. */
export class TickClock implements Clock {
  static readonly rewinds = true;
  readonly name: string;
  readonly timers = new TimerQueue();
  /** The deadlines of the motion phase. */
  readonly arrivals = new TimerQueue();
  /** The deadlines of the animation phase. */
  readonly frames = new TimerQueue();
  ticks = 0;
  /** Whether the clock moved in the present step. */
  moved = false;
  paused = false;
  blocksInput = false;
  /** The reading at the last change of scale, and the steps since. Multiplying does not drift as adding would. */
  baseTicks = 0;
  stepsSinceBase = 0;
  private speed = 1;

  constructor(name: string) {
    this.name = name;
  }

  get scale(): number {
    return this.speed;
  }

  set scale(scale: number) {
    if (between(0, LARGEST_SCALE, scale, `clock "${this.name}": scale`) === this.speed) return;
    this.speed = scale;
    this.baseTicks = this.ticks;
    this.stepsSinceBase = 0;
  }

  /** Makes it read as if it had run untouched from step 0, so that it does not matter when a clock is first used. */
  runFromStart(steps: number): void {
    Object.assign(this, {
      scale: 1,
      paused: false,
      blocksInput: false,
      moved: steps > 0,
      ticks: steps,
      baseTicks: 0,
      stepsSinceBase: steps,
    });
    this.startQueues();
  }

  /** For when its reading has been set by hand, with nothing running on it. */
  startQueues(): void {
    for (const queue of [this.arrivals, this.frames, this.timers]) queue.startAt(this.ticks);
  }

  pause(options?: { blockInput?: boolean }): void {
    this.paused = true;
    this.blocksInput = options?.blockInput ?? this.blocksInput;
  }

  resume(): void {
    this.paused = false;
    this.blocksInput = false;
  }

  advance(): void {
    this.moved = !this.paused && this.speed > 0;
    if (!this.moved) return;
    this.stepsSinceBase += 1;
    this.ticks = this.baseTicks + this.stepsSinceBase * this.speed;
  }
}
