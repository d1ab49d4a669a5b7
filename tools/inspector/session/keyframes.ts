import type { World } from '../../../runtime/index.ts';
import type { ActivityLog, LogMark } from './activity-log.ts';

const MOST_KEYFRAMES = 64;
const MOST_BYTES = 64_000_000;
const LEAST_STEPS_APART = 60;
/** Sets the distance between keyframes, so that their average cost a step does not grow with the scene. */
const BYTES_SAVED_A_STEP = 2500;
const LONGEST_BACKOFF = 8;

/** A step from which the run can be taken up again. */
export interface Keyframe {
  readonly step: number;
  /** A snapshot, as text. */
  readonly save: string;
  /** Left out where the history starts. */
  readonly log?: LogMark;
}

/** Exact snapshots of a run, oldest first: many of its recent past, and fewer of its distant one. */
export class Keyframes {
  list: Keyframe[] = [];
  /** What kept the last snapshot from being exact. */
  obstacle: string | undefined;
  /** Off once a replay has shown that the game keeps state where no snapshot looks. */
  trusted = true;
  #lastTried = Number.NEGATIVE_INFINITY;
  #stepsApart = LEAST_STEPS_APART;
  #backoff = 1;

  isDue(step: number): boolean {
    return this.trusted && step >= this.#lastTried + this.#stepsApart * this.#backoff;
  }

  /** Keeps a snapshot if it is exact, and returns it either way. */
  take(world: World<object>, log: ActivityLog): string | undefined {
    const step = world.stepCount;
    let save: string | undefined;
    try {
      const snapshot = world.snapshot();
      save = JSON.stringify(snapshot);
      this.obstacle = snapshot.unsaved[0] ?? snapshot.restarted[0];
      this.#stepsApart = Math.max(LEAST_STEPS_APART, Math.ceil(save.length / BYTES_SAVED_A_STEP));
    } catch (error) {
      this.obstacle = error instanceof Error ? error.message : String(error);
    }
    this.#lastTried = step;
    this.#backoff = this.obstacle === undefined ? 1 : Math.min(LONGEST_BACKOFF, this.#backoff * 2);
    if (save !== undefined && this.obstacle === undefined) this.#add({ step, save, log: log.mark() });
    return save;
  }

  /** For the save that the run itself came from. That is exact whatever it lost, since the run lost the same. */
  startWith(keyframe: Keyframe): void {
    this.list = [];
    this.#add(keyframe);
  }

  #add(keyframe: Keyframe): void {
    const { list } = this;
    list.push(keyframe);
    this.#lastTried = keyframe.step;
    const bytes = () => list.reduce((sum, { save, log }) => sum + save.length + (log?.bytes ?? 0), 0);
    while (list.length > MOST_KEYFRAMES || (list.length > 2 && bytes() > MOST_BYTES)) {
      // The one whose loss leaves the smallest gap for its age.
      const loss = (at: number) => (list[at + 1].step - list[at - 1].step) / (keyframe.step - list[at].step + 1);
      let cheapest = 1;
      for (let at = 2; at < list.length - 1; at++) if (loss(at) < loss(cheapest)) cheapest = at;
      list.splice(cheapest, 1);
    }
  }

  atOrBefore(step: number): Keyframe | undefined {
    return this.list.filter((keyframe) => keyframe.step <= step).at(-1);
  }

  dropAfter(step: number): void {
    this.list = this.list.filter((keyframe) => keyframe.step <= step);
    this.#lastTried = Math.min(this.#lastTried, this.list.at(-1)?.step ?? step);
  }
}
