import type { Point } from '../../kernel/math/geometry.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import type { PointerData } from '../../scene/event-types.ts';
import { hitsAt } from '../overlaps/hit-test.ts';
import {
  beganOn,
  type Contact,
  contactOf,
  newContact,
  newPress,
  type Press,
  pressOf,
  wasCarriedOff,
} from './contacts.ts';
import { hoverAtEvent, hoverAtRest, sendToHit } from './hover.ts';
import { Missed } from './missed.ts';

/** PointerData from the host: where a pointer is, though it has not moved. It reaches no listener, but for hover. */
export const POINTER_INPUT = 'flowstage:pointer';

const POINTER_EVENTS = new Set([
  POINTER_INPUT,
  'onMouseDown',
  'onMouseUp',
  'onClick',
  'onMouseMove',
  'onMouseWheel',
  'onSwipeLeft',
  'onSwipeRight',
  'onSwipeUp',
  'onSwipeDown',
]);

export function isPointerEvent(name: string): boolean {
  return POINTER_EVENTS.has(name);
}

const KEPT_FIELDS = ['shift', 'ctrl', 'alt', 'meta', 'outside'] as const;

/** Hit-tests pointer input. It is part of the simulation, so that a click replays without a screen. */
export class Pointer {
  static readonly rewinds = true;
  /** That of the last event, in screen units; or of a pointer that is still down, once another has come up. */
  position: Point | undefined = undefined;
  /** Oldest first. The list is replaced, never edited. */
  contacts: readonly Contact[] = [];
  /** The presses that have ended in this step. */
  readonly #ended: [pointerId: Contact['id'], press: Press][] = [];
  readonly engine: Engine;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** What is left out is any button, or any pointer. */
  isDown(button?: number, pointerId?: number): boolean {
    for (let i = 0; i < this.contacts.length; i++) {
      const contact = this.contacts[i];
      if (pointerId !== undefined && contact.id !== pointerId) continue;
      if (button === undefined ? contact.presses.length > 0 : pressOf(contact, button)) return true;
    }
    return false;
  }

  positionOf(pointerId?: number): Point | undefined {
    if (pointerId === undefined) return this.position;
    return this.contacts.find(({ id }) => id === pointerId)?.data.screenPosition;
  }

  /** Notes that the press of an `onMouseDown` drags an object. */
  hold(entity: Entity, data: PointerData): void {
    const contact = contactOf(this.contacts, 'onMouseDown', data);
    if (contact !== undefined) pressOf(contact, 0)?.holds.push(entity.id);
  }

