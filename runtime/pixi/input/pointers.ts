import type { PointerData } from '../../events/event-types.ts';
import type { Point } from '../../math/geometry.ts';
import type { Host } from '../host.ts';
import type { Surface } from '../surface.ts';
import { buttonsDownIn } from './down.ts';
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
  #hovering = false;

  constructor(host: Host, surface: Surface) {
    this.#host = host;
    this.#surface = surface;
  }

  down(event: PointerEvent): void {
    const { pointerId, button } = event;
    const data = this.#read(event);
    const start = data.screenPosition;
    const { multitouch } = this.#host.settings;
    if (button > 2 || !this.#isOver(event, start)) return;
    const touch = event.pointerType === 'touch';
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
    if (presses.length === 0 && !touch && !this.#hovering && !this.#isOnCanvas(event)) return;
    const data = this.#read(event);
    const wheel = this.#pinch.move(event.pointerId, data.screenPosition);
    if (wheel !== null) this.#host.send('onMouseWheel', { ...modifiersOf(event), ...wheel });
    if (touch && presses.length === 0) return;

    // The move that leaves the screen is sent too, so that objects at the edge get `onMouseOut`.
    const over = !touch && this.#isOver(event, data.screenPosition);
    if (over || this.#hovering || presses.length > 0) this.#host.sendMove(event.pointerId, data);
    this.#hovering = over;
    for (const press of presses) {
      press.last = data;
      const swipe = this.#pinch.fingers.size > 1 ? null : press.swipe.move(data.screenPosition);
      if (swipe === null) continue;
      this.#host.send(swipe, { ...data, screenPosition: press.start, screenPositions: press.swipe.positions });
    }
  }

  /** Leaving the window makes no move. */
  leave(event: PointerEvent): void {
    if (this.#hovering && event.pointerType !== 'touch') this.#host.sendMove(event.pointerId, this.#read(event));
    this.#hovering = false;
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

  /** Releases the buttons that only the world takes to be down, and forgets the presses that it knows nothing of. */
  reconcile(): void {
    const { engine } = this.#host;
    const stuck = buttonsDownIn(engine);
    for (const press of this.#presses) if (!stuck.has(press.button.button ?? 0)) this.#presses.delete(press);
    for (const press of this.#presses) stuck.delete(press.button.button ?? 0);
    const screenPosition = engine.pointer.position ?? { x: 0, y: 0 };
    for (const button of stuck) this.#host.send('onMouseUp', { screenPosition, ...NO_MODIFIERS, button });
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

  #isOver(event: Event, position: Point): boolean {
    return this.#isOnCanvas(event) && this.#surface.contains(position);
  }

  #read(event: PointerEvent): PointerData {
    return { screenPosition: this.#surface.toScreen(event), ...modifiersOf(event), pointerId: event.pointerId };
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
    Object.assign(canvas.style, { touchAction, userSelect });
  });
}
