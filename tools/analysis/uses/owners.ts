import type { FlowChart } from '../../../flows/model.ts';
import { builtInName, type OwnNames } from '../../../flows/nodes/built-in.ts';
import { literal } from '../../testing/charts.ts';
import type { Calls } from './heard-events.ts';
import type { Owner, Owners } from './sites.ts';

/** A `run` whose name is computed may run any chart that has one. */
export function callsAmong(charts: readonly FlowChart[], own: OwnNames): Calls {
  const named = charts.filter(({ name }) => name);
  const byName = new Map(named.map(({ name }): [unknown, FlowChart[]] => [name, []]));
  for (const chart of named) byName.get(chart.name)?.push(chart);
  const callsOf = ({ nodes }: FlowChart) =>
    Object.entries(nodes)
      .filter(([, node]) => builtInName(node, own) === 'run')
      .map(([id, node]) => {
        const name = literal(node, 'flow');
        return [id, name === undefined ? named : (byName.get(name) ?? [])] as const;
      });
  return new Map(charts.map((chart) => [chart, new Map(callsOf(chart))]));
}

/** The objects on which each chart may run. `roots` has those to which a chart is given, or undefined for any. */
export function ownersOfCharts(calls: Calls, roots: ReadonlyMap<FlowChart, Owners>): Map<FlowChart, Owners> {
  const lists = new Map<FlowChart, Owners[]>();
  for (const [root, owners] of roots) {
    const reached = new Set([root]);
    for (const chart of reached) {
      if (!lists.get(chart)?.push(owners)) lists.set(chart, [owners]);
      for (const called of calls.get(chart)?.values() ?? []) for (const each of called) reached.add(each);
    }
  }
  return new Map(
    Array.from(lists, ([chart, list]) => [chart, list.includes(undefined) ? undefined : (list.flat() as Owner[])]),
  );
}