  /** The press that drags an object, up to the end of the step in which it comes up. */
  pressHolding({ id }: Entity): Press | undefined {
    const presses = [...this.contacts.flatMap((contact) => contact.presses), ...this.#ended.map(([, press]) => press)];
    const holder = presses.find(({ holds }) => holds.includes(id));
    if (holder !== undefined) return holder;
    // A clone of a dragged object, or one from a save of format 1, goes with the first.
    const first = presses.find(({ button }) => button === 0);
    first?.holds.push(id);
    return first;
  }

  /** Notes that nothing drags an object any more. */
  drop(entity: Entity): void {
    const press = this.pressHolding(entity);
    if (press !== undefined) press.holds = press.holds.filter((id) => id !== entity.id);
  }

  forget(entity: Entity): void {
    for (let i = 0; i < this.contacts.length; i++) this.contacts[i].over.delete(entity);
  }

  /** Brings hover up to date. Returns whether it changed. */
  endStep(): boolean {
    const { contacts } = this;
    let changed = false;
    for (let i = 0; i < contacts.length; i++) changed = hoverAtRest(this, contacts[i]) || changed;
    if (this.#ended.length > 0) this.#ended.length = 0;
    return changed;
  }

  /** Objects get the event front to back until a handler consumes it; if none does, the world gets it. */
  deliver(name: string, payload: unknown): void {
    const engine = this.engine;
    const data = payload as PointerData;
    let hits = hitsAt(engine, data.screenPosition);
    if (engine.inputs.blocked.length > 0) {
      const button = `${data.pointerId}:${data.button}`;
      const listeners = hits.map(({ entity }) => entity).filter((entity) => entity.hears(name));
      if (name === 'onMouseDown') engine.part(Missed).note(button);
      if (name === 'onMouseUp') engine.part(Missed).note(button, name, data, [...new Set(listeners)]);
      hits = hits.filter(({ entity }) => engine.inputs.reaches(entity));
    }
    const ids = hits.map(({ entity }) => entity.id);
    const contact = this.#track(name, data);
    const pressed = name === 'onMouseDown' && contact ? pressOf(contact, data.button ?? 0) : undefined;
    const clicked = name === 'onClick' ? this.#pressBehind(contact, data) : undefined;
    if (pressed) pressed.targets = ids;
    if (contact) hoverAtEvent(this, contact, hits, data);
    if (name !== POINTER_INPUT) {
      const taker = hits.findIndex(
        (hit, index) =>
          hit.entity.hears(name) &&
          (!clicked || beganOn(clicked, ids[index], ids)) &&
          sendToHit(engine, hit, name, data),
      );
      if (pressed) pressed.takenBy = ids[taker] ?? 0;
      if (taker < 0 && !(clicked && wasCarriedOff(clicked, ids))) engine.broadcaster.emitToScene(name, data);
    }
    // A press has one click. Any other was sent alone.
    if (clicked) clicked.targets = null;
    if (contact?.presses.length === 0 && (data.outside || (contact.touch && name === 'onMouseUp'))) {
      engine.queue.flush();
      hoverAtEvent(this, contact, [], data);
      this.contacts = this.contacts.filter((other) => other !== contact);
    }
    if (name === 'onMouseUp' && !contact?.presses.length) {
      this.position = this.contacts.find(({ presses }) => presses.length > 0)?.data.screenPosition ?? this.position;
    }
  }

  /** Brings the event's contact up to date. There is none if the event does not say where a pointer is. */
  #track(name: string, data: PointerData): Contact | undefined {
    const id = data.pointerId ?? undefined;
    const isWheel = name === 'onMouseWheel';
    // A swipe carries the point where it began, and a pinch the point between two fingers.
    if (name.startsWith('onSwipe') || (isWheel && this.contacts.some(({ touch }) => touch))) return undefined;
    const position = { x: data.screenPosition.x, y: data.screenPosition.y };
    const touch = id !== undefined && data.button === undefined;
    this.position = position;
    let contact = contactOf(this.contacts, name, data);
    if (contact === undefined) {
      if (name === 'onClick' && touch) return undefined;
      contact = newContact(isWheel ? null : id, position);
      this.contacts = [...this.contacts, contact];
    }
    if (contact.id === null && id !== undefined) contact.id = id;
    contact.data = { screenPosition: position };
    for (const key of KEPT_FIELDS) if (data[key] !== undefined) contact.data[key] = data[key];
    for (const press of contact.presses) press.position = position;
    if (name !== 'onMouseDown' && name !== 'onMouseUp') return contact;

    if (id !== undefined) contact.touch = touch;
    const last = pressOf(contact, data.button ?? 0);
    contact.presses = contact.presses.filter((press) => press !== last);
    if (name === 'onMouseDown') {
      contact.presses.push({ ...newPress(data.button ?? 0, position), holds: last?.holds ?? [] });
    } else if (last !== undefined) {
      last.down = false;
      this.#ended.unshift([contact.id, last]);
    }
    return contact;
  }

  /** A host sends the click while its press is down. In the DOM's order it comes just after, at the same point. */
  #pressBehind(
    contact: Contact | undefined,
    { button = 0, pointerId, screenPosition }: PointerData,
  ): Press | undefined {
    const isJustOver = ([id, { position, button: its }]: [Contact['id'], Press]): boolean =>
      id === pointerId && its === button && position.x === screenPosition.x && position.y === screenPosition.y;
    return (contact && pressOf(contact, button)) ?? this.#ended.find(isJustOver)?.[1];
  }
}
