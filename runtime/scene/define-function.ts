import { type DefineFunction, defineFlowFunction } from '../../flows/expressions/own-functions.ts';
import type { Contexts } from '../../flows/nodes/define-node.ts';
import type { ObjectState } from '../kernel/state.ts';
import type { SceneObject } from '../objects/scene-object.ts';
import type { World } from '../world.ts';

/** What a function for expressions receives beside its arguments. */
export interface FunctionContext<OwnerState extends object = ObjectState> {
  /** The object that the expression's chart runs on. A chart of the scene has a blank one that is in no list. */
  readonly owner: SceneObject<OwnerState>;
  /** The world. Read it, and change nothing. */
  readonly world: World;
}

export interface FunctionContexts extends Contexts {
  readonly context: FunctionContext<this['ownerState']>;
}

/** Defines a function that expressions can call. Give it to a world in `functions`, or export it from a script. */
export const defineFunction = defineFlowFunction as DefineFunction<FunctionContext, FunctionContexts>;
