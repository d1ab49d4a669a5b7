import type { WaitingEdge, WaitingEdges } from './model.ts';

/** An `on`, `when` or `after` edge, in one form. It has an `event`, or `ms`, or else only its `if`. */
export interface Trigger extends WaitingEdge {
  readonly event?: string;
  readonly from?: string;
  readonly if?: string;
  readonly ms?: number | string;
  /** From the node, group or chart that has it. */
  readonly path: readonly (string | number)[];
  /** It is written as a bare node id. */
  readonly isShort: boolean;
}

function listed(written: unknown, path: string[], event?: string): Trigger[] {
  return [written ?? []].flat().map((edge, index) => ({
    ...(typeof edge === 'string' ? { to: edge } : (edge as WaitingEdge)),
    event,
    path: Array.isArray(written) ? [...path, index] : path,
    isShort: typeof edge === 'string',
  }));
}

/** The edges of a node, a group or a chart that wait for something: events, then conditions, then times. */
export function triggersOf({ on, when, after }: WaitingEdges): Trigger[] {
  return [
    ...Object.entries(on ?? {}).flatMap(([event, edges]) => listed(edges, ['on', event], event)),
    ...listed(when, ['when']),
    ...listed(after, ['after']),
  ];
}

/** What a trace calls the edge, such as `on hit` or `also after 500`. */
export function triggerName({ also, event, from, ms, if: condition }: Trigger): string {
  const awaited = `${ms === undefined ? 'when' : 'after'} ${String(ms ?? condition).replace(/^=/, '')}`;
  return `${also ? 'also ' : ''}${event === undefined ? awaited : `on ${event}${from ? ` from ${from}` : ''}`}`;
}
