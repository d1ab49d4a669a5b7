import { type FlowChart, inspectWorld, SaveError, type World } from '../../../runtime/index.ts';
import type { ActivityLog } from './activity-log.ts';
import { BEFORE_LOAD, type History } from './history.ts';
import { findGapQuickly, type Keyframe } from './keyframes.ts';
import { Run, type RunOwner } from './run.ts';
import type { BuildWorld } from './session.ts';
import { watchBuild } from './watched-build.ts';

/** How long a seek works before it lets the page draw. */
const SLICE_MS = 12;
const HOUSEKEEPING_STEPS = 600;

export interface NavigatorOwner extends RunOwner {
  replaced(world: World<object>): void;
  changed(): void;
}

interface Journey {
  target: number;
  /** A run on a fresh world, which is shown only once it has arrived. */
  understudy?: Run;
  /** The search for gaps in a keyframe that the run has just come to for the first time. */
  search?: { readonly keyframe: Keyframe; readonly parts: Generator<undefined, string | undefined> };
  /** The run is not as it was at its step, and only the history's start can put that right. */
  isSpoilt?: boolean;
  done?: Promise<void>;
}

/** Holds the present run, and moves it about in its history. */
export class Navigator {
  run: Run;
  build: BuildWorld | undefined;
  readonly #owner: NavigatorOwner;
  readonly #historySteps: number;
  #journey: Journey | undefined;
  #toldDivergence: number | undefined;

  constructor(
    world: World<object>,
    build: BuildWorld | undefined,
    historySteps: number,
    owner: NavigatorOwner,
    log?: ActivityLog,
  ) {
    this.build = build;
    this.#historySteps = historySteps;
    this.#owner = owner;
    this.run = new Run(world, owner, log);
    this.run.beginHistory();
  }

  get target(): number | undefined {
    return this.#journey?.target;
  }

