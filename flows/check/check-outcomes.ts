import { type FlowNode, outcomeEdges } from '../model.ts';
import { COMMON_OUTCOMES, type NodeSignature } from '../nodes/signature.ts';
import { shorten } from '../plain-data.ts';
import type { DataPlace } from '../problem.ts';
import { hintAmong } from '../suggest.ts';
import type { CheckContext } from './context.ts';
import { hasBody, isFork } from './graph.ts';

const NEVER_DONE: ReadonlyMap<string, string> = new Map([
  ['idle', 'idle never ends by itself: lead away from it with an event edge'],
  ['finish', 'finish ends the chart'],
  ['branch', 'branch ends with yes or no: label the edge'],
]);

/** Where a node's `next` names an outcome. */
export function outcomePlace(id: string, node: FlowNode, outcome: string): DataPlace {
  return typeof node.next === 'string'
    ? { path: ['nodes', id, 'next'] }
    : { path: ['nodes', id, 'next', outcome], atKey: true };
}

/** Checks the outcomes that a node wires against its kind. */
export function checkOutcomes(context: CheckContext, id: string, node: FlowNode, kind: NodeSignature): void {
  const known = kind.outcomes === 'any' ? undefined : [...(kind.outcomes ?? []), ...COMMON_OUTCOMES];
  const builtIn = context.builtIn(node);
  const edges = outcomeEdges(node);
  for (const [outcome, targets] of edges) {
    const place = outcomePlace(id, node, outcome);
    if (known && !known.includes(outcome)) {
      const meant = known.includes('yes') && /^(true|false)$/.test(outcome) ? ['yes', 'no'] : known;
      const event = /^on[A-Z]/.test(outcome) ? outcome : /^on\W+(.+)/i.exec(outcome)?.[1];
      const hint = event ? `: for an event edge, write on ${shorten(event)}` : hintAmong(outcome, meant);
      context.error('unknown-outcome', place, `${kind.name} has no outcome ${shorten(outcome)}${hint}`);
    } else if (outcome !== 'each' && typeof node.next === 'object' && Array.isArray(node.next[outcome])) {
      context.error(
        'invalid-edge',
        place,
        `only each takes a list: give ${shorten(outcome)} one node, such as an all node`,
      );
    } else if (targets.length > 1 && !isFork(context, node)) {
      context.error(
        'invalid-edge',
        place,
        `each of ${kind.name} takes one node: lead it to an all node to run several`,
      );
    } else if (outcome === 'done' && NEVER_DONE.has(builtIn)) {
      context.warn('unused-edge', place, `this edge is never taken, because ${NEVER_DONE.get(builtIn)}`);
    } else if (outcome === 'timeout' && /^wait(For|Until)$/.test(builtIn) && node.with?.timeoutMs === undefined) {
      context.warn('unused-edge', place, 'this edge is never taken: give the node a timeoutMs');
    }
  }
  for (const key of ['when', 'after'] as const) {
    if (!kind.instant || node[key] === undefined) continue;
    const message = `this edge is never taken, because ${kind.name} takes no time: start it at a node that waits`;
    context.warn('unused-edge', { path: ['nodes', id, key], atKey: true }, message);
  }
  if (hasBody(context, node) && !edges.some(([outcome, targets]) => outcome === 'each' && targets.length > 0)) {
    context.warn('empty-body', { path: ['nodes', id, 'do'] }, `${kind.name} has nothing to run: give it an each edge`);
  }
}
