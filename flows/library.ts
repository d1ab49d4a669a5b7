import { isTooLarge } from './check/check-shape.ts';
import { subChartNames } from './check/context.ts';
import { assertFlow } from './check/index.ts';
import { compileFlow } from './compiler/compile.ts';
import type { Program } from './compiler/program.ts';
import type { Limits } from './limits.ts';
import type { FlowChart } from './model.ts';
import type { NodeKind } from './nodes/define-node.ts';
import { deepFreeze, isPlainObject } from './plain-data.ts';
import { didYouMean } from './suggest.ts';

/** How many charts are remembered by their text. Those that are in use or registered are never lost. */
const TEXT_CACHE_SIZE = 256;

function textOf(chart: FlowChart, limits: Limits): string | undefined {
  try {
    return isTooLarge(chart, limits, Infinity) ? undefined : JSON.stringify(chart);
  } catch {
    // The checks say what is wrong with it.
    return undefined;
  }
}

/** The node kinds and named charts of one world. It checks and compiles each chart once. */
export class FlowLibrary {
  readonly #limits: Limits;
  readonly #kinds: Map<string, NodeKind>;
  #customKinds: NodeKind[] = [];
  readonly #named = new Map<string, FlowChart>();
  /** The library of which this is a trial. */
  #base: FlowLibrary | undefined;
  readonly #byIdentity = new WeakMap<FlowChart, Program>();
  readonly #byText = new Map<string, Program>();
  #awaited = new WeakMap<Program, ReadonlySet<string> | null>();

  constructor(builtIn: readonly NodeKind[], limits: Limits) {
    this.#limits = limits;
    this.#kinds = new Map(builtIn.map((kind) => [kind.name, kind]));
  }

  addKinds(kinds: readonly NodeKind[]): void {
    for (const kind of kinds) {
      if (typeof kind?.run !== 'function') throw new TypeError('each of nodes must come from defineNode');
      const known = this.#kinds.get(kind.name);
      if (known === kind) continue;
      if (known) throw new Error(`there is already a node kind named "${kind.name}"`);
      this.#kinds.set(kind.name, kind);
      this.#customKinds.push(kind);
    }
  }

  /** Registers charts under their names, and returns whether any took another's place. On an error, none is registered. */
  addCharts(charts: readonly FlowChart[]): boolean {
    if (charts.length === 0) return false;
    if (charts.some((chart) => typeof chart?.name !== 'string' || chart.name === '')) {
      throw new TypeError('each of flows needs a name, by which other charts run it');
    }
    const before = new Map(charts.map(({ name }) => [name as string, this.#named.get(name as string)]));
    for (const chart of charts) this.#named.set(chart.name as string, chart);
    try {
      const programs = charts.map((chart) => this.programOf(chart));
      for (const program of programs) this.#named.set(program.name, program.chart);
    } catch (error) {
      for (const [name, chart] of before) chart ? this.#named.set(name, chart) : this.#named.delete(name);
      throw error;
    }
    this.#awaited = new WeakMap();
    return [...before.values()].some(Boolean);
  }

  registered(): FlowChart[] {
    return [...this.#all().values()];
  }

  /** The chart that is registered under a name. */
  find(name: string): FlowChart | undefined {
    return this.#named.get(name) ?? this.#base?.find(name);
  }

  #all(): ReadonlyMap<string, FlowChart> {
    return this.#base ? new Map([...this.#base.#all(), ...this.#named]) : this.#named;
  }

  /** The hint for a name that no chart has. */
  hintFor(name: string): string {
    return didYouMean(name, this.#all().keys());
  }

  get hasCustomKinds(): boolean {
    return this.#customKinds.length > 0;
  }

  /** A copy that also knows these charts, unchecked, so that others can be tried against them at no risk to this one. */
  trial(charts: readonly FlowChart[]): FlowLibrary {
    const copy = new FlowLibrary([...this.#kinds.values()], this.#limits);
    copy.#customKinds = this.#customKinds;
    copy.#base = this;
    for (const chart of charts) if (typeof chart?.name === 'string') copy.#named.set(chart.name, chart);
    return copy;
  }

  /** Keeps what a trial has compiled. For when its charts are about to be added. */
  learnFrom(trial: FlowLibrary): void {
    for (const [text, program] of trial.#byText) {
      if (this.#byText.has(text)) continue;
      this.#byText.set(text, program);
      this.#byIdentity.set(program.chart, program);
    }
  }

  /** Throws if no chart has the name. */
  named(name: string): Program {
    const chart = this.find(name);
    if (chart !== undefined) return this.programOf(chart);
    throw new Error(`there is no chart named "${name}" among the world's flows${this.hintFor(name)}`);
  }

  /** Throws a FlowError if the chart has errors. */
  programOf(chart: FlowChart): Program {
    const known = this.#byIdentity.get(chart);
    if (known !== undefined) return known;
    // A chart that is not frozen may have been edited since it was last seen, so only its text identifies it.
    const text = textOf(chart, this.#limits);
    let program = this.#byText.get(text as string);
    if (program === undefined) {
      assertFlow(chart, { nodes: this.#customKinds, flows: this.#chartsRunBy(chart), limits: this.#limits });
      // One program for each text, so that its constants are the same values after a restore.
      if (this.#base) program = this.#base.#byText.get(text as string);
      program ??= compileFlow(deepFreeze(JSON.parse(text as string)), this.#kinds, this.#limits);
      if (this.#byText.size >= TEXT_CACHE_SIZE) this.#byText.clear();
      this.#byText.set(text as string, program);
      this.#byIdentity.set(program.chart, program);
    }
    if (Object.isFrozen(chart) && Object.isFrozen(chart.nodes)) this.#byIdentity.set(chart, program);
    return program;
  }

  /** All that the checks need to see, so that they cost no more in a large library. The rest serve only for a hint. */
  #chartsRunBy(chart: FlowChart): FlowChart[] {
    const names = isPlainObject(chart as unknown) ? subChartNames(chart).filter((name) => name !== chart.name) : [];
    const found = names.flatMap((name) => this.find(name) ?? []);
    return found.length === names.length ? found : this.registered();
  }

  /** Whether the chart, or one that it runs, has an edge or a wait for the event. */
  awaits(program: Program, event: string): boolean {
    const events = program.subCharts?.size === 0 ? program.events : this.#allEventsOf(program);
    return events === null || events.has(event);
  }

  #allEventsOf(first: Program): ReadonlySet<string> | null {
    const known = this.#awaited.get(first);
    if (known !== undefined) return known;
    let events: Set<string> | null = new Set();
    const programs = new Set([first]);
    for (const program of programs) {
      if (program.events === null || program.subCharts === null) {
        events = null;
        break;
      }
      for (const event of program.events) events.add(event);
      for (const name of program.subCharts) programs.add(this.named(name));
    }
    this.#awaited.set(first, events);
    return events;
  }
}
