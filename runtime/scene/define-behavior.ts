import type { Observable } from 'rxjs';
import { RECORD } from '../kernel/internals.ts';
import { refuse } from '../kernel/require.ts';
import { copyOfState } from '../kernel/state.ts';
import type { SceneObject } from '../objects/scene-object.ts';
import type { World } from '../world.ts';
import type { EventName, Events } from './event-types.ts';

/** A class or constructor whose methods handle events. Each instance is given an `owner`. */
export type BehaviorClass<Instance extends object = object> = new () => Instance;

/** One object's instance of a behaviour made by `defineBehavior`. Handlers and effects receive it. */
export interface Behavior<State extends object = object> {
  /** The name in its definition. */
  readonly name: string;
  /** The object that it is on. */
  readonly owner: SceneObject;
  /** The world that the owner is in. */
  readonly world: World;
  /** This instance's own copy of the definition's `state`. Change it in place. */
  state: State;
}

/** What `defineBehavior` takes. */
export interface BehaviorDefinition<State extends object> {
  /** How scene files, saves and `getBehavior` refer to it. */
  readonly name: string;
  /** The first state. Each instance gets its own deep copy. Default `{}`. */
  readonly state?: State;
  /** Event name to handler. A handler that returns true consumes a pointer event. */
  readonly on?: { readonly [Name in EventName]?: (data: Events[Name], behavior: Behavior<State>) => unknown };
  /** Called each time the owner enters a scene. What it returns is subscribed until the owner leaves. */
  readonly effects?: (behavior: Behavior<State>) => readonly Observable<unknown>[];
  /**
   * Declares that its effects keep no state but that of `$` actions and `flowstage/operators`. After a restore or a rewind
   * they then carry on where they were, rather than start again. Default false.
   */
  readonly exact?: boolean;
}

/** The key under which a behaviour's prototype holds its `effects`. */
export const EFFECTS: unique symbol = Symbol('effects');

/** The key under which a behaviour's prototype holds its `on`, for tools that read the handlers' text. */
export const HANDLERS: unique symbol = Symbol();

/** Marks the prototype of an `exact` behaviour. */
export const EXACT: unique symbol = Symbol('exact');

const RESERVED = ['name', 'owner', 'world', 'state', 'constructor', '__proto__'];

/** Defines a typed behaviour. The result is a class, and goes wherever a behaviour class does. */
export function defineBehavior<State extends object = Record<never, never>>(
  definition: BehaviorDefinition<State>,
): BehaviorClass<Behavior<State>> {
  const { name, state = {} as State, on = {}, effects, exact = false } = definition;
  if (typeof name !== 'string' || name === '') refuse('defineBehavior: name', 'a string that is not empty', name);
  if (effects !== undefined && typeof effects !== 'function') refuse(`${name}: effects`, 'a function', effects);
  if (typeof exact !== 'boolean') refuse(`${name}: exact`, 'true or false', exact);

  class Defined implements Behavior<State> {
    declare readonly owner: SceneObject;
    state = copyOfState(state);

    get name(): string {
      return name;
    }

    get world(): World {
      return this.owner[RECORD].engine?.world as World;
    }
  }
  Object.defineProperty(Defined, 'name', { value: name });
  Object.defineProperty(Defined.prototype, EFFECTS, { value: effects });
  Object.defineProperty(Defined.prototype, HANDLERS, { value: on });
  if (exact) Object.defineProperty(Defined.prototype, EXACT, { value: true });

  for (const [event, handler] of Object.entries(on as Record<string, (data: unknown, behavior: Defined) => unknown>)) {
    if (RESERVED.includes(event)) throw new TypeError(`${name}: an event cannot be named "${event}"`);
    if (typeof handler !== 'function') refuse(`${name}: on.${event}`, 'a function', handler);
    Object.defineProperty(Defined.prototype, event, {
      writable: true,
      value(this: Defined, data: unknown): unknown {
        return handler.call(this, data, this);
      },
    });
  }
  return Defined;
}
