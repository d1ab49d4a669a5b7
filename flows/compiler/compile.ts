import { compileCondition, constantOf, isConstant } from '../expressions/index.ts';
import type { Dialect } from '../expressions/own-functions.ts';
import { type FlowChart, outcomeEdges, startOf, statementsOf } from '../model.ts';
import { builtInName, type OwnNames } from '../nodes/built-in.ts';
import type { NodeKind } from '../nodes/define-node.ts';
import { compileCall, compileStatements } from './call.ts';
import { EdgeCompiler } from './edges.ts';
import type { CompiledGroup, CompiledNode, Program } from './program.ts';

/** The values that nodes of one kind give to one argument, or `null` if any is computed. */
function literalNames(chart: FlowChart, kind: string, argument: string, own: OwnNames): Set<string> | null {
  const names = new Set<string>();
  for (const node of Object.values(chart.nodes)) {
    const value = builtInName(node, own) === kind ? node.with?.[argument] : undefined;
    if (value === undefined) continue;
    if (!isConstant(value)) return null;
    names.add(String(constantOf(value)));
  }
  return names;
}

/** Compiles a frozen chart that has passed `checkFlow`. */
export function compileFlow(
  chart: FlowChart,
  kinds: ReadonlyMap<string, NodeKind>,
  own: OwnNames,
  dialect: Dialect,
): Program {
  const called = new Set<string>();
  const limits = { ...dialect, called };
  const nodes = new Map<string, CompiledNode>();
  for (const [id, node] of Object.entries(chart.nodes)) {
    const kind = kinds.get(node.do) as NodeKind;
    const isBuiltIn = !own.has(node.do);
    const statements = statementsOf(node).map(([each]) => each);
    const used = statements.map((each) => kinds.get(each.do) as NodeKind);
    const calls = statements.map((each, index) => compileCall(each, used[index], !own.has(each.do), limits));
    const run = compileStatements(calls, used);
    const awaited = isBuiltIn && (node.do === 'waitFor' || node.do === 'waitUntil') ? node.with?.if : undefined;
    const condition = awaited === undefined ? undefined : compileCondition(awaited, limits);
    nodes.set(id, {
      id,
      kind,
      run,
      isBuiltIn,
      condition,
      done: null,
      next: new Map(),
      each: [],
      on: null,
      also: null,
      watched: null,
      group: null,
    });
  }
  const nodeAt = (id: string): CompiledNode => nodes.get(id) as CompiledNode;

  const edges = new EdgeCompiler(nodes, limits);
  for (const [id, source] of Object.entries(chart.nodes)) {
    const node = nodeAt(id);
    // A value that happens to be "each" is an ordinary outcome of `switch`.
    const forks = !['switch', 'random', 'run'].includes(builtInName(source, own));
    for (const [outcome, targets] of outcomeEdges(source)) {
      if (outcome === 'each' && forks) for (const target of targets) node.each.push(nodeAt(target));
      if (targets.length > 0) node.next.set(outcome, nodeAt(targets[0]));
    }
    node.done = node.next.get('done') ?? null;
    Object.assign(node, edges.compile(id, source));
  }

  const groups = new Map<string, CompiledGroup>();
  const groupSources = Object.entries(chart.groups ?? {});
  for (const [id, source] of groupSources) groups.set(id, { id, parent: null, ...edges.compile(id, source) });
  for (const [id, source] of groupSources) {
    const group = groups.get(id) as CompiledGroup;
    for (const member of source.nodes) {
      const inner = groups.get(member);
      if (inner) inner.parent = group;
      else nodeAt(member).group = group;
    }
  }

  const { on, also, watched } = edges.compile('anywhere', chart);
  const awaited = literalNames(chart, 'waitFor', 'event', own);
  return {
    chart,
    name: chart.name ?? '',
    start: nodeAt(startOf(chart)),
    nodes,
    on,
    also,
    watched,
    watches: edges.watchKeys.size > 0,
    resumes: Object.values(chart.nodes).some((node) => builtInName(node, own) === 'resume'),
    sideEvents: edges.sideEvents.size > 0 ? edges.sideEvents : null,
    overheard: edges.overheard,
    events: awaited && new Set([...awaited, ...edges.events]),
    subCharts: literalNames(chart, 'run', 'flow', own),
    called,
  };
}
