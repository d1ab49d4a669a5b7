import type { Evaluate } from '../expressions/scope.ts';
import type { FlowChart } from '../model.ts';
import type { NodeKind } from '../nodes/define-node.ts';
import type { Activity } from '../runner/activity.ts';

export interface CompiledEdge {
  readonly to: CompiledNode;
  readonly condition: Evaluate<boolean> | null;
  readonly also: boolean;
  /** What a trace calls it. */
  readonly name: string;
}

/** A `when` edge or, with `ms`, an `after` edge. */
export interface WatchedEdge extends CompiledEdge {
  readonly ms: Evaluate | null;
  /** The same in a new version of the chart, if the edge still waits for the same. */
  readonly key: string;
}

export type CompiledEdges = ReadonlyMap<string, readonly CompiledEdge[]>;

/** The edges of a node, a group or a chart that wait for something. */
export interface CompiledTriggers {
  on: CompiledEdges | null;
  /** The event edges that start side branches. */
  also: CompiledEdges | null;
  watched: readonly WatchedEdge[] | null;
}

export interface CompiledGroup extends CompiledTriggers {
  readonly id: string;
  parent: CompiledGroup | null;
}

/** An event of another object, and the name under which a chart receives it. */
export interface Overheard {
  readonly event: string;
  readonly from: string;
  readonly key: string;
}

export interface CompiledNode extends CompiledTriggers {
  readonly id: string;
  readonly kind: NodeKind;
  /** Works out its arguments, and calls its kind's function. */
  readonly run: Evaluate;
  /** A built-in kind returns nothing, an outcome that it declares, or an Activity, so its result needs no check. */
  readonly isBuiltIn: boolean;
  /** Its argument `if`, which a restored wait needs without the others being evaluated again. */
  readonly condition: Evaluate<boolean> | undefined;
  /** For `waitFor`: the wait that its threads share. */
  wait?: Activity;
  /** The target of `done`, kept apart because it is the edge most often taken. */
  done: CompiledNode | null;
  /** The first target of every wired outcome. */
  readonly next: Map<string, CompiledNode>;
  readonly each: CompiledNode[];
  group: CompiledGroup | null;
}

/** A chart with its ids resolved and its expressions compiled. All objects that run the chart share it. */
export interface Program extends CompiledTriggers {
  readonly chart: FlowChart;
  readonly name: string;
  readonly start: CompiledNode;
  readonly nodes: ReadonlyMap<string, CompiledNode>;
  /** Whether it has a `when` or `after` edge; and a `resume` node. Without them it keeps no record for either. */
  readonly watches: boolean;
  readonly resumes: boolean;
  /** The events on which it starts side branches, if there are any. */
  readonly sideEvents: ReadonlySet<string> | null;
  readonly overheard: readonly Overheard[];
  /** The events that the chart itself awaits, or `null` if it computes the name of one. */
  readonly events: ReadonlySet<string> | null;
  /** The charts that it runs, or `null` if it computes the name of one. */
  readonly subCharts: ReadonlySet<string> | null;
  /** The functions that its expressions call. */
  readonly called: ReadonlySet<string>;
}

export function isInGroup(node: CompiledNode, group: CompiledGroup): boolean {
  for (let around = node.group; around !== null; around = around.parent) {
    if (around === group) return true;
  }
  return false;
}
