import { type EventEdges, edgeList, type FlowNode, outcomeEdges } from '../model.ts';
import { KINDS_WITH_BRANCHES } from '../nodes/built-in.ts';
import type { KeyPath } from '../problem.ts';
import { describeMissingNode } from './check-ids.ts';
import { checkCondition } from './check-values.ts';
import type { CheckContext } from './context.ts';

/** An edge that leads to a node that exists. */
export interface Edge {
  readonly to: string;
  /** Missing on an event edge. */
  readonly outcome?: string;
  readonly path: KeyPath;
}

export interface Graph {
  /** The edges that leave each node and each group. */
  readonly edges: ReadonlyMap<string, readonly Edge[]>;
  readonly chartEdges: readonly Edge[];
  /** The group that holds a node or a group. */
  readonly parents: ReadonlyMap<string, string>;
}

/** True for the kinds whose `each` branches run side by side. */
export function isFork(context: CheckContext, node: FlowNode | undefined): boolean {
  return ['all', 'race'].includes(context.builtIn(node));
}

/** True for the kinds that run `each` branches before they are done. */
export function hasBody(context: CheckContext, node: FlowNode): boolean {
  return KINDS_WITH_BRANCHES.includes(context.builtIn(node));
}

/** Gathers all edges, and on the way reports unknown targets and bad conditions. */
export function buildGraph(context: CheckContext, parents: ReadonlyMap<string, string>): Graph {
  const edges = new Map<string, Edge[]>();
  for (const [id, node] of context.nodes) {
    const all = [...nextEdges(id, node), ...eventEdges(context, node.on, ['nodes', id, 'on'])];
    edges.set(id, keepKnown(context, all));
  }
  for (const [id, group] of context.groups) {
    const known = keepKnown(context, eventEdges(context, group.on, ['groups', id, 'on']));
    edges.set(id, known.concat(edges.get(id) ?? []));
  }
  return { edges, parents, chartEdges: keepKnown(context, eventEdges(context, context.chart.on, ['on'])) };
}

function nextEdges(id: string, node: FlowNode): Edge[] {
  const { next } = node;
  const path = ['nodes', id, 'next'];
  if (typeof next === 'string') return [{ to: next, outcome: 'done', path }];
  return outcomeEdges(node).flatMap(([outcome, targets]) =>
    targets.map((to, index) => ({
      to,
      outcome,
      path: Array.isArray(next?.[outcome]) ? [...path, outcome, index] : [...path, outcome],
    })),
  );
}

function eventEdges(context: CheckContext, on: EventEdges | undefined, above: KeyPath): Edge[] {
  return Object.entries(on ?? {}).flatMap(([event, written]) =>
    edgeList(written).map((edge, index) => {
      const isList = Array.isArray(written);
      const path = isList ? [...above, event, index] : [...above, event];
      if (edge.if !== undefined) checkCondition(context, edge.if, [...path, 'if']);
      return { to: edge.to, path: typeof (isList ? written[index] : written) === 'string' ? path : [...path, 'to'] };
    }),
  );
}

function keepKnown(context: CheckContext, edges: Edge[]): Edge[] {
  return edges.filter(({ to, path }) => {
    if (context.nodes.has(to)) return true;
    context.error('unknown-node', { path }, `an edge leads to ${describeMissingNode(context, to)}`);
    return false;
  });
}
