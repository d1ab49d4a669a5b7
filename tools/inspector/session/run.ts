import { Subscription } from 'rxjs';
import {
  checksumOf,
  type FlowChart,
  inspectWorld,
  type Replayer,
  type Snapshot,
  startReplay,
  type TraceEntry,
  type World,
  type WorldReport,
} from '../../../runtime/index.ts';
import { RECORD } from '../../../runtime/kernel/internals.ts';
import { ActivityLog } from './activity-log.ts';
import type { Breakpoints } from './breakpoints.ts';
import { BEFORE_LOAD, History, type Start } from './history.ts';
import { type Keyframe, Keyframes } from './keyframes.ts';
import type { Notice } from './session.ts';

/** Sets the distance between checksums, so that their average cost a step does not grow with the scene. */
const ACTORS_HASHED_A_STEP = 50;

/** What a run needs of its session. */
export interface RunOwner {
  readonly breakpoints: Breakpoints;
  tell(severity: Notice['severity'], message: string): void;
  /** The game has restored a save, or rewound, of its own accord. */
  jumped(how: string): void;
}

/** One world, standing at some step of a history. At the history's end it adds to it; before that it follows it. */
export class Run {
  readonly world: World<object>;
  readonly report: WorldReport;
  readonly log: ActivityLog;
  readonly keyframes: Keyframes;
  history: History;
  /** The first step at which it has differed from the history since it was last placed. */
  divergedAt: number | undefined;
  /** Whether it has come to its step by way of a keyframe. */
  wasRewound = false;
  readonly #owner: RunOwner;
  readonly #subscription = new Subscription();
  #replayer: Replayer | undefined;
  #lastHashed = 0;
  #breaking = false;
  /** Set while the run itself restores or rewinds. */
  #isJumping = false;

