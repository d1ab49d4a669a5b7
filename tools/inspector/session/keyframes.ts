import type { Checkpoint, World, WorldReport } from '../../../runtime/index.ts';
import { messageOf } from '../../../runtime/kernel/errors.ts';
import type { ActivityLog, LogMark } from './activity-log.ts';

const MOST_KEYFRAMES = 64;
const FEWEST_KEYFRAMES = 4;
const MOST_BYTES = 160_000_000;
/** What a checkpoint keeps of an actor whose every action has changed. */
const BYTES_AN_ACTOR = 800;
const LEAST_STEPS_APART = 30;
const MOST_STEPS_APART = 600;
/** These set the distance between keyframes in play, so that their average cost a step does not grow with the game. */
const ACTORS_KEPT_A_STEP = 30;
const MS_A_STEP = 0.25;
/** Keyframes are this many times closer just before a seek's target, where the next seek is likely to go. */
const CLOSER_NEAR_TARGET = 6;
/** A keyframe that could be felt waits for this many steps without input, until it is this many times overdue. */
const LULL_STEPS = 120;
const MOST_OVERDUE = 6;
/** In a larger scene, a full search for gaps would be felt. It waits until a rewind needs the keyframe. */
const MOST_ACTORS_SEARCHED = 500;

/** A step from which the run can be taken up again. */
export interface Keyframe {
  readonly step: number;
  readonly checkpoint: Checkpoint;
  readonly log: LogMark;
  readonly bytes: number;
  /** Whether every object has been searched for what a checkpoint cannot hold. */
  isSearched: boolean;
}

/** One of `world.saveGaps()`, if any is a subscription or a promise. */
export function findGapQuickly(report: WorldReport): string | undefined {
  for (const search = report.searchForGap({ quick: true }); ; ) {
    const { done, value } = search.next();
    if (done) return value;
  }
}

/** Exact checkpoints of one world, in order: many around the step of the latest, and fewer far from it. */
export class Keyframes {
  list: Keyframe[] = [];
  /** What kept the last one from being exact. */
  obstacle: string | undefined;
  readonly #world: World<object>;
  readonly #report: WorldReport;
  #lastTried = Number.NEGATIVE_INFINITY;
  #costMs = 0;

  constructor(world: World<object>, report: WorldReport) {
    this.#world = world;
    this.#report = report;
  }

  /** `target` is the step that a seek is heading for, if one is. */
  isDue(step: number, lastInputStep: number, target?: number): boolean {
    const wanted = Math.max(this.#report.actorCount() / ACTORS_KEPT_A_STEP, this.#costMs / MS_A_STEP);
    const apart = Math.max(LEAST_STEPS_APART, Math.min(MOST_STEPS_APART, wanted));
    const close = Math.max(LEAST_STEPS_APART, apart / CLOSER_NEAR_TARGET);
    const isFelt = apart > LEAST_STEPS_APART && step - lastInputStep < LULL_STEPS;
    // On a long way, most would only be thinned out again.
    const distance = target === undefined ? apart * (isFelt ? MOST_OVERDUE : 1) : Math.max(close, target - step);
    const tried = this.#lastTried <= step ? this.#lastTried : Number.NEGATIVE_INFINITY;
    return step - Math.max(tried, this.atOrBefore(step)?.step ?? tried) >= distance;
  }

  /** Keeps a checkpoint of the present step, unless it would not be exact. */
  take(log: ActivityLog): void {
    const step = this.#world.stepCount;
    if (this.atOrBefore(step)?.step === step) return;
    const actors = this.#report.actorCount();
    const isSearched = actors <= MOST_ACTORS_SEARCHED;
    const began = performance.now();
    this.#lastTried = step;
    try {
      const gaps = isSearched ? this.#world.saveGaps() : undefined;
      this.obstacle = gaps ? (gaps.unsaved.at(0) ?? gaps.restarted.at(0)) : findGapQuickly(this.#report);
      if (this.obstacle === undefined) {
        const [checkpoint, mark] = [this.#world.checkpoint(), log.mark()];
        this.#add({ step, checkpoint, log: mark, bytes: actors * BYTES_AN_ACTOR + mark.bytes, isSearched });
      }
    } catch (error) {
      this.obstacle = messageOf(error);
    }
    // The first notes everything, and says little of the rest.
    if (this.obstacle !== undefined || this.list.length > 1) this.#costMs = performance.now() - began;
  }

  #add(keyframe: Keyframe): void {
    const { list } = this;
    list.splice(list.filter(({ step }) => step < keyframe.step).length, 0, keyframe);
    const bytes = () => list.reduce((sum, each) => sum + each.bytes, 0);
    while (list.length > MOST_KEYFRAMES || (list.length > FEWEST_KEYFRAMES && bytes() > MOST_BYTES)) {
      // The one whose loss leaves the smallest gap for its distance. The root keeps enough of the distant past.
      const loss = (at: number) =>
        (list[at + 1].step - list[at - 1].step) / Math.sqrt(Math.abs(keyframe.step - list[at].step));
      let cheapest = 1;
      for (let at = 2; at < list.length - 1; at++) if (loss(at) < loss(cheapest)) cheapest = at;
      list.splice(cheapest, 1);
    }
  }

  atOrBefore(step: number): Keyframe | undefined {
    for (let at = this.list.length - 1; at >= 0; at--) if (this.list[at].step <= step) return this.list[at];
    return undefined;
  }

  /** Drops those outside a range of steps. */
  keep(first: number, last: number): void {
    this.list = this.list.filter(({ step }) => step >= first && step <= last);
  }

  clear(): void {
    this.list = [];
    this.obstacle = undefined;
    this.#lastTried = Number.NEGATIVE_INFINITY;
  }
}
