import { isObservable } from 'rxjs';
import { isPlainObject } from '../../flows/plain-data.ts';
import { applyProperties, copyFields, deepCopy, type Properties, propertiesOf } from '../kernel/copy.ts';
import { takeStamps } from '../kernel/pipeline.ts';
import { refuse } from '../kernel/require.ts';
import { ActionStream } from './action-stream.ts';
import { definedStateOf, deletedFieldsOf, noteFirstFields } from './behavior-fields.ts';
import { applySettings, PENDING, SETTINGS } from './behavior-settings.ts';
import { type BehaviorClass, EFFECTS, EXACT } from './define-behavior.ts';
import { checkSettings, playsCells } from './define-ready.ts';
import { Effect, effectsOfBehavior, endEffects } from './effects.ts';
import type { Engine } from './engine.ts';
import type { Entity } from './entity.ts';

/** A behaviour by name, with its settings, or with fields to copy onto its instance. */
export interface BehaviorData {
  /** The name of one of the world's `behaviors`, or of a ready one. */
  name: string;
  /** For a ready behaviour, or one that declares `settings`. Those that are left out have their defaults. */
  settings?: Properties;
  /** Copied onto the instance. For a defined behaviour, `state` need only hold what differs. */
  properties?: Properties;
}

/** A class, or the name of one that the world knows. */
export type BehaviorSource = BehaviorClass | string | BehaviorData;

/** Stands in for a behaviour that was given by name, until a world can resolve it. */
class NamedBehavior {
  readonly #name: string;
  declare [PENDING]?: Properties;

  constructor(name: string) {
    this.#name = name;
  }

  get name(): string {
    return this.#name;
  }
}

export function standInFor(name: string): object {
  return new NamedBehavior(name);
}

export function isStandIn(behavior: object): boolean {
  return behavior instanceof NamedBehavior;
}

/** The key under which an instance notes the functions that its constructor made. */
const CLOSURES: unique symbol = Symbol('closures');

/** Whether the runtime, and not the game, put a key on an instance. */
export function isRuntimeKey(key: string | symbol): boolean {
  return key === 'owner' || key === CLOSURES;
}

/** The functions that running its constructor again would make again. */
export function ownClosuresOf(behavior: object): ReadonlySet<unknown> {
  return new Set((behavior as { [CLOSURES]?: unknown[] })[CLOSURES]);
}

/** The name by which a world knows the behaviour's class. */
export function classNameOf(behavior: object): string {
  return behavior instanceof NamedBehavior ? behavior.name : behavior.constructor.name;
}

/** An instance may call itself something else than its class. */
export function isNamed(behavior: object, name: string): boolean {
  return (behavior as { name?: unknown }).name === name || classNameOf(behavior) === name;
}

/** Without `data` the instance is about to be filled from another, so a setting that it needs may be missing. */
export function instantiate(
  entity: Entity,
  Class: BehaviorClass,
  data: Omit<BehaviorData, 'name'> | undefined,
): object {
  const { properties, settings } = data ?? {};
  const behavior = Object.assign(new Class(), { owner: entity.object });
  noteFirstFields(behavior);
  const closures = Object.keys(behavior)
    .map((key) => Object.getOwnPropertyDescriptor(behavior, key) as PropertyDescriptor)
    .map(({ get, set, value }) => get ?? set ?? value)
    .filter((value) => typeof value === 'function');
  if (closures.length > 0) Object.defineProperty(behavior, CLOSURES, { value: closures });
  const { state: defaults } = behavior as { state?: unknown };
  applyProperties(behavior, properties, `behaviour ${Class.name}`);
  // A scene file gives only the part of a defined behaviour's state that differs.
  if (EFFECTS in behavior && isPlainObject(properties?.state)) {
    Object.assign(behavior, { state: { ...(defaults as object), ...(behavior as { state?: object }).state } });
  }
  if (data) applySettings(behavior as object, settings);
  if (settings && playsCells(behavior)) behavior.checkState();
  if (properties || settings) checkSettings(behavior, properties ?? {});
  return behavior;
}

function create(entity: Entity, source: BehaviorSource, settings: Properties | undefined): object {
  if (typeof source === 'function') return instantiate(entity, source, { settings });
  const data = typeof source === 'string' ? { name: source, settings } : source;
  if (typeof data?.name !== 'string') return refuse('a behaviour', 'a class, a name or { name, properties }', source);
  if (entity.engine !== null) return instantiate(entity, entity.engine.behaviors.named(data.name), data);
  const standIn = new NamedBehavior(data.name);
  const { name: _instanceName, ...properties } = data.properties ?? {};
  applyProperties(standIn, properties, `behaviour ${data.name}`);
  if (data.settings !== undefined) standIn[PENDING] = deepCopy(data.settings);
  return standIn;
}

