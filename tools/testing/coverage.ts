import { type FlowChart, type FlowNode, outcomeEdges, startOf } from '../../flows/model.ts';
import { builtInName, KINDS_WITH_BRANCHES } from '../../flows/nodes/built-in.ts';
import type { TraceEntry } from '../../runtime/kernel/trace.ts';
import type { Engine } from '../../runtime/scene/engine.ts';
import { actorsOf, chartsOfScenes, edgeName, exitsOf, keyOf } from './charts.ts';

const MOST_VALUES_A_FIELD = 12;

/** What one run has reached: nodes, edges, and values of the world's state. */
export class Coverage {
  /** By key. */
  readonly charts = new Map<string, FlowChart>();
  /** Each with the step at which it was first reached. */
  readonly reached = new Map<string, number>();
  readonly #keys = new Map<FlowChart, string>();
  readonly #valueCounts = new Map<string, number>();
  readonly #firstValues = new Map<string, unknown>();
  readonly #changed = new Set<string>();
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  keyOf(chart: FlowChart): string {
    const key = this.#keys.get(chart) ?? keyOf(chart);
    this.#keys.set(chart, key);
    if (!this.charts.has(key)) this.charts.set(key, chart);
    return key;
  }

  #builtIn(node: FlowNode): string {
    return builtInName(node, this.#engine.flows.own);
  }

  hasEntered(chart: FlowChart, node: string): boolean {
    return this.reached.has(`${this.keyOf(chart)} ${node}`);
  }

  /** Whether a field of the world's state has had more than one value. */
  hasChanged(field: string): boolean {
    return this.#changed.has(field);
  }

  /** Takes in the charts that have not started, such as those of templates. */
  survey(): void {
    this.#noteChanges(this.#engine.state as object);
    for (const chart of this.#engine.flows.registered()) this.keyOf(chart);
    for (const { chart } of actorsOf(this.#engine)) if (chart) this.keyOf(chart);
    for (const chart of chartsOfScenes(this.#engine)) this.keyOf(chart);
  }

  /** For a world whose start was not seen: credits all that its charts may have passed on their way to rest. */
  assumeStart(): void {
    const credit = (chart: FlowChart, resting: readonly string[]): void => {
      const key = this.keyOf(chart);
      const ids = new Set([startOf(chart)]);
      for (const id of ids) {
        this.#reach(`${key} ${id}`);
        const node = chart.nodes[id];
        const rests = resting.includes(id) || ['wait', 'waitFor', 'waitUntil', 'idle'].includes(this.#builtIn(node));
        for (const [outcome, targets] of outcomeEdges(node)) {
          if (outcome === 'error' || outcome === 'interrupted' || (rests && outcome !== 'each')) continue;
          for (const to of targets) {
            this.#reach(`${key} ${edgeName(id, outcome, to)}`);
            ids.add(to);
          }
        }
      }
    };
    for (const { flow } of actorsOf(this.#engine)) {
      if (!flow) continue;
      const threads = flow.threads();
      for (const { program } of [flow.root, ...threads]) {
        credit(
          program.chart,
          threads.filter((thread) => thread.program === program).map(({ node }) => node.id),
        );
      }
    }
  }

  note(entry: TraceEntry): void {
    if (entry.type === 'state' && entry.object === undefined) this.#noteState(entry.state as object);
    if (entry.type !== 'enter' && entry.type !== 'exit' && entry.type !== 'branch') return;
    const chart = this.#chartOf(entry);
    if (chart === undefined) return;
    const key = this.keyOf(chart);
    const { node } = entry;
    if (entry.type === 'enter') {
      if (!this.#reach(`${key} ${node}`) && !KINDS_WITH_BRANCHES.includes(this.#builtIn(chart.nodes[node]))) return;
      // A branch starts with no exit from the node that forks it.
      for (const [id, fork] of Object.entries(chart.nodes)) {
        if (!KINDS_WITH_BRANCHES.includes(this.#builtIn(fork)) || !this.reached.has(`${key} ${id}`)) continue;
        const targets = outcomeEdges(fork).find(([outcome]) => outcome === 'each')?.[1];
        if (targets?.includes(node)) this.#reach(`${key} ${edgeName(id, 'each', node)}`);
      }
    } else if (entry.to !== undefined) {
      const { outcome, to } = entry;
      const exits = outcome.includes(' ') ? exitsOf(chart, node) : [];
      const from = exits.find((exit) => exit.to === to && exit.name === outcome)?.holder ?? node;
      this.#reach(`${key} ${edgeName(from, outcome, to)}`);
    }
  }

  #reach(id: string): boolean {
    if (this.reached.has(id)) return false;
    this.reached.set(id, this.#engine.stepCount);
    return true;
  }

  /** A new score or phase is progress, though it may enter no new node. */
  #noteState(state: object): void {
    this.#noteChanges(state);
    for (const [field, value] of Object.entries(state)) {
      const count = this.#valueCounts.get(field) ?? 0;
      if (typeof value === 'object' || count >= MOST_VALUES_A_FIELD) continue;
      if (this.#reach(`world.${field} ${String(value)}`)) this.#valueCounts.set(field, count + 1);
    }
  }

  #noteChanges(state: object): void {
    for (const [field, value] of Object.entries(state)) {
      const isFirst = !this.#firstValues.has(field) && this.#engine.stepCount === 0;
      if (isFirst) this.#firstValues.set(field, value);
      else if (!Object.is(this.#firstValues.get(field), value)) this.#changed.add(field);
    }
  }

  #chartOf({
    chart: name,
    node,
    via,
    objectId,
  }: TraceEntry & { type: 'enter' | 'exit' | 'branch' }): FlowChart | undefined {
    const { scene, flows } = this.#engine;
    if (via.length > 0) return flows.named(name).chart;
    const fits = (chart?: FlowChart | null) => chart && (chart.name ?? '') === name && Object.hasOwn(chart.nodes, node);
    const actors = [scene.entities.get(objectId as number) ?? scene.directors.find(({ id }) => id === objectId)];
    return actors.map((actor) => actor?.chart).find(fits) ?? [...this.charts.values()].find(fits);
  }
}
