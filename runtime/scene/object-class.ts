import { RECORD } from '../kernel/internals.ts';
import type { SceneObject } from '../objects/scene-object.ts';
import type { Entity } from './entity.ts';

// A SceneObject has the methods of every feature, so its class stands above them all. It leaves itself here as it is
// defined, for the layers below that make objects.

let ObjectClass: new () => SceneObject;

/** Tells an object's facade where its position is now kept. */
export let showPosition: (entity: Entity) => void;

export function useObjectClass(Class: new () => SceneObject, show: typeof showPosition): void {
  ObjectClass = Class;
  showPosition = show;
}

export function objectClass(): new () => SceneObject {
  return ObjectClass;
}

/** The record of a new, blank object. */
export function newEntity(): Entity {
  return new ObjectClass()[RECORD];
}

export function isSceneObject(value: unknown): value is SceneObject {
  return value instanceof ObjectClass;
}
