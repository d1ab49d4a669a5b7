import { type FlowChart, inspectWorld, SaveError, type World } from '../../../runtime/index.ts';
import type { ActivityLog } from './activity-log.ts';
import { BEFORE_LOAD, type History } from './history.ts';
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
    const { keyframes, startsFresh } = this.run.history;
    const remedy = startsFresh ? 'Give the inspector a build function' : 'Restart the game';
    return `No snapshot of this game has been exact (${keyframes.obstacle}). ${remedy} to rewind by replay.`;
  }

  get #canRebuild(): boolean {
    return this.build !== undefined && this.run.history.startsFresh;
  }

  get #earliest(): number | undefined {
    return this.#canRebuild ? 0 : this.run.history.keyframes.list[0]?.step;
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
      const { step, save } = history.start;
      const [wanted, given] = [history.settings.seed, run.report.seed].map((seed) => JSON.stringify(seed));
      if (save === undefined && wanted !== given) {
        throw new SaveError(`build was asked for the seed ${wanted}, and made a world with ${given}`);
      }
      run.place(history, save === undefined ? undefined : { step, save });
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
    const { history, step } = this.run;
    this.#tellDivergence();
    if (step % HOUSEKEEPING_STEPS !== 0 || step !== history.lastStep) return;
    history.forgetBefore(step - this.#historySteps);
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
    const journey: Journey = { target };
    this.#journey = journey;
    journey.done = this.#travel(journey);
    return journey.done;
  }

  async #travel(journey: Journey): Promise<void> {
    const isWanted = () => this.#journey === journey;
    try {
      while (isWanted()) {
        if (!this.#takeShortcut(journey)) {
          const understudy = await this.buildAtStart(this.build as BuildWorld, this.run.history);
          (isWanted() ? journey.understudy : understudy)?.discard();
          if (isWanted()) journey.understudy = understudy;
          continue;
        }
        const run = journey.understudy ?? this.run;
        const until = performance.now() + SLICE_MS;
        while (run.step < journey.target && performance.now() < until) run.advance({ breaking: false });
        if (this.#mustDistrustKeyframes(journey)) continue;
        if (run.step === journey.target) {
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
    const { history, report } = this.run;
    const { target, understudy } = journey;
    const run = understudy ?? this.run;
    const isSpoilt = !understudy && run.divergedAt !== undefined && this.run.wasRestored && !history.keyframes.trusted;
    const canWalk = run.step <= target && !isSpoilt;
    const keyframe = history.keyframes.atOrBefore(target);
    if (canWalk && (understudy || !keyframe || keyframe.step <= run.step)) return true;
    // Work on the world's scheduler would outlive the restore, and so come from the future.
    const wouldLeak = report.hasScheduledWork();
    if (this.#canRebuild && (!keyframe || wouldLeak)) return canWalk;
    if (!keyframe) throw new Error(this.refusal ?? 'no snapshot from before it is exact');
    understudy?.discard();
    journey.understudy = undefined;
    this.run.place(history, keyframe);
    this.#toldDivergence = undefined;
    if (wouldLeak && report.hasScheduledWork()) {
      this.#owner.tell('warning', 'Work on world.scheduler cannot be rewound by a snapshot, and is still waiting.');
    }
    return true;
  }

  /** A game may keep state where no snapshot looks, as in a pipeline on the world. A replay from the start has it. */
  #mustDistrustKeyframes({ understudy }: Journey): boolean {
    const { divergedAt, history } = this.run;
    const isSuspect = !understudy && divergedAt !== undefined && this.run.wasRestored && history.keyframes.trusted;
    if (!isSuspect || !this.#canRebuild) return false;
    history.keyframes.trusted = false;
    history.keyframes.list = [];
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
