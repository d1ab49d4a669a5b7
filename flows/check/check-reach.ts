import { startOf } from '../model.ts';
import type { CheckContext } from './context.ts';
import type { Graph } from './graph.ts';

/** Warns of nodes to which nothing leads from the start. */
export function checkReach(context: CheckContext, graph: Graph): void {
  const start = startOf(context.chart);
  if (!context.nodes.has(start)) return;
  // A set visits what is added while it is being walked.
  const reached = new Set([start, ...graph.chartEdges.map((edge) => edge.to)]);
  for (const id of reached) {
    for (const edge of graph.edges.get(id) ?? []) reached.add(edge.to);
    const group = graph.parents.get(id);
    if (group !== undefined) reached.add(group);
  }
  for (const id of context.nodes.keys()) {
    if (reached.has(id)) continue;
    context.warn(
      'unreachable-node',
      { path: ['nodes', id], atKey: true },
      `unreachable from the start (${start}): wire it in, or remove it`,
    );
  }
}
