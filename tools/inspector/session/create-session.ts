import { Subject } from 'rxjs';
import { type FlowChart, openRecording, type Recording, SaveError, type World } from '../../../runtime/index.ts';
import { nameOf } from '../panels/actors.ts';
import type { ActivityLog } from './activity-log.ts';
import { Breakpoints } from './breakpoints.ts';
import { History } from './history.ts';
import { Navigator } from './navigator.ts';
import type { Run } from './run.ts';
import type { BreakpointSpec, BuildWorld, LastSeen, Notice, Session, SessionOptions } from './session.ts';

const SLOWEST = 0.1;
const FASTEST = 8;
/** As in `world.advance`, a longer frame's backlog is dropped. */
const LONGEST_FRAME_STEPS = 5;
/** A large scene takes fewer steps a frame, so that a high speed cannot freeze the page. */
const ACTORS_STEPPED_A_FRAME = 40_000;
const OBJECT_INPUT = 'flowstage:event';

function requireNumber(value: number, name: string): number {
  if (typeof value !== 'number' || Number.isNaN(value)) throw new TypeError(`${name} must be a number, not ${value}`);
  return value;
}

/** The inputs of a run up to its present step, if a fresh build can take them. */
function inputsSoFar({ history, step }: Run): Pick<History, 'inputs' | 'lastStep'> {
  if (!history.startsFresh) return { inputs: [], lastStep: 0 };
  return { inputs: history.inputs.filter((input) => input.step <= step), lastStep: step };
}

class GameSession implements Session {
  readonly world$ = new Subject<World<object>>();
  readonly changed$ = new Subject<void>();
  revision = 0;
  notice: Notice | undefined;
  paused: boolean;
  speed = 1;
  selectedId: number | undefined;
  readonly #breakpoints = new Breakpoints();
  readonly #navigator: Navigator;
  /** The latest edit of each chart since the build was given. A history may be too short to hold them all. */
  readonly #edited = new Map<string | undefined, FlowChart>();
  #hasChosen = false;
  /** As it was when it was selected, for a step at which the log has nothing on it. */
  #chosen: LastSeen | undefined;
  #runBefore: ReturnType<typeof inputsSoFar> | undefined;
  /** Counts restarts and imports, so that the latest wins. */
  #requests = 0;
  #disposed = false;

  constructor({ world, build, paused = false, historySteps = 216_000 }: SessionOptions, log?: ActivityLog) {
    if (!(historySteps >= 1)) throw new RangeError(`historySteps must be 1 or more, not ${historySteps}`);
    this.paused = paused;
    this.#navigator = new Navigator(
      world,
      build,
      Math.floor(historySteps),
      {
        breakpoints: this.#breakpoints,
        tell: (severity, message) => {
          this.notice = { severity, message };
        },
        changed: () => this.#changed(),
        replaced: (next) => this.world$.next(next),
        jumped: (how) => {
          this.#navigator.halt();
          this.#breakpoints.stop = undefined;
          this.notice = {
            severity: 'info',
            message: `${how}, so history starts anew at step ${this.step}.`,
          };
          // The restore is still under way, and a listener may ask anything of the world.
          queueMicrotask(() => this.#changed());
        },
      },
      log,
    );
    this.#chooseAtFirst();
  }

