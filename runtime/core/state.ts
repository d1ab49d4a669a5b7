import { current, type Draft, freeze, isDraft, produce } from 'immer';
import { isPlainObject } from '../../flows/plain-data.ts';
import { deepCopy } from './copy.ts';
import { refuse } from './require.ts';

/** The shape of `world.state` inside behaviours and nodes. Add your fields with `declare module 'flowstage'`. */
export interface WorldState {
  [key: string]: unknown;
}

/** The shape of `owner.state` inside behaviours and nodes. Add your fields with `declare module 'flowstage'`. */
export interface ObjectState {
  [key: string]: unknown;
}

/** Changes a draft of the state, or leaves it alone and returns a whole new state. */
export type Recipe<State> = (draft: Draft<State>) => unknown;

export const EMPTY_STATE: object = Object.freeze({});

export function frozen<State>(state: State): State {
  return freeze(state, true);
}

/** A frozen copy, so that the caller's object stays theirs. */
export function initialState(state: unknown, name: string): object {
  if (state === undefined) return EMPTY_STATE;
  return isPlainObject(state) ? frozen(deepCopy(state)) : refuse(name, 'a plain object', state);
}

export function applyRecipe<State extends object>(state: State, recipe: Recipe<State>): State {
  if (typeof recipe !== 'function') refuse('update: recipe', 'a function', recipe);
  return produce(state, (draft) => {
    const result = recipe(draft);
    // `draft => draft.hp -= 1` returns a value by accident, which immer would refuse.
    const replaces = isPlainObject(result) && !isDraft(result) && current(draft) === state;
    return (replaces ? result : undefined) as undefined;
  });
}
