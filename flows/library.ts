import { isTooLarge } from './check/check-shape.ts';
import { subChartNames } from './check/context.ts';
import { assertFlow, type CheckOptions } from './check/index.ts';
import { compileFlow } from './compiler/compile.ts';
import type { Overheard, Program } from './compiler/program.ts';
import { FUNCTIONS } from './expressions/functions.ts';
import { type Dialect, type FlowFunction, isFlowFunction } from './expressions/own-functions.ts';
import type { Limits } from './limits.ts';
import { type FlowChart, statementsOf } from './model.ts';
import { builtInSignatures, type OwnNames } from './nodes/built-in.ts';
import type { NodeKind } from './nodes/define-node.ts';
import { OwnDefinitions } from './own-names.ts';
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

function usesNode(chart: FlowChart, name: string): boolean {
  return Object.values(chart.nodes ?? {}).some((node) => statementsOf(node).some(([each]) => each?.do === name));
}

/** What a game or a system adds to the language of charts. */
export interface ChartDefinitions {
  readonly nodes?: readonly NodeKind[];
  readonly functions?: readonly FlowFunction[];
}

/** The node kinds, functions and named charts of one world. It checks and compiles each chart once. */
export class FlowLibrary {
  readonly #limits: Limits;
  readonly #kinds: Map<string, NodeKind>;
  #nodes = new OwnDefinitions<NodeKind>('node kind');
  #functions = new OwnDefinitions<FlowFunction>('function');
  readonly #named = new Map<string, FlowChart>();
  /** The library of which this is a trial. */
  #base: FlowLibrary | undefined;
  #byIdentity = new WeakMap<FlowChart, Program>();
  readonly #byText = new Map<string, Program>();
  #awaited = new WeakMap<Program, ReadonlySet<string> | null>();
  #overheard = new WeakMap<Program, readonly Overheard[]>();
  /** Whether any chart that it has compiled has an edge from another object's event. */
  overhears = false;

  constructor(builtIn: readonly NodeKind[], limits: Limits) {
    this.#limits = limits;
    this.#kinds = new Map(builtIn.map((kind) => [kind.name, kind]));
  }

  /** The names of the nodes that the game and its systems have defined. */
  get own(): OwnNames {
    return this.#nodes.byName;
  }

  /** What a chart of this world is read, checked and drawn with. */
  get checkOptions(): CheckOptions {
    return { nodes: this.#nodes.all(), functions: this.#functions.all(), limits: this.#limits };
  }

  /** What this world's expressions may use. */
  get dialect(): Dialect {
    return { ...this.#limits, functions: this.#functions.byName };
  }

  /**
   * Adds nodes and functions, or on an error none. Charts that were compiled with another meaning of a name are
   * compiled again. Those in `running` cannot be, and a restore would change them, so that is refused.
   */
  define({ nodes = [], functions = [] }: ChartDefinitions, isSystem: boolean, running: () => Iterable<Program>): void {
    if (nodes.some((kind) => typeof kind?.run !== 'function' || isFlowFunction(kind))) {
      throw new TypeError('each of nodes must come from defineNode');
    }
    if (!functions.every(isFlowFunction)) throw new TypeError('each of functions must come from defineFunction');
    const newNodes = this.#nodes.changedBy(nodes, isSystem).filter((name) => this.#kinds.has(name));
    const newFunctions = this.#functions
      .changedBy(functions, isSystem)
      .filter((name) => Object.hasOwn(FUNCTIONS, name) || this.#functions.byName.has(name));
    const changedIn = ({ chart, called }: Program) =>
      newFunctions.find((name) => called.has(name)) ?? newNodes.find((name) => usesNode(chart, name));
    if (newNodes.length + newFunctions.length > 0) {
      for (const program of running()) {
        const name = changedIn(program);
        if (name) throw new Error(`a running chart uses another "${name}": register yours before that chart starts`);
      }
      for (const [text, program] of this.#byText) if (changedIn(program)) this.#byText.delete(text);
      this.#byIdentity = new WeakMap([...this.#byText.values()].map((program) => [program.chart, program]));
      this.#awaited = new WeakMap();
      this.#overheard = new WeakMap();
    }
    this.#nodes.add(nodes, isSystem);
    this.#functions.add(functions, isSystem);
    for (const kind of this.#nodes.all()) this.#kinds.set(kind.name, kind);
  }

  /** The game's own nodes, and functions as `name()`, that a chart may use and for which a built-in one could be mistaken. */
  replacementsIn(chart: FlowChart): string[] {
    const nodes = [...this.#nodes.byName.keys()].filter(
      (name) => Object.hasOwn(builtInSignatures, name) && usesNode(chart, name),
    );
    const functions = [...this.#functions.byName.keys()].filter(
      (name) => Object.hasOwn(FUNCTIONS, name) && new RegExp(`\\b${name}\\s*\\(`).test(JSON.stringify(chart)),
    );
    return [...nodes, ...functions.map((name) => `${name}()`)];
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
    this.#overheard = new WeakMap();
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
    return this.#nodes.byName.size > 0;
  }

  /** A copy that also knows these charts, unchecked, so that others can be tried against them at no risk to this one. */
  trial(charts: readonly FlowChart[]): FlowLibrary {
    const copy = new FlowLibrary([...this.#kinds.values()], this.#limits);
    copy.#nodes = this.#nodes;
    copy.#functions = this.#functions;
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
      assertFlow(chart, { ...this.checkOptions, flows: this.#chartsRunBy(chart) });
      // One program for each text, so that its constants are the same values after a restore.
      if (this.#base) program = this.#base.#byText.get(text as string);
      program ??= compileFlow(deepFreeze(JSON.parse(text as string)), this.#kinds, this.own, this.dialect);
      if (program.overheard.length > 0) this.#noteOverhearing();
      if (this.#byText.size >= TEXT_CACHE_SIZE) this.#byText.clear();
      this.#byText.set(text as string, program);
      this.#byIdentity.set(program.chart, program);
    }
    if (Object.isFrozen(chart) && Object.isFrozen(chart.nodes)) this.#byIdentity.set(chart, program);
    return program;
  }

  /** All that the checks need to see, so that they cost no more in a large library. The rest serve only for a hint. */
  #chartsRunBy(chart: FlowChart): FlowChart[] {
    const names = isPlainObject(chart as unknown)
      ? subChartNames(chart, this.own).filter((name) => name !== chart.name)
      : [];
    const found = names.flatMap((name) => this.find(name) ?? []);
    return found.length === names.length ? found : this.registered();
  }

  /** Whether the chart, or one that it runs, has an edge or a wait for the event. */
  awaits(program: Program, event: string): boolean {
    const events = program.subCharts?.size === 0 ? program.events : this.#allEventsOf(program);
    return events === null || events.has(event);
  }

  #noteOverhearing(): void {
    this.overhears = true;
    if (this.#base) this.#base.#noteOverhearing();
  }

  /** The events of other objects for which the chart, or one that it may run, has edges. */
  overheardBy(first: Program): readonly Overheard[] {
    let found = this.#overheard.get(first);
    if (found !== undefined) return found;
    const programs = new Set([first]);
    for (const { subCharts } of programs) {
      for (const name of subCharts ?? this.#all().keys()) programs.add(this.named(name));
    }
    found = [...programs].flatMap(({ overheard }) => overheard);
    this.#overheard.set(first, found);
    return found;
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
