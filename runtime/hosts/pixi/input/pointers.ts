import { POINTER_INPUT } from '../../../features/input/pointer.ts';
import type { Point } from '../../../kernel/math/geometry.ts';
import type { PointerData } from '../../../scene/event-types.ts';
import type { Host } from '../host.ts';
import type { Surface } from '../surface.ts';
import { pointersIn } from './down.ts';
import { modifiersOf, NO_MODIFIERS } from './key-names.ts';
import { Pinch } from './pinch.ts';
import { Swipe } from './swipe.ts';

/** For each `button`, its bit in `buttons`. */
const BUTTON_BITS = [1, 4, 2];
/** One notch is 3 lines, or 120 pixels. */
const PIXELS_PER_LINE = 40;

interface Press {
  readonly pointerId: number;
  readonly bit: number;
  /** Empty for a touch. */
  readonly button: { button?: number };
  readonly start: Point;
  readonly swipe: Swipe;
  last: PointerData;
}

function wheelValue(event: WheelEvent & { wheelDeltaY?: number }): number {
  if (event.deltaMode !== WheelEvent.DOM_DELTA_PIXEL) return -event.deltaY;
  // The older field is 120 a notch on every system, which `deltaY` is not.
  return (event.wheelDeltaY || -event.deltaY) / PIXELS_PER_LINE;
}

/** Turns mice, pens and fingers into the world's events. Each `onMouseDown` is followed by one `onMouseUp`. */
class Pointers {
  readonly #host: Host;
  readonly #surface: Surface;
  readonly #presses = new Set<Press>();
  readonly #pinch = new Pinch();
  /** The last event of each mouse and pen that is over the screen. */
  readonly #hovering = new Map<number, PointerData>();

  constructor(host: Host, surface: Surface) {
    this.#host = host;
    this.#surface = surface;
  }

