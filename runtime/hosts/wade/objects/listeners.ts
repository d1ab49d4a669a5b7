import type { Entity } from '../../../scene/entity.ts';

/** Who has subscribed to each event, oldest first. */
class Subscriptions {
  readonly #byEvent = new Map<string, Set<Entity>>();

  add(entity: Entity, event: string): void {
    this.#byEvent.set(event, (this.#byEvent.get(event) ?? new Set()).add(entity));
    entity.listeningChanged();
  }

  remove(entity: Entity, event: string): void {
    this.#byEvent.get(event)?.delete(entity);
    entity.listeningChanged();
  }

  has(entity: Entity, event: string): boolean {
    return this.#byEvent.get(event)?.has(entity) ?? false;
  }

  /** A copy, so that handlers may subscribe and leave in mid-walk. */
  of(event: string): Entity[] {
    return [...(this.#byEvent.get(event) ?? [])];
  }

  forget(entity: Entity): void {
    for (const entities of this.#byEvent.values()) entities.delete(entity);
  }
}

export const listeners = new Subscriptions();
export const globalListeners = new Subscriptions();

const AUTOMATIC = `MouseDown MouseUp Click MouseMove Update SwipeLeft SwipeRight SwipeUp SwipeDown MouseIn MouseOut
  KeyDown KeyUp KeyPress MouseWheel AppTimer Overlap Resize ContainerResize CameraMove Blur Focus
  GamepadButtonDown GamepadButtonUp DeviceOrientation DeviceMotion`
  .split(/\s+/)
  .map((event) => `on${event}`);

/** Subscribes to each broadcast for which there is a handler at this moment. */
export function listenAutomatically(entity: Entity, holders = [entity.object, ...entity.behaviors]): void {
  for (const event of AUTOMATIC) {
    if (holders.some((holder) => Reflect.get(holder, event))) listeners.add(entity, event);
  }
}
