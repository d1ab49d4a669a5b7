import type { Observable } from 'rxjs';
import { isPlainObject } from '../../flows/plain-data.ts';
import { checkSpec, type DataSpecs, type FieldsOf } from '../kernel/data-spec.ts';
import { RECORD } from '../kernel/internals.ts';
import { refuse } from '../kernel/require.ts';
import { copyOfState, type ObjectState } from '../kernel/state.ts';
import type { SceneObject } from '../objects/scene-object.ts';
import type { World } from '../world.ts';
import { readSettings, SETTINGS } from './behavior-settings.ts';
import type { EventName, Events } from './event-types.ts';

/** A class or constructor whose methods handle events. Each instance is given an `owner`. */
export type BehaviorClass<Instance extends object = object> = new () => Instance;

/** One object's instance of a behaviour made by `defineBehavior`. Handlers and effects receive it. */
export interface Behavior<State extends object = object, OwnerState extends object = ObjectState> {
  /** The name in its definition. */
  readonly name: string;
  /** The object that it is on. */
  readonly owner: SceneObject<OwnerState>;
  /** The world that the owner is in. */
  readonly world: World;
  /** This instance's own copy of the definition's `state`. Change it in place. */
  state: State;
}

/** An instance of a behaviour that declares `settings`. */
export interface BehaviorWithSettings<
  Settings extends object,
  State extends object = object,
  OwnerState extends object = ObjectState,
> extends Behavior<State, OwnerState> {
  /** This instance's own copy of the settings that it was given, with the defaults filled in. */
  readonly settings: Settings;
}

type InstanceOf<State extends object, OwnerState extends object, Specs> = [keyof Specs] extends [never]
  ? Behavior<State, OwnerState>
  : BehaviorWithSettings<FieldsOf<Specs>, State, OwnerState>;

/** What `defineBehavior` takes. */
export interface BehaviorDefinition<
  State extends object,
  OwnerState extends object = ObjectState,
  Specs extends DataSpecs = Record<never, never>,
> {
  /** How scene files, saves and `getBehavior` refer to it. */
  readonly name: string;
  /** The first state. Each instance gets its own deep copy. Default `{}`. */
  readonly state?: State;
  /** What a scene or `addBehavior` may give it, each with its type and perhaps a default. Default none. */
  readonly settings?: Specs;
  /** Gives `owner.state` a type, as in `{} as { hp: number }`. Its value is not used. */
  readonly ownerState?: OwnerState;
  /** Event name to handler. A handler that returns true consumes a pointer event. */
  readonly on?: {
    readonly [Name in EventName]?: (data: Events[Name], behavior: InstanceOf<State, OwnerState, Specs>) => unknown;
  };
  /** Called each time the owner enters a scene. What it returns is subscribed until the owner leaves. */
  readonly effects?: (behavior: InstanceOf<State, OwnerState, Specs>) => readonly Observable<unknown>[];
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
export function defineBehavior<
  State extends object = Record<never, never>,
  OwnerState extends object = ObjectState,
  const Specs extends DataSpecs = Record<never, never>,
>(definition: BehaviorDefinition<State, OwnerState, Specs>): BehaviorClass<InstanceOf<State, OwnerState, Specs>> {
  const { name, state = {} as State, settings, on = {}, effects, exact = false } = definition;
  if (typeof name !== 'string' || name === '') refuse('defineBehavior: name', 'a string that is not empty', name);
  if (effects !== undefined && typeof effects !== 'function') refuse(`${name}: effects`, 'a function', effects);
  if (typeof exact !== 'boolean') refuse(`${name}: exact`, 'true or false', exact);
  if (settings !== undefined && !isPlainObject(settings)) refuse(`${name}: settings`, 'an object of specs', settings);
  for (const [key, spec] of Object.entries(settings ?? {})) checkSpec(spec, `${name}: settings.${key}`, false);

  class Defined implements Behavior<State> {
    declare readonly owner: SceneObject;
    state = copyOfState(state);

    constructor() {
      // Without settings there is no such field, so that checksums and saves stay as they were.
      if (settings) Object.assign(this, { settings: readSettings(this).settings });
    }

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
  if (settings) Object.defineProperty(Defined.prototype, SETTINGS, { value: settings });
  if (exact) Object.defineProperty(Defined.prototype, EXACT, { value: true });

  for (const [event, handler] of Object.entries(on as Record<string, (data: unknown, behavior: Defined) => unknown>)) {
    if (RESERVED.includes(event) || (settings && event === 'settings'))
      throw new TypeError(`${name}: an event cannot be named "${event}"`);
    if (typeof handler !== 'function') refuse(`${name}: on.${event}`, 'a function', handler);
    Object.defineProperty(Defined.prototype, event, {
      writable: true,
      value(this: Defined, data: unknown): unknown {
        return handler.call(this, data, this);
      },
    });
  }
  return Defined as BehaviorClass as BehaviorClass<InstanceOf<State, OwnerState, Specs>>;
}
