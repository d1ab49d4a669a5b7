import type { Scope } from '../../flows/expressions/scope.ts';
import { type Contexts, type DefineNode, defineNodeKind } from '../../flows/nodes/define-node.ts';
import type { ObjectState } from '../kernel/state.ts';
import type { SceneObject } from '../objects/scene-object.ts';
import type { World } from '../world.ts';

/** What a node's function receives beside its arguments. Pass it to a `condition` argument to test that. */
export interface NodeContext<OwnerState extends object = ObjectState> extends Scope {
  /** The object that the chart runs on. A chart of the scene has a blank one that is in no list. */
  readonly owner: SceneObject<OwnerState>;
  /** The world that the chart runs in. */
  readonly world: World;
  /** The chart's variables. Assign to them; do not change the values that they hold in place. */
  readonly vars: Record<string, unknown>;
  /** The data of the last event that this branch took. */
  readonly event: unknown;
}

export interface NodeContexts extends Contexts {
  readonly context: NodeContext<this['ownerState']>;
}

/**
 * Defines a kind of node. `run` returns an outcome, nothing for `done`, a Promise of either, or an Observable.
 * An Observable's last value is the outcome if the kind declares it. In place of `run`, `start` may give plain data
 * that `step` changes in place at each step, until it returns an outcome. Such a node is saved exactly.
 */
export const defineNode = defineNodeKind as DefineNode<NodeContext, never, NodeContexts>;
