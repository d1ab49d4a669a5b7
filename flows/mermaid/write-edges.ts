import type { Limits } from '../limits.ts';
import { type FlowChart, outcomeEdges, type WaitingEdges } from '../model.ts';
import { type Trigger, triggerName, triggersOf } from '../triggers.ts';
import { ANYWHERE } from './read/diagram.ts';
import { conditionSource } from './write-label.ts';
import { argumentSource, quoted } from './write-values.ts';

/** One arrow of a drawing. It has either an outcome or a trigger. */
export interface ChartEdge {
  /** A node, a group or `anywhere`. */
  readonly from: string;
  readonly to: string;
  readonly outcome?: string;
  /** What a trace calls an `on`, `when` or `after` edge. */
  readonly trigger?: string;
  /** Before any escaping. Empty for `done`. */
  readonly label: string;
}

function triggerLabel({ event, from, if: condition, ms, also }: Trigger, limits: Limits): string {
  const test = condition === undefined ? '' : conditionSource(condition, limits);
  const side = also ? 'also ' : '';
  if (event === undefined) return side + (ms === undefined ? `when ${test}` : `after ${argumentSource(ms, limits)}`);
  return `${side}on ${nameSource(event)}${from === undefined ? '' : ` from ${nameSource(from)}`}${test && ` if ${test}`}`;
}

/** Every edge of a chart: those of nodes, then of groups, then its own. */
export function chartEdges(chart: FlowChart, limits: Limits): ChartEdge[] {
  const waiting = (from: string, holder: WaitingEdges): ChartEdge[] =>
    triggersOf(holder).map((edge) => ({
      from,
      to: edge.to,
      trigger: triggerName(edge),
      label: triggerLabel(edge, limits),
    }));
  return [
    ...Object.entries(chart.nodes).flatMap(([from, node]) => [
      ...outcomeEdges(node).flatMap(([outcome, targets]) =>
        targets.map((to) => ({ from, to, outcome, label: outcome === 'done' ? '' : nameSource(outcome) })),
      ),
      ...waiting(from, node),
    ]),
    ...Object.entries(chart.groups ?? {}).flatMap(([from, group]) => waiting(from, group)),
    ...waiting(ANYWHERE, chart),
  ];
}

function nameSource(name: string): string {
  return /^[\p{L}\p{N}_][\p{L}\p{N}_.:-]*$/u.test(name) && !/^(on|if|also|when|after|from)$|\p{DI}/u.test(name)
    ? name
    : quoted(name);
}
