import { isPlainObject } from '../../flows/plain-data.ts';
import { finite, point, refuse } from '../kernel/require.ts';
import { checkKeptSettings } from './behavior-settings.ts';
import { EFFECTS } from './define-behavior.ts';
import { checkSettings, isReady, playsCells } from './define-ready.ts';

/** What a class's constructor has been seen to make. */
interface FirstFields {
  readonly names: Set<string>;
  /** A shallow copy of a defined behaviour's `state`. */
  readonly state: Record<string, unknown> | undefined;
}

const byClass = new WeakMap<object, FirstFields>();

/** The `state` of a behaviour that is defined or ready, rather than a plain class. A patch may add to it. */
export function definedStateOf(behavior: object): Record<string, unknown> | undefined {
  const state = EFFECTS in behavior && (behavior as { state?: unknown }).state;
  return isPlainObject(state) ? state : undefined;
}

/** Call it with each new instance. */
export function noteFirstFields(behavior: object): void {
  let first = byClass.get(behavior.constructor);
  if (first === undefined) {
    const state = definedStateOf(behavior);
    first = { names: new Set(), state: state && { ...state } };
    byClass.set(behavior.constructor, first);
  }
  for (const name of Object.keys(behavior)) first.names.add(name);
}

/** The names of what a new instance would have, and this one has not: in itself, and in its `state`. */
export function deletedFieldsOf(behavior: object): { fields: string[]; state: string[] } {
  const { names = [], state = {} } = byClass.get(behavior.constructor) ?? {};
  const present = definedStateOf(behavior) ?? state;
  return {
    fields: [...names].filter((name) => !Object.hasOwn(behavior, name)),
    state: Object.keys(state).filter((name) => !Object.hasOwn(present, name)),
  };
}

/** Throws if a setting is wrong or `state` is no longer an object; `inFull`, also if a behaviour that comes with Flowstage could not use it. */
export function checkState(behavior: object, inFull: boolean): void {
  checkKeptSettings(behavior);
  const first = byClass.get(behavior.constructor)?.state;
  const isOurs = isReady(behavior) || playsCells(behavior);
  if (first === undefined || !(inFull || isOurs)) return;
  const place = `${behavior.constructor.name}: state`;
  const state = definedStateOf(behavior) ?? refuse(place, 'an object', Reflect.get(behavior, 'state'));
  if (!inFull || !isOurs) return;
  for (const [key, blank] of Object.entries(first)) {
    const [value, name] = [state[key], `${place}.${key}`];
    if (typeof blank === 'number') finite(value, name);
    else if (blank === null && value === null) continue;
    // What starts as `null` is a point, but for a tile player's `startMs` and `tileSize`.
    else if (key === 'startMs') finite(value, name);
    else if (blank === null) key === 'tileSize' || point(value, name);
    else if (value === null || typeof value !== typeof blank) refuse(name, `of the type ${typeof blank}`, value);
    else if (isPlainObject(blank) && 'x' in blank) point(value, name);
    else if (Array.isArray(blank) && !Array.isArray(value)) refuse(name, 'a list', value);
  }
  if (playsCells(behavior)) behavior.checkState();
  else checkSettings(behavior, {});
}