  /** `log` holds what the world did as it was built, if that was seen. */
  constructor(world: World<object>, owner: RunOwner, log?: ActivityLog) {
    const report = inspectWorld(world);
    this.world = world;
    this.report = report;
    this.keyframes = new Keyframes(world, report);
    this.#owner = owner;
    this.history = this.#emptyHistory();
    this.log = log ?? new ActivityLog();
    if (!log) this.log.begin(report, world.stepCount);
    for (const subscription of [
      world.trace$.subscribe((entry) => this.#trace(entry)),
      // Errors are shown from the trace. Unheard, they would be thrown out of each step.
      world.error$.subscribe(),
      report.restore$.subscribe((save) => this.#restored(save)),
      world[RECORD].rewindStream.subscribe(() => this.#rewound()),
      report.input$.subscribe(({ input, unsaved }) => this.#replayer || this.history.addInput(input, unsaved)),
      report.broadcast$.subscribe(({ name, data, objectIds }) => {
        this.log.hear(objectIds, world.stepCount, name, data);
        if (!this.#breaking) return;
        for (const id of objectIds.length > 0 ? objectIds : [undefined]) {
          owner.breakpoints.check(world, id, { kind: 'event', event: name, data });
        }
      }),
    ]) {
      this.#subscription.add(subscription);
    }
  }

  get step(): number {
    return this.world.stepCount;
  }

  /** Starts a history at the present step. */
  beginHistory(): void {
    this.#forgetHistory();
    if (!this.report.isFresh()) this.history.start = this.saveStart();
    this.keyframes.take(this.log);
    this.noteChecksum();
  }

  /** The present step, as the start of a history. */
  saveStart(): Start {
    const { step, world } = this;
    try {
      const snapshot = world.snapshot();
      const isExact = snapshot.unsaved.length + snapshot.restarted.length === 0;
      return { step, save: JSON.stringify(snapshot), isExact, log: this.log.mark() };
    } catch {
      // The keyframes meet the same refusal, and tell of it.
      return { step };
    }
  }

  /**
   * Puts the world at a step of a history: that of `from`, or else the one that it is at. It throws if it cannot.
   * `onArrival` sees the world before that step's edits.
   */
  place(history: History, from?: Start | Keyframe, onArrival?: () => void): void {
    const { world } = this;
    this.#jump(() => {
      // A rewind or a restore prefers the world's latest charts, so those of that time must be in place first.
      for (const chart of history.chartsAt(from?.step ?? this.step)) {
        if (JSON.stringify(this.#chartNamed(chart.name)) !== JSON.stringify(chart)) world.reloadFlow(chart);
      }
      if (from && 'checkpoint' in from) world.rewind(from.checkpoint);
      else if (from?.save !== undefined) world.restore(from.save);
      onArrival?.();
    });
    if (from?.log) this.log.returnTo(from.log);
    if (history !== this.history) this.keyframes.clear();
    this.wasRewound = from !== undefined && 'checkpoint' in from;
    this.#letGo();
    this.history = history;
    this.divergedAt = undefined;
    this.#lastHashed = this.step;
    const inputs = history.inputs.filter(({ step }) => step > this.step);
    const script = { recording: 1, ...history.settings, steps: history.lastStep, inputs, checksums: {} } as const;
    this.#replayer = startReplay(this.world, script, { midway: true });
    world[RECORD].replayUntil = history.lastStep;
    this.#relive(this.step);
  }

  /** Takes one step, or with `elapsedMs` (less than a step's worth) perhaps none. `target` is that of a seek. */
  advance({ breaking, elapsedMs, target }: { breaking: boolean; elapsedMs?: number; target?: number }): void {
    const before = this.step;
    this.#breaking = breaking && this.#owner.breakpoints.list.length > 0;
    try {
      if (elapsedMs === undefined) this.world.step();
      else this.world.advance(elapsedMs);
    } finally {
      this.#breaking = false;
    }
    if (this.step === before) return;
    this.log.sweep(this.report);
    if (this.#replayer) this.#relive(target);
    else {
      this.history.lastStep = this.step;
      this.#keep();
    }
  }

  /** Makes the present step the history's last. Charts that were edited in the lost future stay edited. */
  dropFuture(): void {
    const { history, step } = this;
    if (!this.#replayer) return;
    const edited = new Map(history.edits.filter((edit) => edit.step > step).map(({ chart }) => [chart.name, chart]));
    history.dropAfter(step);
    this.keyframes.keep(0, step);
    this.#letGo();
    for (const chart of edited.values()) this.#tryChart(() => this.edit(chart));
  }

  /** An invalid chart throws, and changes nothing. */
  edit(chart: FlowChart): void {
    const previous = this.#chartNamed(chart?.name);
    this.#reload(chart);
    const copy: FlowChart = structuredClone(chart);
    this.history.edits = this.history.edits.filter((edit) => edit.step <= this.step || edit.chart.name !== chart.name);
    this.dropFuture();
    this.history.edits.push({ step: this.step, chart: copy, previous });
  }

  /** For a fresh build: edits that hold for all of its history. They reach templates, and a build that was not watched. */
  editAtStart(charts: readonly FlowChart[]): void {
    for (const chart of charts) {
      this.#tryChart(() => {
        this.world.reloadFlow(chart);
        this.history.edits.push({ step: BEFORE_LOAD, chart });
      });
    }
  }

  /** Gives the history's last step a checksum, so that a return to it is verified in a scene of any size. */
  noteChecksum(): void {
    const { history, step } = this;
    if (step !== history.lastStep || history.checksums.has(step) || history.wasEditedAt(step)) return;
    history.checksums.set(step, checksumOf(this.world));
  }

  /** Keeps the history's last step before a seek leaves it, so that the way back is short. */
  keepEnd(): void {
    const { history, step } = this;
    const { inputs, queue } = this.world[RECORD];
    // Input that waits now would come again in any future that began here.
    const isUntouched = !history.wasEditedAt(step) && inputs.waiting.length === 0 && !queue.busy;
    if (step === history.lastStep && isUntouched && this.divergedAt === undefined && this.#mayKeep)
      this.keyframes.take(this.log);
  }

  /** Stops watching. The world takes live input again. */
  close(): void {
    this.#subscription.unsubscribe();
    this.#letGo();
  }

  /** Ends the world too, while it is still heard, since a farewell handler may throw. */
  discard(): void {
    this.world.dispose();
    this.close();
  }

  #emptyHistory(): History {
    const history = new History({ seed: this.report.seed, stepsPerSecond: this.world.stepsPerSecond });
    history.lastStep = this.step;
    return history;
  }

  #forgetHistory(): void {
    this.#letGo();
    this.#lastHashed = this.step;
    this.divergedAt = undefined;
    this.history = this.#emptyHistory();
    this.keyframes.clear();
  }

  /** What the game does on the way is no part of the run, and is not heard. */
  #jump(work: () => void): void {
    const engine = this.world[RECORD];
    const { replayUntil } = engine;
    engine.replayUntil = this.history.lastStep;
    this.#isJumping = true;
    try {
      work();
    } finally {
      engine.replayUntil = replayUntil;
      this.#isJumping = false;
    }
  }

  get #mayKeep(): boolean {
    return this.history.beyondCheckpoints === undefined;
  }

  #letGo(): void {
    // From here on the game is played, and heard, anew.
    if (this.#replayer) this.world[RECORD].replayUntil = -1;
    this.#replayer?.release();
    this.#replayer = undefined;
  }

  #relive(target?: number): void {
    const { history, step } = this;
    const expected = this.divergedAt === undefined ? history.checksums.get(step) : undefined;
    if (expected !== undefined && expected !== checksumOf(this.world)) this.divergedAt = step;
    if (expected !== undefined) this.#lastHashed = step;
    if (this.divergedAt === undefined) this.#keep(target);
    for (const edit of history.edits) if (edit.step === step) this.#tryChart(() => this.#reload(edit.chart));
    if (step >= history.lastStep) this.#letGo();
  }

  #keep(target?: number): void {
    const { history, step, world } = this;
    const lastInputStep = history.inputs.at(-1)?.step ?? Number.NEGATIVE_INFINITY;
    if (this.#mayKeep && this.keyframes.isDue(step, lastInputStep, target)) this.keyframes.take(this.log);
    if (step - this.#lastHashed < Math.ceil(this.report.actorCount() / ACTORS_HASHED_A_STEP)) return;
    this.#lastHashed = step;
    if (!history.checksums.has(step)) history.checksums.set(step, checksumOf(world));
  }

  #reload(chart: FlowChart): void {
    const mark = this.log.mark();
    this.log.clearErrors(chart?.name ?? '');
    try {
      this.world.reloadFlow(chart);
    } catch (error) {
      this.log.returnTo(mark);
      throw error;
    }
  }

  #tryChart(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.#owner.tell('error', `An edited chart could not be applied at step ${this.step}: ${error}`);
    }
  }

  #chartNamed(name: string | undefined): FlowChart | undefined {
    const isIt = (chart: FlowChart | null): chart is FlowChart => chart !== null && chart.name === name;
    const { report } = this;
    const held = () => report.actors().map((actor) => actor.chart);
    return report.flows().find(isIt) ?? held().find(isIt);
  }

  #trace(entry: TraceEntry): void {
    this.log.take(entry, this.report);
    const { objectId } = entry;
    if (objectId === undefined) {
      if (entry.type === 'error') this.#owner.tell('error', entry.error.message);
    } else if (this.#breaking && entry.type === 'enter') {
      this.#owner.breakpoints.check(this.world, objectId, { kind: 'node', chart: entry.chart, node: entry.node });
    } else if (this.#breaking && entry.type === 'event') {
      this.#owner.breakpoints.check(this.world, objectId, { kind: 'event', event: entry.name, data: entry.data });
    }
  }

  #restored(snapshot: Snapshot): void {
    const { step } = this;
    this.log.begin(this.report, step);
    if (this.#isJumping) return;
    this.#forgetHistory();
    this.history.start = { step, save: JSON.stringify(snapshot), isExact: true };
    this.#owner.jumped('A save was loaded');
  }

  #rewound(): void {
    if (this.#isJumping) return;
    this.log.begin(this.report, this.step);
    this.beginHistory();
    this.#owner.jumped('The game went back to a checkpoint');
  }
}
