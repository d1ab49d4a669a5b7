import { compileSyntax } from '../../flows/expressions/compile.ts';
import { inspectPlace } from '../../flows/expressions/index.ts';
import type { Syntax } from '../../flows/expressions/syntax.ts';
import { type FlowChart, outcomeEdges, startOf } from '../../flows/model.ts';
import { controlSignatures } from '../../flows/nodes/control-signatures.ts';
import { sceneSignatures } from '../../flows/nodes/scene-signatures.ts';
import { Branches } from '../../flows/runner/branches.ts';
import type { FlowRun } from '../../flows/runner/flow-run.ts';
import type { Thread } from '../../flows/runner/thread.ts';
import { ConditionWait, EventWait, Idle } from '../../flows/runner/waits.ts';
import type { Engine } from '../../runtime/core/engine.ts';
import { actorsOf, exitsOf, literal, runningCharts, sentBy } from './charts.ts';
import { hasCode, isRuntimeEvent } from './listeners.ts';
import { conditionSyntax, pathOf, readsOf } from './reads.ts';
import type { CodeWords } from './types.ts';

/** One way in which a thread could move on. */
interface WayOut {
  readonly thread: Thread;
  readonly event?: string;
  readonly guard?: Syntax | undefined;
  /** The node that it leads to. Without one, the thread's own node ends. */
  readonly to?: string;
}

/** A chart that can never move again: where it stands, and why. */
export interface LockUp {
  readonly threads: Thread[];
  readonly reason: string;
}

/**
 * Works out all that may yet happen, starting from what is under way and what can come from outside.
 * Every doubt counts as a way out, so a chart that is left over is stuck for certain.
 */
class Future {
  readonly moving = new Set<FlowRun>();
  readonly #engine: Engine;
  readonly #code: Omit<CodeWords, 'strings'>;
  readonly #isOutside: (event: string) => boolean;
  readonly #visited = new Map<FlowRun | null, Map<FlowChart, Set<string>>>();
  /** `undefined` stands for any event. */
  readonly #sent = new Set<string | undefined>();
  /** `run` is whose variables they are. */
  readonly #writes: { run: FlowRun | null; path: string[] }[] = [];
  #sceneChanges: boolean;

  constructor(engine: Engine, isOutside: (event: string) => boolean, code: CodeWords | undefined) {
    const isCoded = hasCode(engine);
    this.#engine = engine;
    this.#isOutside = isOutside;
    this.#code = code ?? { hasString: () => isCoded, hasWord: () => isCoded };
    const actions = actorsOf(engine).flatMap((entity) => entity.actions());
    this.#sceneChanges = isCoded || actions.some(({ kind }) => kind !== 'timer');
    // Code may start any chart that it can get at.
    if (isCoded) this.#startDormant();
  }

