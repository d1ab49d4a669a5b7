import type { Syntax } from '../../../flows/expressions/syntax.ts';
import { type FlowChart, startOf } from '../../../flows/model.ts';
import { KINDS_WITH_BRANCHES } from '../../../flows/nodes/built-in.ts';
import type { FlowRun } from '../../../flows/runner/flow-run.ts';
import type { Thread } from '../../../flows/runner/thread.ts';
import type { Engine } from '../../../runtime/scene/engine.ts';
import { type Exit, literal } from '../charts.ts';
import { factsOf, type NodeFacts, type Write } from './node-facts.ts';

// A running chart as one plain graph, with its sub-charts and branches unfolded.

const WAITS = ['waitFor', 'waitUntil', 'idle'];
/** Branches that lead into one another can be unfolded in very many ways. */
const MOST_PLACES = 5000;

/** A chart or sub-chart, with its variables. */
export interface Frame {
  /** `null` for a chart that has not started, such as a template's. */
  readonly run: FlowRun | null;
  readonly chart: FlowChart;
  readonly caller: Place | undefined;
  vars: Record<string, unknown>;
  /** What may yet be written to `vars`. */
  readonly writes: Set<Write>;
}

/** Passes if the expression is truthy, is falsy, or selects the case `is` among `cases`. */
export interface Test {
  readonly syntax: Syntax;
  readonly is: boolean | string;
  readonly cases?: readonly string[];
}

/** One way in which a chart could move on. */
export interface Way {
  readonly from: Place;
  /** `undefined` ends the chart. */
  readonly to: Place | undefined;
  /** `null` if the chart computes the name. */
  readonly event?: string | null | undefined;
  readonly test?: Test | undefined;
  /** An edge of a group or of `anywhere` is an `interrupt`; `error` and `interrupted` are a `mishap`. */
  readonly kind?: 'interrupt' | 'mishap' | undefined;
}

/** The places that one thread can stand at. `parent` is the fork or `run` node that starts the thread. */
export class Lane {
  readonly engine: Engine;
  readonly frame: Frame;
  readonly parent: Place | undefined;
  readonly root: Lane;
  /** In a side branch, and below one: the place that started it. */
  readonly source: Place | undefined;
  readonly #places = new Map<string, Place>();
  #placeCount = 0;

  private constructor(engine: Engine, frame: Frame, parent: Place | undefined, source = parent?.lane.source) {
    this.engine = engine;
    this.frame = frame;
    this.parent = parent;
    this.source = source;
    this.root = (parent ?? source)?.lane.root ?? this;
  }

  static ofChart(engine: Engine, run: FlowRun | null, chart: FlowChart, caller?: Place): Lane {
    return new Lane(engine, { run, chart, caller, vars: { ...chart.vars }, writes: new Set() }, caller);
  }

  static ofBranches(fork: Place): Lane {
    return new Lane(fork.lane.engine, fork.frame, fork);
  }

  static ofSides(source: Place): Lane {
    return new Lane(source.lane.engine, source.frame, source.frame.caller, source);
  }

  /** Whether it is a side branch of its own chart, or a branch of one. */
  get isSide(): boolean {
    return this.source?.frame === this.frame;
  }

  get start(): Place {
    return this.at(startOf(this.frame.chart));
  }

  /** Whether the unfolding was cut short, so that anything may happen. */
  get isTooLarge(): boolean {
    return this.root.#placeCount > MOST_PLACES;
  }

  at(id: string): Place {
    let place = this.#places.get(id);
    if (place === undefined) {
      place = new Place(this, factsOf(this.frame.chart, id, this.engine.flows));
      this.#places.set(id, place);
      this.root.#placeCount += 1;
    }
    return place;
  }

  /** Where an edge leads. One with no target, or one back to a fork around it, ends the thread. */
  follow(id: string | undefined): (Place | undefined)[] {
    let fork = this.parent;
    while (fork?.frame === this.frame && fork.facts.id !== id) fork = fork.lane.parent;
    if (id !== undefined && fork?.frame !== this.frame) return [this.at(id)];
    const { parent } = this;
    // The end of a side branch leaves the chart where it was.
    if (parent?.frame !== this.frame) return this.isSide ? [this.source] : this.finish('done');
    return [...(parent.isLoop ? parent.branches() : []), ...parent.after('done')];
  }

  /** Where the end of the chart or sub-chart leads. `undefined` stands for any outcome. */
  finish(outcome: string | undefined): (Place | undefined)[] {
    const { caller } = this.frame;
    if (caller === undefined) return [undefined];
    return (outcome === undefined ? [...caller.facts.next.keys(), ''] : [outcome]).flatMap((each) =>
      caller.after(each),
    );
  }
}

