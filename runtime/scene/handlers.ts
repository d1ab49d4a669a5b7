import type { Entity } from './entity.ts';

type Handler = (data: unknown) => unknown;
type Holder = Record<string, unknown>;

/** Marks the prototypes that hold Flowstage's own methods. */
export const OWN_METHODS: unique symbol = Symbol('own methods');

/**
 * Own methods that a name in a chart or a timer must never reach. The first row run code, or take no payload. The rest
 * came after the first release, whose games may have handlers or events of those names.
 */
const NEVER_CALLED = new Set([
  ...['importFunctions', 'update', 'run', 'step', 'process', 'processEvent'],
  ...'addTag removeTag hasTag getTags setOverlapTags setSwept setParent getParent getChildren'.split(' '),
]);

function isOwnMethod(holder: object, name: string): boolean {
  let at: object | null = holder;
  while (at !== null && !Object.hasOwn(at, name)) at = Object.getPrototypeOf(at);
  return at !== null && Object.hasOwn(at, OWN_METHODS);
}

/** With `ownMethods`, a method such as `stopMoving` counts as a handler too, as it does for `process`. */
export function handlerOf(holder: object, name: string, ownMethods: boolean): Handler | undefined {
  const handler = (holder as Holder)[name];
  if (typeof handler !== 'function' || name in Object.prototype) return undefined;
  if (isOwnMethod(holder, name) && (!ownMethods || NEVER_CALLED.has(name))) return undefined;
  return handler as Handler;
}

export function hasHandler(entity: Entity, name: string): boolean {
  if (handlerOf(entity.object, name, false) !== undefined) return true;
  // Indexed, since animations ask at every frame, and an iterator is an allocation.
  for (let i = 0; i < entity.behaviors.length; i++) {
    if (handlerOf(entity.behaviors[i], name, false) !== undefined) return true;
  }
  return false;
}

function callOne(entity: Entity, holder: object, name: string, data: unknown, ownMethods: boolean): boolean {
  const handler = handlerOf(holder, name, ownMethods);
  if (handler === undefined) return false;
  const { engine } = entity;
  if (engine === null) return Boolean(handler.call(holder, data));
  engine.queue.depth += 1;
  try {
    return Boolean(handler.call(holder, data));
  } catch (error) {
    if (!engine.queue.overflowed(error, name)) engine.fault(error, name, entity);
    return false;
  } finally {
    engine.queue.depth -= 1;
  }
}

/** Calls the object's handler, then every behaviour's. Returns whether any gave a truthy value. */
export function callHandlers(entity: Entity, name: string, data: unknown, ownMethods: boolean): boolean {
  const { behaviors, engine, id } = entity;
  let consumed = callOne(entity, entity.object, name, data, ownMethods);
  for (let i = 0; i < behaviors.length; i++) {
    // Once a handler has removed the object, `onRemoveFromScene` was its last event.
    if (engine !== null && (entity.engine !== engine || entity.id !== id)) break;
    if (entity.behaviors !== behaviors && !entity.behaviors.includes(behaviors[i])) continue;
    consumed = callOne(entity, behaviors[i], name, data, false) || consumed;
  }
  return consumed;
}
