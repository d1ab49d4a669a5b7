import { type Draft, enableMapSet, freeze, isDraft, isDraftable, isModified, produce } from 'immer';
import { isPlainObject } from '../../flows/plain-data.ts';
import { deepCopy } from './copy.ts';
import { DraftWatch } from './draft-watch.ts';
import { isCopyable, isMutableLeaf, objectsIn } from './instances.ts';
import { refuse } from './require.ts';

enableMapSet();

/** The shape of `world.state` inside behaviours and nodes. Add your fields with `declare module 'flowstage'`. */
export interface WorldState {
  /** A field that you have not declared. */
  [key: string]: unknown;
}

/** The shape of `owner.state` inside behaviours and nodes. Add your fields with `declare module 'flowstage'`. */
export interface ObjectState {
  /** A field that you have not declared. */
  [key: string]: unknown;
}

/** Changes a draft of the state; or writes nothing to the draft, and returns a whole new state. */
export type Recipe<State> = (draft: Draft<State>) => unknown;

export const EMPTY_STATE: object = Object.freeze({});

export function frozen<State>(state: State): State {
  return freeze(state, true);
}

/** A frozen copy, so that the caller's object stays theirs. */
export function initialState(state: unknown, name: string): object {
  if (state === undefined) return EMPTY_STATE;
  return isPlainObject(state) ? frozen(copyOfState(state)) : refuse(name, 'a plain object', state);
}

/** State belongs to one holder, so its class instances are copied too. */
export function copyOfState<State>(state: State): State {
  return deepCopy(state, undefined, true);
}

const sharable = new WeakMap<object, boolean>();

function canChangeInPlace(value: object): boolean {
  return isDraftable(value) ? !Object.isFrozen(value) : isMutableLeaf(value) || isCopyable(value);
}

/** The state of a clone: the very same, unless a part of it cannot be frozen, such as a typed array. */
export function stateForClone(state: object): object {
  let canShare = sharable.get(state);
  if (canShare === undefined) {
    canShare = ![...objectsIn([state], isDraftable)].some(canChangeInPlace);
    sharable.set(state, canShare);
  }
  return canShare ? state : frozen(copyOfState(state));
}

export function applyRecipe<State extends object>(state: State, recipe: Recipe<State>): State {
  if (typeof recipe !== 'function') refuse('update: recipe', 'a function', recipe);
  return produce(state, (draft) => {
    const watch = new DraftWatch();
    const result = recipe(watch.watch(draft));
    // `draft => draft.target = home` returns a value by accident, even when the target is `home` already.
    const replaces = isPlainObject(result) && !isDraft(result) && !isModified(draft) && !watch.wrote(result);
    return (replaces ? result : undefined) as undefined;
  });
}
