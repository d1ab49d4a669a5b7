import type { Limits } from '../limits.ts';
import { type EventEdges, edgeList, type FlowChart, outcomeEdges } from '../model.ts';
import { ANYWHERE } from './read/diagram.ts';
import { conditionSource } from './write-label.ts';
import { quoted } from './write-values.ts';

/** One arrow of a drawing. It has either an outcome or an event. */
export interface ChartEdge {
  /** A node, a group or `anywhere`. */
  readonly from: string;
  readonly to: string;
  readonly outcome?: string;
  readonly event?: string;
  /** Before any escaping. Empty for `done`. */
  readonly label: string;
}

/** Every edge of a chart: those of nodes, then of groups, then its own. */
export function chartEdges(chart: FlowChart, limits: Limits): ChartEdge[] {
  const eventEdges = (from: string, on: EventEdges = {}): ChartEdge[] =>
    Object.entries(on).flatMap(([event, edges]) =>
      edgeList(edges).map(({ to, if: condition }) => {
        const test = condition === undefined ? '' : ` if ${conditionSource(condition, limits)}`;
        return { from, to, event, label: `on ${nameSource(event)}${test}` };
      }),
    );
  return [
    ...Object.entries(chart.nodes).flatMap(([from, node]) => [
      ...outcomeEdges(node).flatMap(([outcome, targets]) =>
        targets.map((to) => ({ from, to, outcome, label: outcome === 'done' ? '' : nameSource(outcome) })),
      ),
      ...eventEdges(from, node.on),
    ]),
    ...Object.entries(chart.groups ?? {}).flatMap(([from, group]) => eventEdges(from, group.on)),
    ...eventEdges(ANYWHERE, chart.on),
  ];
}

function nameSource(name: string): string {
  return /^[\p{L}\p{N}_][\p{L}\p{N}_.:-]*$/u.test(name) && !/^(on|if)$|\p{DI}/u.test(name) ? name : quoted(name);
}
