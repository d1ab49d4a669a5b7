import { type FlowChart, type FlowNode, outcomeEdges, startOf } from '../../../flows/model.ts';
import { builtInName, type OwnNames } from '../../../flows/nodes/built-in.ts';
import { triggersOf } from '../../../flows/triggers.ts';
import { allExitsOf, literal } from '../../testing/charts.ts';

/** The names of the events whose payload `event` may be. Undefined stands for any. */
export type Heard = ReadonlySet<string | undefined>;

/** A chart, and the charts that each of its nodes may run. */
export type Calls = ReadonlyMap<FlowChart, ReadonlyMap<string, readonly FlowChart[]>>;

/** A branch or a sub-chart hands back the last event that it took. */
export function hasBranches(node: FlowNode, own: OwnNames): boolean {
  return builtInName(node, own) === 'run' || outcomeEdges(node).some(([outcome]) => outcome === 'each');
}

/** What `event` may be as each node is entered. `roots` are the charts that may start otherwise than by `run`. */
export function heardAtNodes(
  calls: Calls,
  roots: Iterable<FlowChart>,
  own: OwnNames,
): (chart: FlowChart, id: string) => Heard {
  const heard = new Map<FlowChart, Map<string, Set<string | undefined>>>();
  const pending: [chart: FlowChart, id: string, event: string | undefined][] = [];
  for (const chart of roots) pending.push([chart, startOf(chart), undefined]);
  for (const chart of calls.keys()) {
    heard.set(chart, new Map(Object.keys(chart.nodes).map((id) => [id, new Set()])));
    // `when` and `after` leave it as it was. Those of a node are followed below, and those of a group count as any.
    for (const { to, event, path } of allExitsOf(chart)) {
      if (event !== undefined || path[0] !== 'nodes') pending.push([chart, to, event]);
    }
  }
  for (const [chart, id, event] of pending) {
    const events = heard.get(chart)?.get(id);
    if (events === undefined || events.has(event) || events.has(undefined)) continue;
    events.add(event);
    const node = chart.nodes[id];
    const [kind, edges] = [builtInName(node, own), outcomeEdges(node)];
    for (const called of calls.get(chart)?.get(id) ?? []) pending.push([called, startOf(called), event]);
    const after = hasBranches(node, own) ? undefined : event;
    for (const edge of triggersOf(node)) if (edge.event === undefined) pending.push([chart, edge.to, after]);
    for (const [outcome, targets] of edges) {
      const kept = outcome === 'error' ? undefined : after;
      const next = kind === 'waitFor' && outcome === 'done' ? literal(node, 'event') : kept;
      for (const to of targets) pending.push([chart, to, next]);
    }
  }
  return (chart, id) => heard.get(chart)?.get(id) ?? new Set();
}
