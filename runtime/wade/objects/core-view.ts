import { Entity } from '../../scene/entity.ts';
import { SceneObject as CoreObject } from '../../scene/scene-object.ts';
import { Actor } from './entity.ts';
import { giveRecord, recordOf } from './facade.ts';
import { identityMethods } from './object-events.ts';

const views = new WeakMap<Entity, CoreObject>();

/** Names and subscriptions are the drop-in's, whichever view changes them. */
const prototype: CoreObject = Object.assign(Object.create(CoreObject.prototype), identityMethods);

/** A Flowstage SceneObject over the same record as a game's object, with `state`, `run`, `update` and `clock`. */
export function coreOf(object: unknown): CoreObject {
  const entity = recordOf(object, Entity);
  if (entity === undefined) throw new TypeError(`expected a SceneObject, not ${String(object)}`);
  if (!(entity instanceof Actor)) return entity.object;
  const view: CoreObject = views.get(entity) ?? Object.create(prototype);
  giveRecord(view, entity);
  views.set(entity, view);
  return view;
}
