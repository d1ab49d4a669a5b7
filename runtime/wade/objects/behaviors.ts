import { instantiate, removeBehavior, startBehaviorEffects } from '../../behaviors/attach.ts';
import type { BehaviorClass } from '../../behaviors/define-behavior.ts';
import { copyFields, propertiesOf } from '../../core/copy.ts';
import { RECORD } from '../../core/internals.ts';
import type { Entity } from '../../scene/entity.ts';
import { attempt } from '../game.ts';
import { copyProperties, fieldsOf, type Loose, nameOf, wholeOr } from '../lenient.ts';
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

function create(entity: Entity, origin: Origin): Loose | undefined {
  const behavior = attempt(() => instantiate(entity, origin.Class, undefined));
  if (behavior !== undefined) origins.set(behavior, origin);
  return behavior as Loose | undefined;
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
  if (!isClass) behavior.name ??= name;
  copyProperties(behavior, fieldsOf(source).properties);
  entity.behaviors = [...entity.behaviors, behavior];
  entity.call(() => startBehaviorEffects(entity, behavior));
  return behavior;
}

/** New instances with copies of the fields. Functions that their constructors made stay their own. */
export function cloneBehaviors(from: Entity, to: Entity, twins: Map<unknown, unknown>): void {
  const pairs = from.behaviors.flatMap((behavior) => {
    const copy = create(to, originOf(behavior));
    if (copy !== undefined) twins.set(behavior, copy);
    return copy === undefined ? [] : [{ behavior, copy }];
  });
  for (const { behavior, copy } of pairs) {
    const keep = (key: string, value: unknown) => key !== 'owner' && !(typeof value === 'function' && copy[key]);
    copyFields(behavior, copy, keep, twins);
  }
  to.behaviors = pairs.map(({ copy }) => copy);
}

export function behaviorData(behavior: object, exclude: string[]): object {
  const { name } = originOf(behavior);
  const isGlobal = Reflect.get(globalThis, name) === originOf(behavior).Class;
  const properties = propertiesOf(behavior, ['owner', 'name', ...exclude]);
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
