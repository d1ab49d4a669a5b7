import { GameError, messageOf } from '../../runtime/kernel/errors.ts';
import { RECORD } from '../../runtime/kernel/internals.ts';
import { refuse } from '../../runtime/kernel/require.ts';
import type { TraceEntry } from '../../runtime/kernel/trace.ts';
import type { Engine } from '../../runtime/scene/engine.ts';
import { World } from '../../runtime/world.ts';
import { Invariant } from './always.ts';
import { Clues } from './clues.ts';
import { controlBehind } from './controls.ts';
import { Coverage } from './coverage.ts';
import { isDeviceEvent, isRuntimeEvent } from './listeners.ts';
import { type LockUp, lockUps } from './lock-ups/index.ts';
import { systemEvent } from './system-events.ts';
import type { SentInput, Subject, Symptom } from './types.ts';
import { examine } from './verify/examine.ts';
import { Tape } from './verify/tape.ts';

/** The events that the game has been seen to send, each with a few of its payloads. */
export type Samples = Map<string, unknown[]>;

export const MOST_SAMPLES = 6;
const MOST_VALUES_A_SAMPLE = 500;
const MOST_SYMPTOMS = 100;
const STEPS_BETWEEN_LOCK_CHECKS = 60;

/** Values are counted as they are met, so one that is cyclic or much shared soon has too many. */
function isSmallJson(payload: unknown): boolean {
  const values = [payload];
  for (const value of values) {
    if (['function', 'symbol', 'bigint'].includes(typeof value)) return false;
    if (typeof value !== 'object' || value === null) continue;
    if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) return false;
    for (const item of Object.values(value)) if (values.push(item) > MOST_VALUES_A_SAMPLE) return false;
  }
  return true;
}

/** One world, and all that has been noticed in it. */
export class Trial {
  readonly subject: Subject;
  readonly engine: Engine;
  readonly coverage: Coverage;
  readonly clues: Clues;
  readonly samples: Samples;
  invariants: readonly Invariant[] = [];
  /** The first of each kind, by id. */
  readonly symptoms = new Map<string, Symptom>();
  /** The input whose own event comes next on the trace. */
  #echo: string | undefined;
  #chartMoved = true;
  #settledTickets = 0;
  #tape: Tape | undefined;