  get firstStep(): number {
    const { history, step } = this.run;
    return Math.min(step, Math.max(this.#earliest ?? step, history.lastStep - this.#historySteps));
  }

  get refusal(): string | undefined {
    if (this.#earliest !== undefined) return undefined;
    const remedy = this.run.history.startsFresh ? 'Give the inspector a build function' : 'Restart the game';
    return `No checkpoint of this game has been exact (${this.#obstacle}). ${remedy} to rewind by replay.`;
  }

  get slowness(): string | undefined {
    const { keyframes, history } = this.run;
    if (this.#obstacle === undefined || this.#earliest === undefined) return undefined;
    const from = (keyframes.list.at(-1) ?? history.start).step;
    return `A rewind replays the game from step ${from}, because a checkpoint cannot hold this: ${this.#obstacle}.`;
  }

  get #obstacle(): string | undefined {
    return this.run.history.beyondCheckpoints ?? this.run.keyframes.obstacle;
  }

  get #canRebuild(): boolean {
    return this.build !== undefined && this.run.history.startsFresh;
  }

  get #earliest(): number | undefined {
    const { history, keyframes } = this.run;
    return this.#canRebuild || history.start.isExact ? history.start.step : keyframes.list[0]?.step;
  }

  /** A run on a fresh world. It throws if that cannot be made. */
  async buildRun(build: BuildWorld, history: History, edits: readonly FlowChart[]): Promise<Run> {
    const { world, log } = await watchBuild(build, history.settings, edits);
    if (typeof world?.step !== 'function' || world === this.run.world) {
      throw new TypeError('build must return a new world');
    }
    if (!inspectWorld(world).isFresh()) {
      world.dispose();
      throw new Error('build must return a world at step 0, which has not been restored');
    }
    const run = new Run(world, this.#owner, log);
    run.log.favouredId = this.run.log.favouredId;
    run.editAtStart(edits);
    return run;
  }

  /** A run on a fresh world, at the start of a history. */
  async buildAtStart(build: BuildWorld, history: History): Promise<Run> {
    const edits = history.edits.flatMap(({ step, chart }) => (step === BEFORE_LOAD ? [chart] : []));
    const run = await this.buildRun(build, history, edits);
    try {
      const { save } = history.start;
      const [wanted, given] = [history.settings.seed, run.report.seed].map((seed) => JSON.stringify(seed));
      if (save === undefined && wanted !== given) {
        throw new SaveError(`build was asked for the seed ${wanted}, and made a world with ${given}`);
      }
      run.place(history, history.start);
      return run;
    } catch (error) {
      run.discard();
      throw error;
    }
  }

  adopt(run: Run): void {
    const old = this.run;
    if (run === old) return;
    this.run = run;
    run.log.favouredId = old.log.favouredId;
    this.#owner.replaced(run.world);
    old.discard();
  }

  /** Keeps the history within its bounds, and reports a divergence. For after each step. */
  afterStep(): void {
    const { history, keyframes, step } = this.run;
    this.#tellDivergence();
    if (step % HOUSEKEEPING_STEPS !== 0 || step !== history.lastStep) return;
    const first = step - this.#historySteps;
    history.forgetBefore(first);
    keyframes.keep(Math.max(history.start.step, keyframes.atOrBefore(first)?.step ?? 0), step);
    if (history.needsNextStart(this.#historySteps) && this.#obstacle === undefined && !history.wasEditedAt(step)) {
      const start = this.run.saveStart();
      if (start.isExact) history.nextStart = start;
    }
    if (!history.isOverfull) return;
    this.run.beginHistory();
    this.#owner.tell('info', `The history was full of inputs, so it starts anew at step ${step}.`);
  }

  /** Ends a seek where it stands. */
  halt(): void {
    this.#journey?.understudy?.discard();
    this.#journey = undefined;
  }

  goTo(target: number): Promise<void> {
    if (this.#journey) {
      this.#journey.target = target;
      return this.#journey.done ?? Promise.resolve();
    }
    this.run.noteChecksum();
    if (target < this.run.step) this.run.keepEnd();
    const journey: Journey = { target };
    this.#journey = journey;
    journey.done = this.#travel(journey);
    return journey.done;
  }

  async #travel(journey: Journey): Promise<void> {
    const isWanted = () => this.#journey === journey;
    try {
      while (isWanted()) {
        const until = performance.now() + SLICE_MS;
        if (!journey.search && !this.#takeShortcut(journey)) {
          const understudy = await this.buildAtStart(this.build as BuildWorld, this.run.history);
          (isWanted() ? journey.understudy : understudy)?.discard();
          if (isWanted()) journey.understudy = understudy;
          continue;
        }
        const run = journey.understudy ?? this.run;
        if (this.#findsGap(journey, until)) continue;
        // One step at least, however long the shortcut took.
        for (
          let late = false;
          !journey.search && run.step < journey.target && !late;
          late = performance.now() > until
        ) {
          run.advance({ breaking: false, target: journey.target });
        }
        if (this.#findsHiddenState(journey)) continue;
        if (run.step === journey.target && !journey.search) {
          this.#journey = undefined;
          this.adopt(run);
          this.#tellDivergence();
        } else {
          this.#owner.changed();
          await new Promise((resolve) => setTimeout(resolve));
        }
      }
    } catch (error) {
      if (!isWanted()) return;
      this.halt();
      const reason = error instanceof Error ? error.message : error;
      this.#owner.tell('error', `Step ${journey.target} cannot be reached: ${reason}`);
    }
    this.#owner.changed();
  }

  /** Puts a run as close before the target as it can. False if that takes a fresh build. */
  #takeShortcut(journey: Journey): boolean {
    const { history, keyframes } = this.run;
    const { target, understudy } = journey;
    if (understudy) {
      // It has keyframes of its own by now, but they are for later seeks.
      if (understudy.step <= target) return true;
      understudy.discard();
      journey.understudy = undefined;
    }
    const keyframe = keyframes.atOrBefore(target);
    const canWalk = this.run.step <= target && !journey.isSpoilt;
    if (canWalk && (!keyframe || keyframe.step <= this.run.step)) return true;
    this.#toldDivergence = undefined;
    if (keyframe && this.#rewindTo(keyframe, journey)) return true;
    if (this.#canRebuild) return false;
    if (!history.start.isExact) throw new Error(this.refusal ?? 'no checkpoint from before it is exact');
    this.run.place(history, history.start);
    journey.isSpoilt = false;
    this.#tellScheduledWork();
    return true;
  }

  /** False if the result is not exact, and a fresh build would be. */
  #rewindTo(keyframe: Keyframe, journey: Journey): boolean {
    const { run } = this;
    let isClean = true;
    run.place(run.history, keyframe, () => {
      // The keyframe had no subscription that could be a gap, so any that there is now has come from its future.
      isClean = findGapQuickly(run.report) === undefined;
      journey.isSpoilt = !isClean && this.#canRebuild && run.report.hasScheduledWork();
      // A restore ends them, since it makes every object anew.
      if (!isClean && !journey.isSpoilt) run.world.restore(run.world.snapshot());
    });
    if (journey.isSpoilt) return false;
    if (!isClean) this.#tellScheduledWork();
    if (!keyframe.isSearched) journey.search = { keyframe, parts: run.report.searchForGap() };
    return true;
  }

  #tellScheduledWork(): void {
    if (!this.run.report.hasScheduledWork()) return;
    this.#owner.tell('warning', 'Work on world.scheduler cannot be rewound in place, and is still waiting.');
  }

  /** Goes on with the search of a keyframe until that time. True if the run must find another way. */
  #findsGap(journey: Journey, until: number): boolean {
    while (journey.search && performance.now() < until) {
      const { done, value: gap } = journey.search.parts.next();
      if (!done) continue;
      journey.search.keyframe.isSearched = true;
      journey.search = undefined;
      if (gap === undefined) return false;
      if (this.#giveUpKeyframes(journey, gap)) return true;
      this.#owner.tell('warning', `This rewind may not be exact, because a checkpoint cannot hold this: ${gap}.`);
    }
    return false;
  }

  /** A game may keep state where no checkpoint looks, as in a pipeline on the world. A replay from the start has it. */
  #findsHiddenState(journey: Journey): boolean {
    const { divergedAt, wasRewound } = this.run;
    if (journey.understudy || divergedAt === undefined || !wasRewound || !this.#canRebuild) return false;
    return this.#giveUpKeyframes(journey, `state outside the world, such as a closure's (seen at step ${divergedAt})`);
  }

  /** False if there is no other way to rewind. */
  #giveUpKeyframes(journey: Journey, reason: string): boolean {
    const { run } = this;
    if (!this.#canRebuild && !run.history.start.isExact) return false;
    run.history.beyondCheckpoints = reason;
    run.keyframes.clear();
    run.wasRewound = false;
    journey.isSpoilt = true;
    return true;
  }

  #tellDivergence(): void {
    const { divergedAt } = this.run;
    if (divergedAt === this.#toldDivergence) return;
    this.#toldDivergence = divergedAt;
    if (divergedAt === undefined) return;
    this.#owner.tell(
      'warning',
      `The replay differs from the recorded run at step ${divergedAt}: the game has changed, or is not deterministic. ` +
        'Look for Math.random, Date, host timers, or changes that do not come through world.input.',
    );
  }
}
