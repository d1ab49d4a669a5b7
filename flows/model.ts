/** A value that JSON can hold. */
export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** Where an event leads: a node id, or one with a condition. */
export type EventEdge = string | { readonly to: string; readonly if?: string };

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
export interface FlowNode extends FlowStatement {
  /** The statements that run before that one, in order. None of them may take time. */
  readonly first?: readonly FlowStatement[];
  /** Outcome to node id; a plain string is `done`. Only `each` may have a list. */
  readonly next?: string | { readonly [outcome: string]: string | readonly string[] };
  /** Event edges that may be taken while this node is active. */
  readonly on?: EventEdges;
}

/** Nodes and other groups that share event edges. */
export interface FlowGroup {
  /** The ids of the nodes and groups inside it. */
  readonly nodes: readonly string[];
  /** What a drawing shows in place of the id. */
  readonly title?: string;
  /** Event edges that may be taken while any node inside it is active. */
  readonly on?: EventEdges;
}

/** A chart as data. JSON, Mermaid and `defineFlow` all give this. */
export interface FlowChart {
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
  /** Event edges that may be taken from anywhere in the chart. */
  readonly on?: EventEdges;
}

/** The edges of one event, in their long form. */
export function edgeList(edges: EventEdges[string]): { readonly to: string; readonly if?: string }[] {
  return [edges].flat().map((edge) => (typeof edge === 'string' ? { to: edge } : edge));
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