  private constructor(subject: Subject, world: World<object>, samples: Samples) {
    this.subject = subject;
    this.engine = world[RECORD];
    this.coverage = new Coverage(this.engine);
    this.clues = new Clues(this.engine.flows);
    this.samples = structuredClone(samples);
    world.error$.subscribe((error) => this.#noteError(error));
    world.trace$.subscribe((entry) => this.#note(entry));
  }

  static async start(subject: Subject, seed: number | string, samples: Samples): Promise<Trial> {
    let trial: Trial | undefined;
    const beforeLoad = (world: World<object>): void => {
      trial = new Trial(subject, world, samples);
    };
    const world = await subject.build({ seed, beforeLoad });
    if (!(world instanceof World)) refuse('explore: what buildWorld returns', 'a world', world);
    if (trial === undefined) {
      trial = new Trial(subject, world, samples);
      trial.coverage.assumeStart();
    }
    // A game may register its functions after `beforeLoad`.
    const { dialect } = trial.engine.flows;
    trial.invariants = (subject.options.always ?? []).map((text) => new Invariant(text, dialect));
    if (subject.options.verify) trial.#tape = new Tape(trial.engine, seed);
    trial.coverage.survey();
    trial.#inspect(true);
    return trial;
  }

  /** Whether an event can come from a player or a network, as against from the game itself. */
  isOutside(name: string): boolean {
    const { options, code } = this.subject;
    if (isDeviceEvent(name) || options.events?.includes(name) || options.payloads?.[name]) return true;
    if (controlBehind(this.engine, name) !== undefined) return true;
    if (systemEvent(this.engine, name) !== undefined) return false;
    return !(isRuntimeEvent(name) || this.clues.sent.has(name) || this.samples.has(name) || code?.hasString(name));
  }

  /** Steps up to `last`. With a `quarry`, it stops as soon as that symptom shows. */
  async play(inputsAt: (step: number) => readonly SentInput[], last: number, quarry?: string): Promise<void> {
    const { engine } = this;
    const isFound = () => quarry !== undefined && this.symptoms.has(quarry);
    const isKeen = quarry?.startsWith('lock-up') === true;
    for (let step = 1; step <= last && !isFound() && !engine.disposed; step++) {
      if (engine.inputs.ticketCount !== this.#settledTickets) await this.#settle();
      for (const { name, data } of inputsAt(step)) engine.inputs.push(name, data);
      this.#chartMoved = false;
      engine.world.step();
      this.#inspect(step % STEPS_BETWEEN_LOCK_CHECKS === 0 || step === last || (isKeen && this.#chartMoved));
    }
    await this.#settle();
  }

  /** Checks that what has been played survives rewinds and saves, if that was asked for. */
  async verify(isThorough: boolean): Promise<void> {
    const { subject } = this;
    if (this.#tape === undefined) return;
    const symptoms = await examine({ build: subject.build, tape: this.#tape, isThorough }, subject.placeOf);
    for (const symptom of symptoms) this.#add(symptom);
    // The run itself has reported what its replays throw.
    await subject.settle();
  }

  async #settle(): Promise<void> {
    this.#settledTickets = this.engine.inputs.ticketCount;
    for (const error of await this.subject.settle()) this.#noteError(error);
  }

  #inspect(withLockUps: boolean): void {
    for (const chart of this.coverage.charts.values()) this.clues.read(chart);
    for (const invariant of this.invariants) this.#add(invariant.breach(this.engine));
    if (!withLockUps) return;
    const { options, code } = this.subject;
    const isRest = ({ chart, node }: LockUp) =>
      options.rest?.some((name) => name === node || name === `${chart.name}.${node}`);
    for (const threads of lockUps(this, code)) {
      const stuck = threads.find((thread) => !isRest(thread));
      if (stuck === undefined) continue;
      const { node, reason, doubt } = stuck;
      const chartKey = this.coverage.keyOf(stuck.chart);
      const object = stuck.run.actor.name || undefined;
      const chart = stuck.chart.name || undefined;
      const message = `${object ?? chart ?? 'a chart'} is stuck at "${node}": ${reason}`;
      const id = `lock-up ${chartKey} ${node}${doubt ? ' doubtful' : ''}`;
      this.#add({ kind: 'lock-up', id, message, step: this.engine.stepCount, object, chart, node, chartKey, doubt });
    }
  }

  #add(symptom: Symptom | undefined): void {
    if (symptom && !this.symptoms.has(symptom.id) && this.symptoms.size < MOST_SYMPTOMS) {
      this.symptoms.set(symptom.id, symptom);
    }
  }

  #noteError(error: unknown): void {
    const { object, chart, node, event, cause } = error instanceof GameError ? error : ({ cause: error } as GameError);
    // One error may come with many values, and on many copies of an object.
    const gist = messageOf(cause).replace(/-?\d+(\.\d+)?/g, '#');
    const id = `error ${chart} ${node} ${event} ${gist}`;
    if (this.symptoms.has(id)) return;
    const misread =
      node === undefined && (cause instanceof TypeError || cause instanceof RangeError) ? event : undefined;
    const [message, step, place] = [messageOf(error), this.engine.stepCount, this.subject.placeOf?.(error)];
    this.#add({ kind: 'error', id, message, step, object, chart, node, misread, place });
  }

  #note(entry: TraceEntry): void {
    this.coverage.note(entry);
    if (entry.type === 'exit' || entry.type === 'branch') this.#chartMoved = true;
    if (entry.type === 'input') this.#echo = entry.name;
    if (entry.type !== 'event') return;
    const { name, data } = entry;
    if (name === this.#echo) this.#echo = undefined;
    else if (!isRuntimeEvent(name) && !isDeviceEvent(name)) {
      const known = this.samples.get(name) ?? [];
      this.samples.set(name, known);
      if (known.length < MOST_SAMPLES && isSmallJson(data)) known.push(structuredClone(data));
    }
  }
}
