import { RECORD } from '../../../kernel/internals.ts';
import { removeBehavior, startBehaviorEffects } from '../../../scene/behaviors.ts';
import type { BehaviorClass } from '../../../scene/define-behavior.ts';
import type { Entity } from '../../../scene/entity.ts';
import { assign, assignFields, assignProperties, exportProperties } from '../fields.ts';
import { attempt } from '../game.ts';
import { fieldsOf, isLoose, type Loose, nameOf, wholeOr } from '../lenient.ts';
import { methodsOver } from './facade.ts';

interface Origin {
  readonly Class: BehaviorClass;
  /** The global by which a record named it, or else its constructor's own name. */
  readonly name: string;
}

/** `constructor` cannot be trusted: games replace whole prototypes. */
const origins = new WeakMap<object, Origin>();

function originOf(behavior: object): Origin {
  return origins.get(behavior) ?? { Class: behavior.constructor as BehaviorClass, name: behavior.constructor.name };
}

function adopt(entity: Entity, behavior: object, origin: Origin): Loose {
  assign(behavior, 'owner', entity.object);
  origins.set(behavior, origin);
  return behavior as Loose;
}

function create(entity: Entity, origin: Origin): Loose | undefined {
  // Not the core's `instantiate`, which reads every field: a getter may not work before the object is in a scene.
  const behavior = attempt(() => new origin.Class());
  return behavior && adopt(entity, behavior, origin);
}

/** Takes a constructor, the name of a global one, or `{ name, properties }`. */
export function addBehavior(entity: Entity, source: unknown): object | undefined {
  if (!source) return undefined;
  const isClass = typeof source === 'function';
  const name = nameOf(typeof source === 'string' ? source : (source as Loose).name);
  const Class = isClass ? source : Reflect.get(globalThis, name);
  if (typeof Class !== 'function') {
    console.error(`There is no behaviour named "${name}": no script has defined a global constructor of that name.`);
    return undefined;
  }
  const behavior = create(entity, { Class, name });
  if (behavior === undefined) return undefined;
  if (!isClass && behavior.name === undefined) assign(behavior, 'name', name);
  // A setter may ask its owner for the behaviour.
  entity.behaviors = [...entity.behaviors, behavior];
  assignProperties(behavior, fieldsOf(source).properties);
  entity.call(() => startBehaviorEffects(entity, behavior));
  return behavior;
}

const copiesItself = (behavior: object): boolean => typeof (behavior as Loose).clone === 'function';

/** What the behaviour's own `clone(newOwner)` makes. */
function selfMadeCopy(behavior: object, to: Entity): Loose | undefined {
  const copy = attempt(() => (behavior as { clone(owner: object): unknown }).clone(to.object));
  if (!isLoose(copy)) {
    console.error(
      `The clone function of the behaviour "${originOf(behavior).name}" returned no object, so the clone lacks it.`,
    );
    return undefined;
  }
  return adopt(to, copy, originOf(behavior));
}

/** Gives a clone its behaviours, and its own fields, which may refer to them. */
export function cloneBehaviorsAndFields(from: Entity, to: Entity, twins: Map<unknown, unknown>): void {
  const { behaviors } = from;
  const listCopies = (): void => {
    to.behaviors = behaviors.flatMap((behavior) => (twins.get(behavior) as object | undefined) ?? []);
  };
  for (const behavior of behaviors) {
    const blank = copiesItself(behavior) ? undefined : create(to, originOf(behavior));
    if (blank !== undefined) twins.set(behavior, blank);
  }
  listCopies();
  // Before the hooks and setters, which may undo on the clone what they did to the original.
  assignFields(from.object, to.object, twins);
  for (const behavior of behaviors) {
    const copy = (copiesItself(behavior) ? selfMadeCopy(behavior, to) : twins.get(behavior)) as Loose | undefined;
    if (copy === undefined) continue;
    twins.set(behavior, copy);
    listCopies();
    if (copiesItself(behavior)) continue;
    // Functions that the constructor made stay the copy's own.
    assignFields(behavior, copy, twins, (key, value) => key !== 'owner' && !(typeof value === 'function' && copy[key]));
  }
}

export function behaviorData(behavior: object, exclude: string[]): object {
  const { name } = originOf(behavior);
  const isGlobal = Reflect.get(globalThis, name) === originOf(behavior).Class;
  const properties = exportProperties(behavior, ['owner', 'name', ...exclude]);
  return { name: isGlobal ? name : ((behavior as Loose).name ?? name), properties };
}

function named({ behaviors }: Entity, name: unknown): object | undefined {
  return (
    behaviors.find((behavior) => (behavior as Loose).name === name) ??
    behaviors.find((behavior) => originOf(behavior).name === name || originOf(behavior).Class === name)
  );
}

export const behaviorMethods = methodsOver<Entity>()({
  addBehavior(source: unknown) {
    return addBehavior(this[RECORD], source);
  },
  getBehavior(name?: unknown) {
    return name ? (named(this[RECORD], name) ?? null) : this[RECORD].behaviors[0];
  },
  getBehaviorByIndex(index?: unknown) {
    return this[RECORD].behaviors[wholeOr(index, 0, -1)];
  },
  getBehaviors() {
    return [...this[RECORD].behaviors];
  },
  removeBehavior(name: unknown) {
    return removeBehavior(this[RECORD], named(this[RECORD], name));
  },
  removeBehaviorByIndex(index: unknown) {
    removeBehavior(this[RECORD], this[RECORD].behaviors[wholeOr(index, 0, -1)]);
  },
});