/** A node, as reached in one lane. */
export class Place {
  readonly lane: Lane;
  readonly frame: Frame;
  readonly facts: NodeFacts;
  /** The thread that stands here now. */
  thread: Thread | undefined;
  #ways: Way[] | undefined;
  #below: Map<FlowChart | null, Lane> | undefined;
  #sides: Lane | undefined;

  constructor(lane: Lane, facts: NodeFacts) {
    this.lane = lane;
    this.frame = lane.frame;
    this.facts = facts;
  }

  get kind(): string {
    return this.facts.kind;
  }

  get isLoop(): boolean {
    return this.kind === 'repeat' || this.kind === 'forEach';
  }

  /** Whether a chart can stay here for ever. */
  get isWait(): boolean {
    const { node, exits, id } = this.facts;
    const timesOut =
      node.with?.timeoutMs !== undefined ||
      exits.some((exit) => exit.holder === id && exit.ms !== undefined && !exit.also);
    return WAITS.includes(this.kind) && !timesOut;
  }

  /** The lane of the side branches that start here. Those that a side branch starts share its own. */
  get sides(): Lane {
    this.#sides ??= this.lane.isSide ? (this.lane.source as Place).sides : Lane.ofSides(this);
    return this.#sides;
  }

  get ways(): readonly Way[] {
    this.#ways ??= this.lane.isTooLarge ? [] : this.#findWays();
    return this.#ways;
  }

  /** The lane of its branches, or of one of its sub-charts. */
  below(chart: FlowChart | null): Lane {
    this.#below ??= new Map();
    const lane =
      this.#below.get(chart) ??
      (chart ? Lane.ofChart(this.lane.engine, this.frame.run, chart, this) : Lane.ofBranches(this));
    this.#below.set(chart, lane);
    return lane;
  }

  branches(): Place[] {
    return (this.facts.next.get('each') ?? []).map((id) => this.below(null).at(id));
  }

  /** The lanes that a `run` node may start. A chart that runs itself goes back to its own. */
  subCharts(): Lane[] {
    if (this.kind !== 'run') return [];
    const name = literal(this.facts.node, 'flow');
    const charts = this.lane.engine.flows.registered().filter((chart) => (name ?? chart.name) === chart.name);
    return charts.map((chart) => {
      let lane: Lane | undefined = this.lane;
      while (lane && (lane.frame.chart !== chart || lane.parent !== lane.frame.caller)) lane = lane.parent?.lane;
      return lane ?? this.below(chart);
    });
  }

  after(outcome: string): (Place | undefined)[] {
    return this.lane.follow(this.facts.next.get(outcome)?.[0]);
  }

  #findWays(): Way[] {
    const { kind, facts } = this;
    const { node, next, test: syntax } = facts;
    const lead = (targets: (Place | undefined)[], gate?: Omit<Way, 'from' | 'to'>): Way[] =>
      targets.map((to) => ({ from: this, to, ...gate }));
    const mishaps = ['error', 'interrupted']
      .filter((outcome) => next.has(outcome) && !this.isWait)
      .flatMap((outcome) => lead(this.after(outcome), { kind: 'mishap' }));
    const wired = [...next.keys()].filter((outcome) => outcome !== 'error' && outcome !== 'interrupted');
    const outcomes = () => (wired.length > 0 ? wired : ['done']).flatMap((outcome) => this.after(outcome));

