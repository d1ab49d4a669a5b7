import type { Evaluate } from '../expressions/scope.ts';
import type { FlowChart } from '../model.ts';
import type { NodeKind } from '../nodes/define-node.ts';
import type { Activity } from '../runner/activity.ts';

export interface CompiledEdge {
  readonly to: CompiledNode;
  readonly condition: Evaluate<boolean> | null;
}

export type CompiledEdges = ReadonlyMap<string, readonly CompiledEdge[]>;

export interface CompiledGroup {
  readonly id: string;
  parent: CompiledGroup | null;
  on: CompiledEdges | null;
}

export interface CompiledNode {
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
  on: CompiledEdges | null;
  group: CompiledGroup | null;
}

/** A chart with its ids resolved and its expressions compiled. All objects that run the chart share it. */
export interface Program {
  readonly chart: FlowChart;
  readonly name: string;
  readonly start: CompiledNode;
  readonly nodes: ReadonlyMap<string, CompiledNode>;
  readonly on: CompiledEdges | null;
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