  get #run(): Run {
    return this.#navigator.run;
  }
  get world() {
    return this.#run.world;
  }
  get selected() {
    return this.selectedId === undefined ? undefined : this.#run.report.actor(this.selectedId);
  }
  get lastSeen() {
    if (this.selectedId === undefined || this.selected) return undefined;
    return this.#run.log.lastSeen(this.selectedId) ?? this.#chosen;
  }
  get breakpoints() {
    return this.#breakpoints.list;
  }
  get stop() {
    return this.#breakpoints.stop;
  }
  get step() {
    return this.#run.step;
  }
  get firstStep() {
    return this.#navigator.firstStep;
  }
  get lastStep() {
    return this.#run.history.lastStep;
  }
  get seeking() {
    return this.#navigator.target;
  }
  get rewindRefusal() {
    return this.#navigator.refusal;
  }
  get rewindSlowness() {
    return this.#navigator.slowness;
  }
  get canRestart() {
    return this.#navigator.build !== undefined;
  }
  get replayableInputs() {
    const { inputs } = this.#runBefore ?? inputsSoFar(this.#run);
    return inputs.filter(({ name }) => name === OBJECT_INPUT || !name.startsWith('flowstage:')).length;
  }

  dismissNotice(): void {
    this.notice = undefined;
    this.#changed();
  }

  tick(elapsedMs: number): void {
    if (this.paused || this.#disposed || this.seeking !== undefined || !(elapsedMs > 0)) return;
    const run = this.#run;
    const before = run.step;
    const stepMs = 1000 / run.world.stepsPerSecond;
    const mostSteps = Math.max(1, ACTORS_STEPPED_A_FRAME / (run.report.actorCount() || 1));
    let leftMs = Math.min(Math.min(elapsedMs, LONGEST_FRAME_STEPS * stepMs) * this.speed, mostSteps * stepMs);
    run.dropFuture();
    // In pieces too short for two steps, so that a breakpoint can stop at any. `advance` lets the renderer interpolate.
    for (; leftMs > 0 && !this.paused; leftMs -= stepMs / 2) this.#advance(Math.min(leftMs, stepMs / 2));
    if (run.step !== before) this.#changed();
  }

  pause(): void {
    this.paused = true;
    this.#changed();
  }

  resume(): void {
    this.paused = false;
    this.#breakpoints.stop = undefined;
    if (this.seeking === undefined) this.#run.dropFuture();
    this.#changed();
  }

  stepOnce(): void {
    this.paused = true;
    this.#breakpoints.stop = undefined;
    if (this.seeking !== undefined) void this.seek(this.seeking + 1);
    else if (!this.#disposed) this.#advance();
    this.#changed();
  }

  setSpeed(speed: number): void {
    this.speed = Math.min(FASTEST, Math.max(SLOWEST, requireNumber(speed, 'the speed')));
    this.#changed();
  }

  select(id: number | undefined): void {
    this.#hasChosen = true;
    this.selectedId = id;
    const { selected } = this;
    this.#chosen = selected
      ? { name: nameOf(selected), chart: selected.chart }
      : id === undefined
        ? undefined
        : this.#run.log.lastSeen(id);
    this.#run.log.favouredId = id;
    this.#changed();
  }

  activity(actorId: number, chart: string) {
    return this.#run.log.activity(actorId, chart);
  }

  timeline(actorId: number) {
    return this.#run.log.timeline(actorId);
  }

  addBreakpoint(spec: BreakpointSpec) {
    const breakpoint = this.#breakpoints.add(spec, this.world);
    this.#changed();
    return breakpoint;
  }

  updateBreakpoint(id: number, change: { enabled?: boolean; condition?: string }): void {
    this.#breakpoints.update(id, change, this.world);
    this.#changed();
  }

  removeBreakpoint(id: number): void {
    this.#breakpoints.remove(id);
    this.#changed();
  }

  send(name: string, data?: unknown, actorId?: number): void {
    if (typeof name !== 'string' || name === '') throw new TypeError('an event needs a name');
    if (actorId !== undefined && !this.#run.report.actor(actorId)) {
      throw new RangeError(`object #${actorId} is not in the scene at step ${this.step}`);
    }
    // A name that was typed in is none that the compiler knows.
    const world = this.world as unknown as { input(name: string, data: unknown): void };
    const input = () =>
      actorId === undefined ? world.input(name, data) : world.input(OBJECT_INPUT, { objectId: actorId, name, data });
    // A replay checks input and then ignores it, so an invalid one is refused before the future is lost.
    if (this.step < this.lastStep) input();
    this.#navigator.halt();
    this.#run.dropFuture();
    input();
    this.#changed();
  }

  async seek(step: number): Promise<void> {
    if (this.#disposed || Number.isNaN(Math.round(step))) return;
    const { firstStep, lastStep, rewindRefusal } = this;
    this.paused = true;
    this.#breakpoints.stop = undefined;
    if (step < firstStep && rewindRefusal) this.notice = { severity: 'warning', message: rewindRefusal };
    const arrival = this.#navigator.goTo(Math.min(lastStep, Math.max(firstStep, Math.round(step))));
    this.#changed();
    await arrival;
  }

  reloadChart(chart: FlowChart): void {
    this.#run.noteChecksum();
    this.#run.edit(chart);
    this.#edited.set(chart.name, structuredClone(chart));
    this.#navigator.halt();
    this.#changed();
  }

  async restart(newBuild?: BuildWorld, { replayInputs = false } = {}): Promise<void> {
    const navigator = this.#navigator;
    const build = newBuild ?? navigator.build;
    if (!build) throw new Error('the game cannot be restarted: the inspector was given no build function');
    // A new build has the charts as they are now; the old one may not.
    const edits = newBuild ? [] : [...this.#edited.values()];
    const run = await this.#latest(navigator.buildRun(build, this.#run.history, edits));
    if (!run) return;
    const played = inputsSoFar(this.#run);
    const script = (newBuild ? undefined : this.#runBefore) ?? played;
    const { history } = run;
    if (newBuild) this.#edited.clear();
    if (replayInputs) Object.assign(history, script);
    run.place(history);
    navigator.build = build;
    this.#runBefore = replayInputs ? undefined : played;
    await this.#open(run);
  }

  exportRecording(): Recording {
    this.#run.noteChecksum();
    return this.#run.history.toRecording();
  }

  async importRecording(given: Recording | string): Promise<void> {
    const history = History.of(openRecording(given));
    const { build } = this.#navigator;
    let run: Run | undefined = this.#run;
    if (build) run = await this.#latest(this.#navigator.buildAtStart(build, history));
    else if (history.start.isExact) run.place(history, history.start);
    else throw new SaveError('the recording starts at step 0, and the inspector was given no build function');
    if (!run) return;
    this.paused = true;
    this.#runBefore = undefined;
    await this.#open(run);
  }

  dispose(): void {
    this.#disposed = true;
    this.#navigator.halt();
    this.#run.close();
    this.world$.complete();
    this.changed$.complete();
  }

  async #latest(building: Promise<Run>): Promise<Run | undefined> {
    const request = ++this.#requests;
    const run = await building;
    if (request === this.#requests && !this.#disposed) return run;
    run.discard();
    return undefined;
  }

  /** Shows a run with a history of its own, and plays that to its end. */
  async #open(run: Run): Promise<void> {
    this.#navigator.halt();
    this.#breakpoints.stop = undefined;
    this.notice = undefined;
    const name = this.selected?.object?.getName();
    this.#navigator.adopt(run);
    // A changed scene may number its objects differently.
    const namesake = name ? run.report.actors().find(({ object }) => object?.getName() === name) : undefined;
    if (namesake) this.select(namesake.id);
    await this.#navigator.goTo(run.history.lastStep);
  }

  #advance(elapsedMs?: number): void {
    const before = this.step;
    this.#run.advance({ breaking: true, elapsedMs });
    if (this.step === before) return;
    this.#navigator.afterStep();
    if (this.stop) this.paused = true;
    if (this.step % 30 === 1) this.#chooseAtFirst();
  }

  #chooseAtFirst(): void {
    if (this.#hasChosen) return;
    const charted = this.#run.report.actors().filter(({ chart }) => chart !== null);
    const first = charted.find((actor) => actor.object && actor.branches().length > 0);
    const chosen = first ?? charted.find((actor) => actor.object) ?? charted[0];
    if (chosen) this.select(chosen.id);
  }

  #changed(): void {
    this.revision += 1;
    this.changed$.next();
  }
}

/** Starts to watch a world, and takes over its clock: from now on, call `tick` in place of `world.advance`. */
export function createSession(options: SessionOptions, log?: ActivityLog): Session {
  return new GameSession(options, log);
}
