/** A value that JSON can hold. */
export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** What every edge that waits for something has. */
export interface WaitingEdge {
  /** The id of the node that it leads to. */
  readonly to: string;
  /** True starts a side branch there, and cancels nothing. */
  readonly also?: boolean;
}

/** Where an event leads: a node id, or an edge with a condition, or `from` the object of that name. */
export type EventEdge = string | (WaitingEdge & { readonly if?: string; readonly from?: string });

/** An edge that is taken when a condition holds. */
export type WhenEdge = WaitingEdge & { readonly if: string };

/** An edge that is taken after some milliseconds: a number, or an expression. */
export type AfterEdge = WaitingEdge & { readonly ms: number | string };

/** The edges that may be taken while a node, a group or the whole chart is active. */
export interface WaitingEdges {
  /** Those that wait for an event. */
  readonly on?: EventEdges;
  /** Those that wait for a condition, which is tested once a step. */
  readonly when?: WhenEdge | readonly WhenEdge[];
  /** Those that wait until it has been active for a time. */
  readonly after?: AfterEdge | readonly AfterEdge[];
}

/** Event name to its edge. Of a list, the first edge whose condition holds is taken. */
export type EventEdges = { readonly [event: string]: EventEdge | readonly EventEdge[] };

/** One call, or some assignments. */
export interface FlowStatement {
  /** The kind of node, such as `moveTo`. */
  readonly do: string;
  /** Arguments by name. A string that starts with `=` is an expression. */
  readonly with?: { readonly [argument: string]: Json };
}

/** One box of a chart. Its own `do` is its last statement, which may take time, and gives its outcome. */
export interface FlowNode extends FlowStatement, WaitingEdges {
  /** The statements that run before that one, in order. None of them may take time. */
  readonly first?: readonly FlowStatement[];
  /** Outcome to node id; a plain string is `done`. Only `each` may have a list. */
  readonly next?: string | { readonly [outcome: string]: string | readonly string[] };
}

/** Nodes and other groups that share event edges. */
export interface FlowGroup extends WaitingEdges {
  /** The ids of the nodes and groups inside it. */
  readonly nodes: readonly string[];
  /** What a drawing shows in place of the id. */
  readonly title?: string;
}

/** A chart as data. JSON, Mermaid and `defineFlow` all give this. */
export interface FlowChart extends WaitingEdges {
  /** The version of the format. Charts written in code may leave it out. */
  readonly flow?: 1;
  /** Where editors find the JSON Schema. It has no effect on the chart. */
  readonly $schema?: string;
  /** How `run` nodes, hot reload and saves refer to the chart. */
  readonly name?: string;
  /** Every variable, with its first value. These are plain data: never expressions. */
  readonly vars?: { readonly [name: string]: Json };
  /** Defaults to the first node. */
  readonly start?: string;
  /** The nodes, by id. */
  readonly nodes: { readonly [id: string]: FlowNode };
  /** Sets of nodes that share event edges, by id. */
  readonly groups?: { readonly [id: string]: FlowGroup };
}

/** A node's `next`, in its long form: each wired outcome with its targets. */
export function outcomeEdges({ next }: FlowNode): [outcome: string, targets: string[]][] {
  if (next === undefined) return [];
  if (typeof next === 'string') return [['done', [next]]];
  return Object.entries(next).map(([outcome, targets]) => [outcome, [targets].flat()]);
}

/** The id of the node at which a chart starts. */
export function startOf(chart: FlowChart): string {
  return chart.start ?? Object.keys(chart.nodes)[0];
}

/** All that a node does, in order, each with its path from the node. The node need not have been checked. */
export function statementsOf(node: FlowNode): [statement: FlowStatement, path: (string | number)[]][] {
  const first = Array.isArray(node?.first) ? node.first : [];
  return [...first.map((each, index): [FlowStatement, (string | number)[]] => [each, ['first', index]]), [node, []]];
}