export function addBehavior(entity: Entity, source: BehaviorSource, settings?: Properties): object {
  const behavior = create(entity, source, settings);
  entity.behaviors = [...entity.behaviors, behavior];
  entity.listeningChanged();
  entity.call(() => startBehaviorEffects(entity, behavior));
  return behavior;
}

export function removeBehavior(entity: Entity, behavior: object | undefined): boolean {
  if (behavior === undefined) return false;
  entity.behaviors = entity.behaviors.filter((other) => other !== behavior);
  entity.listeningChanged();
  const effects = effectsOfBehavior(entity, behavior);
  entity.call(() => endEffects(entity, effects));
  return true;
}

export function resolveBehaviors(engine: Engine, entity: Entity): void {
  if (!entity.behaviors.some((behavior) => behavior instanceof NamedBehavior)) return;
  entity.behaviors = entity.behaviors.map((behavior) => {
    if (!(behavior instanceof NamedBehavior)) return behavior;
    const { [PENDING]: settings, ...properties } = behavior;
    return instantiate(entity, engine.behaviors.named(behavior.name), { settings, properties });
  });
}

/** `earlier` are its effects from a save or a checkpoint. Those that are exact carry on, if the list is as long as it was. */
export function startBehaviorEffects(entity: Entity, behavior: object, earlier: readonly Effect[] = []): void {
  const effects = (behavior as { [EFFECTS]?: (behavior: object) => unknown })[EFFECTS];
  const { id } = entity;
  const engine = entity.engine as Engine;
  const unused = new Set(earlier);
  const start = (): void => {
    const { words } = engine.generator;
    const before = Object.freeze([...words]);
    let firstRandom = earlier[0]?.firstRandom;
    const isAgain = earlier.some(({ exact }) => exact);
    // It gets the random numbers that it got the first time, and so builds the same pipelines.
    if (isAgain && firstRandom) words.set(firstRandom);
    let given: unknown;
    try {
      given = effects?.(behavior);
    } finally {
      if (isAgain) words.set(before);
      else firstRandom = before.some((word, index) => word !== words[index]) ? before : undefined;
    }
    const sources = Array.isArray(given) ? given : refuse('effects', 'a list of Observables', given);
    const isExact = (source: unknown): boolean => EXACT in behavior || source instanceof ActionStream;
    const carriesOn = (index: number): boolean =>
      earlier.length === sources.length && earlier[index].exact && isExact(sources[index]);
    for (const [index, effect] of earlier.entries()) if (!carriesOn(index) && unused.delete(effect)) effect.discard();
    const rank = earlier[0]?.rank || takeStamps(sources.length);
    for (const [index, source] of sources.entries()) {
      if (!entity.live || entity.id !== id || !entity.behaviors.includes(behavior)) return;
      if (!isObservable(source)) refuse('each effect', 'an Observable', source);
      const resumes = unused.delete(earlier[index]);
      const effect = resumes ? earlier[index] : new Effect(entity, behavior, isExact(source), source);
      effect.firstRandom = firstRandom;
      if (resumes) effect.resume(source, rank + index);
      else effect.start(rank + index, earlier.length > 0);
    }
  };
  if (effects !== undefined && entity.live) engine.guard(entity, `effects of ${classNameOf(behavior)}`, start);
  for (const effect of unused) effect.discard();
}

/** New instances with copies of the fields. Functions that their constructors made stay their own. */
export function cloneBehaviors(behaviors: readonly object[], entity: Entity, twins: Map<unknown, unknown>): object[] {
  // All are made first, since one may refer to another.
  const copies = behaviors.map((behavior) => {
    const copy =
      behavior instanceof NamedBehavior
        ? new NamedBehavior(behavior.name)
        : instantiate(entity, behavior.constructor as BehaviorClass, undefined);
    twins.set(behavior, copy);
    return copy;
  });
  for (const [index, copy] of copies.entries()) {
    const keep = (key: string, value: unknown) => key !== 'owner' && !(typeof value === 'function' && key in copy);
    const original = behaviors[index];
    // This leaves the copy of a defined behaviour's state, class instances and all, in `twins`.
    deepCopy(definedStateOf(original), twins, true);
    copyFields(original, copy, keep, twins);
    for (const key of deletedFieldsOf(original).fields) Reflect.deleteProperty(copy, key);
  }
  return copies;
}

export function behaviorData(behavior: object): BehaviorData {
  const name = classNameOf(behavior);
  const fields = propertiesOf(behavior, ['owner', 'name']);
  if (!(SETTINGS in behavior || isStandIn(behavior))) return { name, properties: fields };
  const { [isStandIn(behavior) ? PENDING : 'settings']: settings, ...properties } = fields;
  return { name, ...(settings !== undefined && { settings: settings as Properties }), properties };
}
