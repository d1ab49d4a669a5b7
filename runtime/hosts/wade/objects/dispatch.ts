import { View } from '../../../features/camera/view.ts';
import type { Point } from '../../../kernel/math/geometry.ts';
import type { Entity } from '../../../scene/entity.ts';
import type { SpriteRecord } from '../../../scene/sprite-record.ts';
import { frontFirst } from '../drawing/index.ts';
import { attempt, engine, wade } from '../game.ts';
import { fieldsOf, pointOr } from '../lenient.ts';
import { callOn, WadeEntity } from './entity.ts';
import { recordOf } from './facade.ts';
import { globalListeners, listeners } from './listeners.ts';
import { spriteAt } from './object-sprites.ts';
import { overlapping } from './sprite-common.ts';

/** The events that tell where the pointer is now. A swipe tells where it was. */
const MOVES_POINTER = new Set(['onMouseDown', 'onMouseUp', 'onMouseMove', 'onClick']);

let pointer: Point | null = null;

/** Subscribers, oldest first, after the objects whose streams or charts alone wait for the event. */
function audienceOf(name: string): Entity[] {
  return [...engine.audience.of(name).filter((entity) => !listeners.has(entity, name)), ...listeners.of(name)];
}

/** Returns whether the object consumed it. An earlier handler may have removed or unsubscribed the object. */
function deliver(entity: Entity, name: string, data: unknown): boolean {
  if (entity.template) return false;
  if (listeners.has(entity, name)) return attempt(() => entity.process(name, data, true)) ?? false;
  if (!(entity instanceof WadeEntity)) return attempt(() => entity.notify(name, data)) ?? false;
  if (entity.live) attempt(() => entity.call(() => entity.queueEvent(name, data)));
  return false;
}

function tellGlobals(name: string, data: unknown): void {
  for (const entity of globalListeners.of(name)) {
    if (entity.template || !globalListeners.has(entity, name)) continue;
    entity.handle(name, { ...fieldsOf(data), global: true }, true);
  }
}

/** After the subscribers come the global listeners, the world's streams, and last the app. */
function conclude(name: string, data: unknown, consumed: boolean): boolean {
  tellGlobals(name, data);
  attempt(() => engine.queue.call(() => engine.broadcaster.emitToScene(name, data)));
  return consumed || (Boolean(wade.app) && callOn(wade.app as object, name, data));
}

/** Broadcasts an event, newest subscriber first. Returns whether it was consumed. */
export function dispatch(name: string, data?: unknown): boolean {
  const audience = audienceOf(name);
  if (name !== 'onAppTimer')
    return conclude(
      name,
      data,
      audience.reverse().some((entity) => deliver(entity, name, data)),
    );
  for (const entity of audience) deliver(entity, name, data);
  return conclude(name, data, false);
}

/** Front to back, until one consumes it. */
function deliverToHits(
  name: string,
  data: unknown,
  at: Point,
  hit: (entity: Entity) => SpriteRecord | undefined,
): boolean {
  const sprites = audienceOf(name).flatMap((entity) => (entity.live && hit(entity)) || []);
  const hits = sprites.sort(frontFirst).map((spriteRecord) => {
    const entity = spriteRecord.entity as Entity;
    const { x, y } = engine.part(View).toWorld(spriteRecord.layer, at);
    const position = { x: x - entity.x, y: y - entity.y };
    return {
      entity,
      found: { spriteIndex: entity.sprites.indexOf(spriteRecord), topLayer: spriteRecord.layer, position },
    };
  });
  return hits.some(({ entity, found }) => deliver(entity, name, { ...fieldsOf(data), ...found }));
}

function crossEdges(to: Point, data: unknown): void {
  const from = pointer;
  pointer = to;
  if (from?.x === to.x && from.y === to.y) return;
  const before = (entity: Entity) => (from === null ? undefined : spriteAt(entity, from));
  deliverToHits('onMouseOut', data, to, (entity) => (spriteAt(entity, to) ? undefined : before(entity)));
  deliverToHits('onMouseIn', data, to, (entity) => (before(entity) ? undefined : spriteAt(entity, to)));
}

/** Sends an event to the subscribers under its `screenPosition`. Returns whether it was consumed. */
export function dispatchPointer(name: string, data: unknown): boolean {
  const at = pointOr(fieldsOf(data).screenPosition);
  if (MOVES_POINTER.has(name)) crossEdges(at, data);
  return conclude(
    name,
    data,
    deliverToHits(name, data, at, (entity) => spriteAt(entity, at)),
  );
}

/** The step itself has told streams and charts, so this and `dispatchOverlaps` are for handlers only. */
export function dispatchUpdate(): void {
  for (const entity of listeners.of('onUpdate').reverse()) {
    if (!entity.template && listeners.has(entity, 'onUpdate') && entity.handle('onUpdate', undefined, true)) break;
  }
  tellGlobals('onUpdate', undefined);
}

export function dispatchOverlaps(): void {
  for (const wadeEntity of listeners.of('onOverlap').reverse() as WadeEntity[]) {
    if (!wadeEntity.live) continue;
    const before = wadeEntity.touching;
    const others = overlapping(wadeEntity, wadeEntity.sprites, false, undefined);
    wadeEntity.touching = new Set(others);
    for (const other of others) {
      if (before?.has(other) || !listeners.has(wadeEntity, 'onOverlap')) continue;
      wadeEntity.callHandlers('onOverlap', { otherObject: other.object });
    }
  }
}

function forEntity<Result>(work: (wadeEntity: WadeEntity, event: string) => Result) {
  return (object: unknown, event: unknown): Result | false => {
    const wadeEntity = recordOf(object, WadeEntity);
    return wadeEntity !== undefined && work(wadeEntity, String(event));
  };
}

export const listenerMembers = {
  addEventListener: forEntity((wadeEntity, event) => listeners.add(wadeEntity, event)),
  removeEventListener: forEntity((wadeEntity, event) => listeners.remove(wadeEntity, event)),
  isEventListener: forEntity((wadeEntity, event) => listeners.has(wadeEntity, event)),
  addGlobalEventListener: forEntity((wadeEntity, event) => globalListeners.add(wadeEntity, event)),
  removeGlobalEventListener: forEntity((wadeEntity, event) => globalListeners.remove(wadeEntity, event)),
  processEvent: (name: unknown, data?: unknown): boolean => dispatch(String(name), data),
};