    if (kind === 'finish') return lead(this.lane.finish(node.with?.outcome ? literal(node, 'outcome') : 'done'));
    if (kind === 'remove' && node.with?.target === undefined) return lead([undefined]);
    if (kind === 'resume') return [...lead(this.#resumed()), ...lead(this.after('done'), { kind: 'mishap' })];
    if (KINDS_WITH_BRANCHES.includes(kind)) {
      const branches = this.branches();
      return [
        ...lead(this.isLoop || branches.length === 0 ? [...branches, ...this.after('done')] : branches),
        ...mishaps,
      ];
    }
    if (kind === 'run') {
      const lanes = this.subCharts();
      const isUnfolded = lanes.length > 0 && lanes.every(({ parent }) => parent === this);
      return [...lead([...lanes.map(({ start }) => start), ...(isUnfolded ? [] : outcomes())]), ...mishaps];
    }
    const ways = facts.isInstant ? mishaps : [...mishaps, ...this.#eventEdges()];
    if (kind === 'branch' || kind === 'switch') {
      for (const outcome of kind === 'branch' ? ['yes', 'no'] : new Set([...wired, 'default'])) {
        const test = syntax && { syntax, is: kind === 'branch' ? outcome === 'yes' : outcome, cases: wired };
        // The edge that a `switch` leaves out is one that its values are not meant to take.
        const isUnforeseen = kind === 'switch' && !next.has(outcome);
        ways.push(...lead(this.after(outcome), { test, kind: isUnforeseen ? 'mishap' : undefined }));
      }
    } else if (kind === 'waitFor' || kind === 'waitUntil') {
      const event = kind === 'waitFor' ? (literal(node, 'event') ?? null) : undefined;
      ways.push(...lead(this.after('done'), { event, test: syntax && { syntax, is: true } }));
      if (node.with?.timeoutMs !== undefined) ways.push(...lead(this.after('timeout')));
    } else if (kind !== 'idle') {
      ways.push(...lead(outcomes()));
      // A game's own node may give an outcome that has no edge.
      if (!facts.isBuiltIn) ways.push(...lead(this.lane.follow(undefined), { kind: 'mishap' }));
    }
    return ways;
  }

  /** Whether it is an `after` of a whole chart that has been taken, and so will not be again. */
  #isOver({ holder, name }: Exit): boolean {
    const { run, caller } = this.frame;
    if (holder !== 'anywhere' || caller) return false;
    const watches = run?.root.rare?.watches.filter(({ edge }) => edge.key.startsWith(`anywhere ${name}`)) ?? [];
    return watches.length > 0 && watches.every(({ timer }) => timer === null);
  }

  /** Where `resume` may go back to: any node that an edge can cancel, in this branch or one around it. */
  #resumed(): Place[] {
    const { chart } = this.frame;
    const ids = Object.keys(chart.nodes).filter((id) => {
      const { isInstant, exits } = factsOf(chart, id, this.lane.engine.flows);
      return !isInstant && exits.some(({ also }) => !also);
    });
    const { parent } = this.lane;
    return [...ids.map((id) => this.lane.at(id)), ...(parent?.frame === this.frame ? parent.#resumed() : [])];
  }

  /** Its own, and those of the forks and `run` nodes above it. A guard reads the variables of the edge's chart. */
  #eventEdges(): Way[] {
    const { parent } = this.lane;
    const above = parent?.frame === this.frame ? parent.facts.exits : [];
    const others = this.lane.isSide ? [...above, ...(this.lane.source as Place).facts.exits] : above;
    const isOwn = ({ holder }: Exit) => holder === this.facts.id || !others.some((exit) => exit.holder === holder);
    const own = this.facts.exits.filter((exit) => isOwn(exit) && !this.#isOver(exit));
    const ways = own.flatMap(({ event, to, holder, guard, also }) => {
      const kind = holder === this.facts.id && !also ? undefined : ('interrupt' as const);
      const test = guard && { syntax: guard, is: true };
      const targets = also ? [this.sides.at(to)] : this.lane.follow(to);
      return targets.map((target): Way => ({ from: this, to: target, event, test, kind }));
    });
    return parent ? [...ways, ...parent.#eventEdges()] : ways;
  }
}

/** Where a running chart stands: one place for each thread that has none below it. */
export function placesOf(engine: Engine, run: FlowRun): Place[] {
  const places = new Map<Thread | null, Place>();
  const threads = run.threads();
  for (const thread of threads) {
    const { chart } = thread.program;
    const lane =
      places.get(thread.rare?.home ?? null)?.sides ??
      places.get(thread.parent)?.below(thread.parentInChart ? null : chart) ??
      Lane.ofChart(engine, run, chart);
    lane.frame.vars = thread.vars;
    places.set(thread, Object.assign(lane.at(thread.node.id), { thread }));
  }
  for (const { parent } of threads) places.delete(parent);
  return [...places.values()];
}

/** A stand-in for any object that runs a chart: nothing is known of its variables or its `self`. */
export function anyRunOf(engine: Engine, chart: FlowChart): Lane {
  const lane = Lane.ofChart(engine, null, chart);
  lane.frame.writes.add({ path: [], how: 'unknown' });
  return lane;
}

/** All that lies along the ways that `mayTake` allows, starting with `first`. `undefined` is the chart's end. */
export function reach(first: readonly (Place | undefined)[], mayTake: (way: Way) => boolean): Set<Place | undefined> {
  const found = new Set(first);
  for (const place of found) for (const way of place?.ways ?? []) if (mayTake(way)) found.add(way.to);
  return found;
}
