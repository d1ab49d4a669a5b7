import { RECORD } from '../../../kernel/internals.ts';
import { SceneObject as CoreObject } from '../../../objects/scene-object.ts';
import { addBehavior, type BehaviorSource } from '../../../scene/behaviors.ts';
import { Entity } from '../../../scene/entity.ts';
import { WadeEntity } from './entity.ts';
import { giveRecord, recordOf } from './facade.ts';
import { listenAutomatically } from './listeners.ts';
import { identityMethods } from './object-events.ts';
import { pacedMethods } from './object-motion.ts';

const views = new WeakMap<Entity, CoreObject>();

/** Names and subscriptions are the drop-in's, whichever view changes them. */
const prototype: CoreObject = Object.assign(Object.create(CoreObject.prototype), identityMethods, pacedMethods, {
  /** As in the core, and unlike in WADE, a behaviour that comes late listens too. */
  addBehavior(this: CoreObject, source: BehaviorSource): object {
    const behavior = addBehavior(this[RECORD], source);
    if (this[RECORD].live) listenAutomatically(this[RECORD], [behavior]);
    return behavior;
  },
});

/** A Flowstage SceneObject over the same record as a game's object, with `state`, `run`, `update` and `clock`. */
export function coreOf(object: unknown): CoreObject {
  const entity = recordOf(object, Entity);
  if (entity === undefined) throw new TypeError(`expected a SceneObject, not ${String(object)}`);
  if (!(entity instanceof WadeEntity)) return entity.object;
  const view: CoreObject = views.get(entity) ?? Object.create(prototype);
  giveRecord(view, entity);
  views.set(entity, view);
  return view;
}
