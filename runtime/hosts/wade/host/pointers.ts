import { newContact, newPress } from '../../../features/input/contacts.ts';
import { Pointer } from '../../../features/input/pointer.ts';
import type { Point } from '../../../kernel/math/geometry.ts';
import { modifiersOf } from '../../pixi/input/key-names.ts';
import { Pinch } from '../../pixi/input/pinch.ts';
import { Swipe } from '../../pixi/input/swipe.ts';
import { resumeAudio } from '../assets/index.ts';
import { engine } from '../game.ts';
import { numberOr, positiveOr } from '../lenient.ts';
import { dispatchPointer } from '../objects/index.ts';
import { cancel } from './browser-defaults.ts';
import { screenPositionOf } from './screen.ts';

/** Cancelling the pointer events themselves would hide the mouse events from the page's own listeners. */
const CANCELLED = ['mousedown', 'mouseup', 'mousemove', 'touchstart', 'touchmove', 'touchend', 'contextmenu', 'wheel'];
/** A notch is 120 in `wheelDelta`, or three lines. */
const WHEEL_DELTA_A_LINE = 40;

interface Press {
  readonly at: Point;
  readonly button: number;
  readonly swipe: Swipe;
}

/** Taken now, since a game may have a global of this name. */
const focusWindow = globalThis.focus;
const pointer = engine.part(Pointer);
const presses = new Map<number, Press>();
const pinch = new Pinch();
let clickTolerance = 5;
let swipeTolerance = { slope: 1, moves: 3 };
let multitouch = false;

function send(name: string, event: PointerEvent, at: Point): void {
  const hasButton = name !== 'onMouseMove' && event.pointerType !== 'touch';
  const button = hasButton ? { button: event.button } : {};
  pointer.position = at;
  for (const { id, presses } of pointer.contacts) if (id === event.pointerId) presses[0].position = at;
  dispatchPointer(name, { screenPosition: { ...at }, ...button, ...modifiersOf(event), pointerId: event.pointerId });
}

/** The world learns what is down, but hovers nothing: WADE sends `onMouseIn` only when the pointer moves. */
function notePresses(): void {
  pointer.contacts = Array.from(presses, ([id, { at, button }]) => ({
    ...newContact(id, at),
    data: { screenPosition: at, outside: true },
    presses: pointer.contacts.find((known) => known.id === id)?.presses ?? [newPress(button, at)],
  }));
}

/** Without multitouch, only the pointer that was pressed first counts. */
const isExtra = ({ pointerId }: PointerEvent): boolean => !multitouch && presses.size > 0 && !presses.has(pointerId);

function press(event: PointerEvent): void {
  const at = screenPositionOf(event);
  if (at === undefined) return;
  // In a frame, a cancelled press would leave the keyboard with the outer page.
  focusWindow.call(window);
  if (event.pointerType === 'touch') pinch.fingers.set(event.pointerId, at);
  if (isExtra(event)) return;
  presses.set(event.pointerId, { at, button: event.button, swipe: new Swipe(at, swipeTolerance) });
  notePresses();
  send('onMouseDown', event, at);
}

function move(event: PointerEvent): void {
  const at = screenPositionOf(event);
  if (at === undefined) return;
  const pinched = pinch.move(event.pointerId, at);
  if (pinched) dispatchPointer('onMouseWheel', { ...pinched, ...modifiersOf(event) });
  if (isExtra(event) || (!event.isPrimary && event.pointerType === 'touch' && !presses.has(event.pointerId))) return;
  send('onMouseMove', event, at);
  const held = presses.get(event.pointerId);
  const swiped = held?.swipe.move(at);
  if (held && swiped)
    dispatchPointer(swiped, { screenPosition: { ...held.at }, screenPositions: held.swipe.positions });
}

function forget({ pointerId }: PointerEvent): void {
  pinch.fingers.delete(pointerId);
  presses.delete(pointerId);
  notePresses();
}

function release(event: PointerEvent): void {
  const at = screenPositionOf(event);
  const held = presses.get(event.pointerId);
  const ignored = held === undefined && (isExtra(event) || event.pointerType === 'touch');
  forget(event);
  if (at === undefined || ignored) return;
  if (held && Math.hypot(at.x - held.at.x, at.y - held.at.y) <= clickTolerance) send('onClick', event, at);
  send('onMouseUp', event, at);
}

function turnWheel(event: WheelEvent & { wheelDelta?: number }): void {
  const screenPosition = screenPositionOf(event);
  const perLine = event.deltaMode === event.DOM_DELTA_PIXEL ? WHEEL_DELTA_A_LINE : 1;
  const value = event.wheelDelta ? event.wheelDelta / WHEEL_DELTA_A_LINE : -event.deltaY / perLine;
  if (screenPosition) dispatchPointer('onMouseWheel', { screenPosition, ...modifiersOf(event), value });
}

export function listenToPointers(div: HTMLElement, signal: AbortSignal): void {
  const options = { signal, passive: false };
  div.addEventListener('pointerdown', press, options);
  div.addEventListener('pointermove', move, options);
  div.addEventListener('pointerup', release, options);
  div.addEventListener('wheel', turnWheel, options);
  for (const type of CANCELLED) div.addEventListener(type, cancel, options);
  // A release elsewhere sends no event, but the button is no longer down.
  window.addEventListener('pointerup', forget, options);
  window.addEventListener('pointercancel', forget, options);
  for (const type of ['pointerup', 'touchend', 'keydown']) {
    window.addEventListener(type, resumeAudio, { signal, capture: true });
  }
}

export const pointerMembers = {
  isMouseDown: (button?: unknown) =>
    button === undefined || button === null ? presses.size > 0 : pointer.isDown(Number(button)),
  getMousePosition: () => ({ x: pointer.position?.x, y: pointer.position?.y }),
  isMultitouchEnabled: () => multitouch,
  enableMultitouch(on: unknown = true): void {
    multitouch = Boolean(on);
  },
  setClickTolerance(units?: unknown): void {
    clickTolerance = numberOr(units, 5);
  },
  setSwipeTolerance(slope?: unknown, moves?: unknown): void {
    swipeTolerance = { slope: positiveOr(slope, 1), moves: Math.ceil(positiveOr(moves, 3)) };
  },
};