  canCome(event: string): boolean {
    if (event === 'onUpdate' || event === 'onOverlap') return true;
    if (isRuntimeEvent(event) && (this.#sceneChanges || (event === 'onFlowChartEnd' && this.moving.size > 0)))
      return true;
    return this.#isOutside(event) || this.#sent.has(event) || this.#sent.has(undefined) || this.#code.hasString(event);
  }

  isOpen({ thread, event, guard }: WayOut): boolean {
    return (
      (event === undefined || this.canCome(event)) && (!guard || this.#mayHold(guard, thread, event !== undefined))
    );
  }

  take({ thread, to }: WayOut): void {
    this.moving.add(thread.run);
    this.#visit(thread.run, thread.program.chart, to ?? thread.node.id);
    for (let above = thread.parent; above; above = above.parent)
      this.#visit(thread.run, above.program.chart, above.node.id);
  }

  #mayHold(guard: Syntax, thread: Thread, hasEvent: boolean): boolean {
    if (guard.type === 'BinaryExpression' && (guard.operator === '&&' || guard.operator === '||')) {
      const sides = [guard.left, guard.right].map((side) => this.#mayHold(side, thread, hasEvent));
      return guard.operator === '&&' ? sides.every(Boolean) : sides.some(Boolean);
    }
    if (readsOf(guard).some((path) => (path[0] === 'event' && hasEvent) || this.#mayChange(path, thread))) return true;
    try {
      return Boolean(compileSyntax(guard, '')(thread));
    } catch {
      // An error moves the chart too.
      return true;
    }
  }

  #mayChange(path: string[], { run }: Thread): boolean {
    const [root] = path;
    if (root === 'PI') return false;
    if (root === 'time' || root === 'random') return true;
    // An event's data may hold an object of the scene.
    if (root === 'event') return this.#sceneChanges || this.moving.size > 0;
    let place = path;
    if (root === 'self' || root === 'objects') {
      place = ['self', ...path.slice(root === 'self' ? 1 : 2)];
      if (place[1] !== 'state' || root === 'objects') {
        if (this.#sceneChanges && (place[1] !== 'state' || !this.#engine.scene.find(path[1]))) return true;
        if (place[1] !== 'state') return false;
      }
    }
    if (root === 'vars') {
      const held = run.threads().map(({ vars }) => vars[path[1]]);
      const mayBeObject = held.some((value) => typeof value === 'object' && value !== null);
      if (mayBeObject && (this.#sceneChanges || this.moving.size > 0)) return true;
    } else if (this.#code.hasWord(place[root === 'world' ? 1 : 2] ?? '')) return true;
    return this.#writes.some(
      (write) =>
        (root !== 'vars' || write.run === run) &&
        write.path.every((key, at) => at >= place.length || key === place[at]),
    );
  }

  #startDormant(): void {
    const templates = actorsOf(this.#engine).flatMap(({ live, chart }) => (chart && !live ? [chart] : []));
    for (const chart of [...templates, ...this.#engine.flows.registered()]) this.#visit(null, chart, startOf(chart));
  }

  #visit(run: FlowRun | null, chart: FlowChart, first: string): void {
    const charts = this.#visited.get(run) ?? new Map<FlowChart, Set<string>>();
    const seen = charts.get(chart) ?? new Set();
    this.#visited.set(run, charts.set(chart, seen));
    const agenda = [first];
    for (let id = agenda.pop(); id !== undefined; id = agenda.pop()) {
      if (seen.has(id)) continue;
      seen.add(id);
      const node = chart.nodes[id];
      agenda.push(...outcomeEdges(node).flatMap(([, targets]) => targets), ...exitsOf(chart, id).map(({ to }) => to));
      const sent = sentBy(node);
      if (sent !== null) this.#sent.add(sent);
      const isControl = Object.hasOwn(controlSignatures, node.do);
      if (!isControl && node.do !== 'emit' && node.do !== 'log') this.#sceneChanges = true;
      if (node.do === 'forEach' || !(isControl || Object.hasOwn(sceneSignatures, node.do))) {
        this.#writes.push({ run, path: ['vars'] });
      }
      if (node.do === 'spawn') this.#startDormant();
      for (const place of node.do === 'set' ? Object.keys(node.with ?? {}) : []) {
        const { syntax } = inspectPlace(place, this.#engine.settings.limits);
        if (syntax) this.#writes.push({ run, path: pathOf(syntax) });
      }
      for (const sub of node.do === 'run' ? this.#engine.flows.registered() : []) {
        if ((literal(node, 'flow') ?? sub.name) === sub.name) this.#visit(run, sub, startOf(sub));
      }
    }
  }
}

function waysOut(thread: Thread): WayOut[] {
  const { activity, node, program } = thread;
  const { limits } = thread.run.runner.host;
  const ways: WayOut[] = exitsOf(program.chart, node.id).map(({ event, to, if: guard }) => {
    return { thread, event, to, guard: conditionSyntax(guard, limits) };
  });
  if (activity instanceof Idle || activity instanceof Branches) return ways;
  const isWait = activity instanceof EventWait || activity instanceof ConditionWait;
  if (!isWait || activity.timeout) return [{ thread }];
  const guard = conditionSyntax(program.chart.nodes[node.id].with?.if, limits);
  return [...ways, activity instanceof EventWait ? { thread, event: activity.event, guard } : { thread, guard }];
}

/** The charts that wait, with nothing pending, for what can never come. */
export function lockUps(engine: Engine, isOutside: (event: string) => boolean, code?: CodeWords): LockUp[] {
  const runs = runningCharts(engine).map(({ run }) => run);
  let closed = runs.flatMap((run) => run.threads().flatMap(waysOut));
  const future = new Future(engine, isOutside, code);
  for (let before = -1; closed.length !== before; ) {
    before = closed.length;
    closed = closed.filter((way) => {
      if (!future.isOpen(way)) return true;
      future.take(way);
      return false;
    });
  }
  return runs
    .filter((run) => !future.moving.has(run))
    .map((run) => {
      const reasons = closed
        .filter(({ thread }) => thread.run === run)
        .map(({ event }) => {
          if (event === undefined) return 'nothing left can make its condition true';
          return future.canCome(event)
            ? `nothing left can satisfy its guard on ${event}`
            : `nothing left can send ${event}`;
        });
      const threads = run.threads().filter(({ activity }) => !(activity instanceof Branches));
      return { threads, reason: [...new Set(reasons)].join(', and ') || 'no edge leads out' };
    });
}
