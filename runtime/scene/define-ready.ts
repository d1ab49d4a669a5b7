import { oneOf, refuse } from '../kernel/require.ts';
import { STATE_SETTINGS } from './behavior-settings.ts';
import { type Behavior, type BehaviorClass, type BehaviorDefinition, defineBehavior } from './define-behavior.ts';

/** The key under which a ready behaviour's prototype holds the check of its state. */
const CHECK: unique symbol = Symbol('check');

/** Defines a behaviour that comes with Flowstage. Its effects must keep nothing outside `state`: saves hold nothing of them. */
export function defineReady<State extends { enabled: boolean }>(
  definition: BehaviorDefinition<State> & { readonly state: State },
  check: (state: State) => void,
): BehaviorClass<Behavior<State>> {
  const { name } = definition;
  const Defined = defineBehavior({ ...definition, exact: true });
  const fields = Object.keys(definition.state);
  // What starts as `null` is its progress.
  const settings = fields.filter((field) => definition.state[field as keyof State] !== null);
  Object.defineProperty(Defined.prototype, STATE_SETTINGS, { value: settings });
  Object.defineProperty(Defined.prototype, CHECK, {
    value({ state }: Behavior<State>, properties: object): void {
      const misplaced = fields.find((field) => field in properties);
      if (misplaced) throw new TypeError(`${name}: "${misplaced}" is a setting, so it goes inside "state"`);
      if (typeof state !== 'object' || state === null) refuse(`${name}: state`, 'an object', state);
      for (const key of Object.keys(state)) oneOf(fields, key, `${name}: a field of state`);
      if (typeof state.enabled !== 'boolean') refuse(`${name}: enabled`, 'true or false', state.enabled);
      check(state);
    },
  });
  return Defined;
}

export function isReady(behavior: object): boolean {
  return CHECK in behavior;
}

/** Throws if data gave a ready behaviour a setting that it cannot use. */
export function checkSettings(behavior: object, properties: object): void {
  (behavior as { [CHECK]?: (behavior: object, properties: object) => void })[CHECK]?.(behavior, properties);
}

/** Marks a behaviour that plays cells of a sprite's image. Its one effect shows the first, which a save holds. */
export const PLAYS_CELLS: unique symbol = Symbol('plays cells');

export function playsCells(behavior: object): behavior is { checkState(): void } {
  return PLAYS_CELLS in behavior;
}
