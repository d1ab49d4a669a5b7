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
import { ActivityLog, type LogMark } from './activity-log.ts';
import type { Breakpoints } from './breakpoints.ts';
import { BEFORE_LOAD, History } from './history.ts';
import type { Notice } from './session.ts';

/** Sets the distance between checksums, so that their average cost a step does not grow with the scene. */
const ACTORS_HASHED_A_STEP = 50;

/** What a run needs of its session. */
export interface RunOwner {
  readonly breakpoints: Breakpoints;
  tell(severity: Notice['severity'], message: string): void;
  /** The game has restored a save of its own accord. */
  restored(): void;
}

/** One world, standing at some step of a history. At the history's end it adds to it; before that it follows it. */
export class Run {
  readonly world: World<object>;
  readonly report: WorldReport;
  readonly log: ActivityLog;
  history: History;
  /** The first step at which it has differed from the history since it was last placed. */
  divergedAt: number | undefined;
  /** Whether it has come to its step by way of a snapshot. */
  wasRestored = false;
  readonly #owner: RunOwner;
  readonly #subscription = new Subscription();
  #replayer: Replayer | undefined;
  #lastHashed = 0;
  #breaking = false;
  /** Set while the run itself restores. */
  #ownRestore: { readonly log: LogMark | undefined } | undefined;

  /** `log` holds what the world did as it was built, if that was seen. */
  constructor(world: World<object>, owner: RunOwner, log?: ActivityLog) {
    const report = inspectWorld(world);
    this.world = world;
    this.report = report;
    this.#owner = owner;
    this.history = this.#emptyHistory();
    this.log = log ?? new ActivityLog();
    if (!log) this.log.begin(report, world.stepCount);
    for (const subscription of [
      world.trace$.subscribe((entry) => this.#trace(entry)),
      // Errors are shown from the trace. Unheard, they would be thrown out of each step.
      world.error$.subscribe(),
      report.restore$.subscribe((save) => this.#restored(save)),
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
    const history = this.#emptyHistory();
    this.history = history;
    const save = history.keyframes.take(this.world, this.log);
    if (!this.report.isFresh()) history.start = { step: this.step, save };
    this.noteChecksum();
  }

  /** Puts the world at a step of a history: that of `save`, or else the one that it is at. It throws if it cannot. */
  place(history: History, from?: { readonly step: number; readonly save: string; readonly log?: LogMark }): void {
    // A restore prefers the world's charts to the save's, so those of that time must be in place first.
    for (const chart of history.chartsAt(from?.step ?? this.step)) {
      if (JSON.stringify(this.#chartNamed(chart.name)) !== JSON.stringify(chart)) this.world.reloadFlow(chart);
    }
    if (from) {
      this.#ownRestore = { log: from.log };
      try {
        this.world.restore(from.save);
        this.wasRestored = true;
      } finally {
        this.#ownRestore = undefined;
      }
    }
    this.#letGo();
    this.history = history;
    this.divergedAt = undefined;
    this.#lastHashed = this.step;
    const inputs = history.inputs.filter(({ step }) => step > this.step);
    const script = { recording: 1, ...history.settings, steps: history.lastStep, inputs, checksums: {} } as const;
    this.#replayer = startReplay(this.world, script, { midway: true });
    this.#relive();
  }

  /** Takes one step, or with `elapsedMs` (less than a step's worth) perhaps none. */
  advance({ breaking, elapsedMs }: { readonly breaking: boolean; readonly elapsedMs?: number }): void {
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
    if (this.#replayer) this.#relive();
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
    if (step !== history.lastStep || history.checksums.has(step) || history.edits.at(-1)?.step === step) return;
    history.checksums.set(step, checksumOf(this.world));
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

  #letGo(): void {
    this.#replayer?.release();
    this.#replayer = undefined;
  }

  #relive(): void {
    const { history, step } = this;
    const expected = this.divergedAt === undefined ? history.checksums.get(step) : undefined;
    if (expected !== undefined && expected !== checksumOf(this.world)) this.divergedAt = step;
    if (expected !== undefined) this.#lastHashed = step;
    if (this.divergedAt === undefined) this.#keep();
    for (const edit of history.edits) if (edit.step === step) this.#tryChart(() => this.#reload(edit.chart));
    if (step >= history.lastStep) this.#letGo();
  }

  #keep(): void {
    const { history, step, world } = this;
    if (history.keyframes.isDue(step)) history.keyframes.take(world, this.log);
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
    if (this.#ownRestore?.log) this.log.returnTo(this.#ownRestore.log);
    else this.log.begin(this.report, step);
    if (this.#ownRestore) return;
    this.#letGo();
    this.#lastHashed = step;
    this.divergedAt = undefined;
    const save = JSON.stringify(snapshot);
    this.history = this.#emptyHistory();
    this.history.start = { step, save };
    this.history.keyframes.startWith({ step, save });
    this.#owner.restored();
  }
}
