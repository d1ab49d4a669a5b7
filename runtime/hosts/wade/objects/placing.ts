import { SceneObject as CoreObject } from '../../../objects/scene-object.ts';
import { Entity } from '../../../scene/entity.ts';
import { attempt } from '../game.ts';
import { poseOf } from './sprite-records.ts';

// The engine moves and turns an object by calling its methods, which a game or a plug-in may have replaced.

/** What the stock `setPosition` does. */
export function put(entity: Entity, x: number, y: number): void {
  for (const record of entity.sprites) poseOf(record)?.releasePosition();
  Entity.prototype.place.call(entity, x, y);
}

/** What the stock `setRotation` does. */
export function point(entity: Entity, angle: number): void {
  for (const record of entity.sprites) poseOf(record)?.release();
  CoreObject.prototype.setRotation.call(entity.object, angle);
}

/** Makes a function that calls an object's own method, or `stock` if there is none or that method is the caller. */
export function throughOwn<Args extends unknown[]>(name: string, stock: (entity: Entity, ...args: Args) => void) {
  const inside = new Set<Entity>();
  return (entity: Entity, ...args: Args): void => {
    const method = Reflect.get(entity.object, name);
    if (typeof method !== 'function' || inside.has(entity)) {
      stock(entity, ...args);
      return;
    }
    inside.add(entity);
    attempt(() => method.apply(entity.object, args));
    inside.delete(entity);
  };
}

export const callSetPosition = throughOwn('setPosition', put);
export const callSetRotation = throughOwn('setRotation', point);
