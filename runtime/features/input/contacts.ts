import type { Point } from '../../kernel/math/geometry.ts';
import type { Entity } from '../../scene/entity.ts';
import type { PointerData } from '../../scene/event-types.ts';

/** One button or finger, from when it goes down. Objects are named by id, so one that is added again is another. */
export interface Press {
  /** A touch counts as 0. */
  readonly button: number;
  /** Where its pointer is, or was when it came up. */
  position: Point;
  down: boolean;
  /** What it went down on, front to back. `null` lets a click through to anything. */
  targets: number[] | null;
  /** The one of those that consumed it, or 0. */
  takenBy: number;
  /** What it drags. */
  holds: number[];
}

/** A mouse, pen or finger that is on the screen, or has a button down. */
export interface Contact {
  /** Its `pointerId`. `null` is not known yet: the next new pointer is taken to be this one. */
  id: number | undefined | null;
  touch: boolean;
  /** Its position and the modifier keys, as of its last event. */
  data: PointerData;
  presses: Press[];
  /** The objects under it that listen for `onMouseIn` or `onMouseOut`. */
  over: Set<Entity>;
}

export function newPress(button: number, position: Point): Press {
  return { button, position, down: true, targets: null, takenBy: 0, holds: [] };
}

export function newContact(id: Contact['id'], screenPosition: Point): Contact {
  return { id, touch: false, data: { screenPosition }, presses: [], over: new Set() };
}

export function pressOf({ presses }: Contact, button: number): Press | undefined {
  // Indexed, since games poll the buttons at every step.
  for (let i = 0; i < presses.length; i++) if (presses[i].button === button) return presses[i];
  return undefined;
}

/** The contact that an event is about. Input without a `pointerId` is the mouse's, or releases whatever is pressed. */
export function contactOf(contacts: readonly Contact[], name: string, data: PointerData): Contact | undefined {
  const id = data.pointerId ?? undefined;
  const fits = (contact: Contact): boolean => contact.id === id || id === undefined || (contact.id ?? null) === null;
  const own = contacts.find((contact) => contact.id === id);
  const isPressed = (contact: Contact): boolean => pressOf(contact, data.button ?? 0) !== undefined;
  if (name === 'onMouseUp' && !(own && isPressed(own))) {
    const pressed = contacts.find((contact) => fits(contact) && isPressed(contact));
    if (pressed !== undefined) return pressed;
  }
  return own ?? contacts.find((contact) => (id === undefined ? !contact.touch : contact.id === null));
}

/** Whether the object that consumed a press has gone from under it. What was behind that object then gets no click. */
export function wasCarriedOff({ targets, takenBy }: Press, present: readonly number[]): boolean {
  return targets !== null && takenBy !== 0 && !present.includes(takenBy);
}

/** Whether a press began on an object. */
export function beganOn(press: Press, id: number, present: readonly number[]): boolean {
  const { targets, takenBy } = press;
  if (targets === null) return true;
  const index = targets.indexOf(id);
  return index >= 0 && (index < targets.indexOf(takenBy) || !wasCarriedOff(press, present));
}
