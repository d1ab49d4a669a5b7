import { isExpression } from '../expressions/index.ts';
import { type FlowNode, outcomeEdges, type WaitingEdges } from '../model.ts';
import { argumentFault } from '../nodes/argument-rules.ts';
import { KINDS_WITH_BRANCHES } from '../nodes/built-in.ts';
import { controlSignatures } from '../nodes/control-signatures.ts';
import type { KeyPath } from '../problem.ts';
import { triggersOf } from '../triggers.ts';
import { describeMissingNode } from './check-ids.ts';
import { checkCondition, checkExpressions } from './check-values.ts';
import type { CheckContext } from './context.ts';

/** An edge that leads to a node that exists. */
export interface Edge {
  readonly to: string;
  /** Missing on an event edge. */
  readonly outcome?: string;
  /** It starts a side branch. */
  readonly also?: boolean | undefined;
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
    const all = [...nextEdges(id, node), ...eventEdges(context, node, ['nodes', id])];
    edges.set(id, keepKnown(context, all));
  }
  for (const [id, group] of context.groups) {
    const known = keepKnown(context, eventEdges(context, group, ['groups', id]));
    edges.set(id, known.concat(edges.get(id) ?? []));
  }
  return { edges, parents, chartEdges: keepKnown(context, eventEdges(context, context.chart, [])) };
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

function eventEdges(context: CheckContext, holder: WaitingEdges, above: KeyPath): Edge[] {
  return triggersOf(holder).map((edge) => {
    const path = [...above, ...edge.path];
    const { ms, from, to, also } = edge;
    if (edge.if !== undefined) checkCondition(context, edge.if, [...path, 'if']);
    if (isExpression(ms)) checkExpressions(context, ms, [...path, 'ms']);
    else if (ms !== undefined) {
      const fault = argumentFault(controlSignatures.wait.args.ms, ms);
      if (fault) context.error('invalid-value', { path: [...path, 'ms'] }, `the time of after ${fault}`);
    }
    if (from === '' || isExpression(from)) {
      context.error('invalid-value', { path: [...path, 'from'] }, 'from takes the name of an object');
    }
    return { to, also, path: edge.isShort ? path : [...path, 'to'] };
  });
}

function keepKnown(context: CheckContext, edges: Edge[]): Edge[] {
  return edges.filter(({ to, path }) => {
    if (context.nodes.has(to)) return true;
    context.error('unknown-node', { path }, `an edge leads to ${describeMissingNode(context, to)}`);
    return false;
  });
}
