import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import type { PointerData } from '../../scene/event-types.ts';
import { View } from '../camera/view.ts';
import { type Hit, hitsOf, hitsWhere, isUnder } from '../overlaps/hit-test.ts';
import type { Contact } from './contacts.ts';
import type { Pointer } from './pointer.ts';

/** Up to this many listeners are tested one by one. */
const FEW = 32;

const hearsHover = (entity: Entity): boolean =>
  (entity.hears('onMouseIn') || entity.hears('onMouseOut')) && entity.engine?.inputs.reaches(entity) !== false;

/** Sends a pointer event to an object that was hit. Returns whether it was consumed. */
export function sendToHit(engine: Engine, { entity, sprite, point }: Hit, name: string, data: PointerData): boolean {
  const consumed = entity.notify(name, {
    ...data,
    spriteIndex: entity.sprites.indexOf(sprite),
    topLayer: sprite.layer,
    position: { x: point.x - entity.x, y: point.y - entity.y },
  });
  engine.queue.flush();
  return consumed;
}

function isOnScreen(engine: Engine, { outside, screenPosition: { x, y } }: PointerData): boolean {
  const view = engine.part(View);
  return !outside && Math.abs(x) <= view.width / 2 && Math.abs(y) <= view.height / 2;
}

/** An object gets `onMouseIn` from the first pointer that comes over it, and `onMouseOut` from the last that leaves. */
function cross(pointer: Pointer, contact: Contact, under: readonly Hit[], data: PointerData, keeps?: Entity[]): void {
  const { engine } = pointer;
  const before = contact.over;
  const hasOther = (entity: Entity): boolean =>
    pointer.contacts.some((other) => other !== contact && other.over.has(entity));
  contact.over = new Set([...under.map((hit) => hit.entity), ...(keeps ?? [])]);
  const left = [...before].filter((entity) => !contact.over.has(entity)).map((entity) => [entity, entity.id] as const);
  for (const [entity, id] of left) {
    if (entity.id !== id || hasOther(entity) || !entity.hears('onMouseOut')) continue;
    entity.notify('onMouseOut', data);
    engine.queue.flush();
  }
  for (const hit of under) {
    const { entity } = hit;
    if (before.has(entity) || !contact.over.has(entity) || hasOther(entity)) continue;
    if (entity.hears('onMouseIn')) sendToHit(engine, hit, 'onMouseIn', data);
  }
}

/** For an event of the contact, with what it hit. */
export function hoverAtEvent(pointer: Pointer, contact: Contact, hits: readonly Hit[], data: PointerData): void {
  const { engine } = pointer;
  const under = isOnScreen(engine, data) ? hits.filter(({ entity }) => hearsHover(entity)) : [];
  // What it drags has yet to catch up with it.
  const dragged = [...contact.over].filter(({ id }) => contact.presses.some(({ holds }) => holds.includes(id)));
  cross(pointer, contact, under, data, dragged);
}

/** Whether the contact is over just the listeners that it was over. Most steps end here, so it builds no lists. */
function isSettled(
  engine: Engine,
  { over, data }: Contact,
  entering: readonly Entity[],
  leaving: readonly Entity[],
): boolean {
  let count = 0;
  for (let i = 0; i < entering.length + leaving.length; i++) {
    const isEntering = i < entering.length;
    const entity = isEntering ? entering[i] : leaving[i - entering.length];
    // One that hears both counts once.
    if (entity.hears('onMouseIn') !== isEntering || !hearsHover(entity)) continue;
    if (!isUnder(engine, data.screenPosition, entity)) continue;
    if (!over.has(entity)) return false;
    count++;
  }
  return count === over.size;
}

/** For the end of a step, in which things may have moved under a still pointer. Returns whether hover changed. */
export function hoverAtRest(pointer: Pointer, contact: Contact): boolean {
  const { engine } = pointer;
  const { over, data, id } = contact;
  const entering = engine.audience.of('onMouseIn');
  const leaving = engine.audience.of('onMouseOut');
  if (entering.length + leaving.length + over.size === 0) return false;
  const isThere = isOnScreen(engine, data);
  if (!isThere && over.size === 0) return false;
  const areFew = entering.length + leaving.length <= FEW;
  if (isThere && areFew && isSettled(engine, contact, entering, leaving)) return false;
  let under: Hit[] = [];
  if (isThere && !areFew) under = hitsWhere(engine, data.screenPosition, hearsHover);
  else if (isThere) under = hitsOf(engine, data.screenPosition, [...entering, ...leaving, ...over].filter(hearsHover));
  if (under.length === over.size && under.every((hit) => over.has(hit.entity))) return false;
  const screenPosition = { ...data.screenPosition };
  cross(pointer, contact, under, { ...data, screenPosition, ...(typeof id === 'number' && { pointerId: id }) });
  return true;
}