  down(event: PointerEvent): void {
    const { pointerId, button } = event;
    const data = this.#read(event);
    const start = data.screenPosition;
    const { multitouch } = this.#host.settings;
    if (button > 2 || data.outside) return;
    const touch = event.pointerType === 'touch';
    this.#noteHover(event, data);
    if (touch && !multitouch) this.#pinch.fingers.set(pointerId, start);
    if (this.#presses.size > 0 && !multitouch) return;
    const bit = BUTTON_BITS[button];
    const press = { pointerId, bit, button: touch ? {} : { button }, start, swipe: new Swipe(start), last: data };
    this.#presses.add(press);
    this.#host.send('onMouseDown', { ...data, ...press.button });
  }

  move(event: PointerEvent): void {
    // While one button is down, the browser reports the others as moves.
    if (event.isTrusted && event.button >= 0) {
      if (event.buttons & BUTTON_BITS[event.button]) this.down(event);
      else this.up(event, BUTTON_BITS[event.button]);
      return;
    }
    const presses = this.#pressesOf(event);
    const touch = event.pointerType === 'touch';
    if (presses.length === 0 && !touch && !this.#hovering.has(event.pointerId) && !this.#isOnCanvas(event)) return;
    const data = this.#read(event);
    const wheel = this.#pinch.move(event.pointerId, data.screenPosition);
    if (wheel !== null) this.#host.send('onMouseWheel', { ...modifiersOf(event), ...wheel });
    if (touch && presses.length === 0) return;

    // The move that leaves the screen is sent too, so that objects at the edge get `onMouseOut`.
    const isKnown = this.#hovering.has(event.pointerId) || presses.length > 0;
    if (isKnown || !data.outside) this.#host.sendMove(event.pointerId, data);
    this.#noteHover(event, data);
    for (const press of presses) {
      press.last = data;
      const swipe = this.#pinch.fingers.size > 1 ? null : press.swipe.move(data.screenPosition);
      if (swipe === null) continue;
      this.#host.send(swipe, { ...data, screenPosition: press.start, screenPositions: press.swipe.positions });
    }
  }

  /** Leaving the window makes no move. */
  leave(event: PointerEvent): void {
    const { pointerId } = event;
    if (!this.#hovering.delete(pointerId)) return;
    const data = { ...this.#read(event), outside: true };
    for (const press of this.#pressesOf(event)) press.last = data;
    this.#host.sendMove(pointerId, data);
  }

  up(event: PointerEvent, bits = ~0): void {
    const pinching = this.#pinch.fingers.size > 1;
    this.#pinch.fingers.delete(event.pointerId);
    for (const press of this.#pressesOf(event)) {
      if ((press.bit & bits) === 0) continue;
      press.last = this.#read(event);
      const { x, y } = press.last.screenPosition;
      const near = Math.hypot(x - press.start.x, y - press.start.y) <= this.#host.settings.clickTolerance;
      if (near && !pinching) this.#host.send('onClick', { ...press.last, ...press.button });
      this.#release(press);
    }
  }

  /** Ends the presses of one pointer, or of all, with no click. */
  cancel(event?: PointerEvent): void {
    if (event) this.#pinch.fingers.delete(event.pointerId);
    else this.#pinch.fingers.clear();
    for (const press of event ? this.#pressesOf(event) : this.#presses) this.#release(press);
  }

  /** Tells the world that nothing is over it any more. */
  withdraw(): void {
    for (const data of this.#hovering.values()) this.#host.send(POINTER_INPUT, { ...data, outside: true });
  }

  /** Ends the presses and hovers that only the world believes in, and forgets the presses that it knows nothing of. */
  reconcile(): void {
    const host = this.#host;
    const believed = pointersIn(host.engine);
    const isSame = (id: number | undefined, button: number, press: Press): boolean =>
      (id ?? press.pointerId) === press.pointerId && button === (press.button.button ?? 0);
    for (const press of this.#presses) {
      const isKnown = [...believed].some(([id, { buttons }]) => buttons.some((button) => isSame(id, button, press)));
      if (!isKnown) this.#presses.delete(press);
    }
    for (const [id, { screenPosition, buttons, touch }] of believed) {
      const data = { screenPosition, ...NO_MODIFIERS, ...(id !== undefined && { pointerId: id }) };
      const stuck = buttons.filter((button) => ![...this.#presses].some((press) => isSame(id, button, press)));
      for (const button of stuck) host.send('onMouseUp', touch ? data : { ...data, button });
      const isThere = stuck.length < buttons.length || (id !== undefined && this.#hovering.has(id));
      if (!isThere && !touch) host.send(POINTER_INPUT, { ...data, outside: true });
    }
    for (const [id, data] of this.#hovering) {
      const { x, y } = believed.get(id)?.screenPosition ?? {};
      if (x !== data.screenPosition.x || y !== data.screenPosition.y) host.send(POINTER_INPUT, data);
    }
  }

  wheel(event: WheelEvent): void {
    const screenPosition = this.#surface.toScreen(event);
    if (!this.#surface.contains(screenPosition)) return;
    event.preventDefault();
    const value = wheelValue(event);
    if (value !== 0) this.#host.send('onMouseWheel', { screenPosition, ...modifiersOf(event), value });
  }

  #release(press: Press): void {
    this.#presses.delete(press);
    this.#host.send('onMouseUp', { ...press.last, ...press.button });
  }

  #pressesOf({ pointerId }: PointerEvent): Press[] {
    return [...this.#presses].filter((press) => press.pointerId === pointerId);
  }

  #isOnCanvas(event: Event): boolean {
    return event.composedPath()[0] === this.#surface.app.canvas;
  }

  #noteHover({ pointerId, pointerType }: PointerEvent, data: PointerData): void {
    if (data.outside || pointerType === 'touch') this.#hovering.delete(pointerId);
    else this.#hovering.set(pointerId, data);
  }

  #read(event: PointerEvent): PointerData {
    const screenPosition = this.#surface.toScreen(event);
    const isOver = this.#isOnCanvas(event) && this.#surface.contains(screenPosition);
    return { screenPosition, ...modifiersOf(event), pointerId: event.pointerId, ...(!isOver && { outside: true }) };
  }
}

/** Gives the world pointer events. Moves and releases come from the window, so that a drag may leave the canvas. */
export function listenToPointers(host: Host, surface: Surface): void {
  const { signal } = host;
  const { canvas } = surface.app;
  const pointers = new Pointers(host, surface);
  const early = { signal, capture: true };
  canvas.addEventListener('pointerdown', (event) => pointers.down(event), { signal });
  canvas.addEventListener('pointerleave', (event) => pointers.leave(event), { signal });
  canvas.addEventListener('wheel', (event) => pointers.wheel(event), { signal, passive: false });
  canvas.addEventListener('contextmenu', (event) => event.preventDefault(), { signal });
  window.addEventListener('pointermove', (event) => pointers.move(event), early);
  window.addEventListener('pointerup', (event) => pointers.up(event), early);
  window.addEventListener('pointercancel', (event) => pointers.cancel(event), early);
  window.addEventListener('blur', () => pointers.cancel(), { signal });
  host.whenOutOfDate(() => pointers.reconcile());

  const { touchAction, userSelect } = canvas.style;
  Object.assign(canvas.style, { touchAction: 'none', userSelect: 'none' });
  host.onClose(() => {
    pointers.cancel();
    pointers.withdraw();
    Object.assign(canvas.style, { touchAction, userSelect });
  });
}
