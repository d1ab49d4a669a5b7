import type { Point } from '../../chart-picture/picture.ts';
import type { Camera } from './camera.ts';

const DRAG_THRESHOLD = 4;
const PIXELS_PER_LINE = 16;

/** A drag pans; the wheel and a pinch zoom. */
export function steerByPointer(surface: SVGElement, camera: Camera): void {
  const pointers = new Map<number, Point>();
  const placeOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top, width, height } = surface.getBoundingClientRect();
    return { x: clientX - left - width / 2, y: clientY - top - height / 2 };
  };
  const gap = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
  surface.addEventListener('pointerdown', (event) => {
    if (event.button <= 1) pointers.set(event.pointerId, placeOf(event));
  });
  surface.addEventListener('pointermove', (event) => {
    const before = pointers.get(event.pointerId);
    if (before === undefined) return;
    const now = placeOf(event);
    // Capturing takes the click away from the node, so it waits until this is surely a drag.
    if (!surface.hasPointerCapture(event.pointerId) && gap(before, now) < DRAG_THRESHOLD) return;
    surface.setPointerCapture(event.pointerId);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) camera.zoom(gap(now, other) / (gap(before, other) || 1), other);
    else camera.pan(now.x - before.x, now.y - before.y);
    pointers.set(event.pointerId, now);
  });
  for (const name of ['pointerup', 'pointercancel', 'pointerleave'] as const) {
    surface.addEventListener(name, (event) => pointers.delete(event.pointerId));
  }
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE;
    const [x, y] = [event.deltaX * unit, event.deltaY * unit];
    if (Math.abs(x) > Math.abs(y)) camera.pan(-x, 0);
    // A pinch on a touchpad comes as small turns of the wheel, with Ctrl.
    else camera.zoom(Math.exp(-Math.max(-100, Math.min(100, event.ctrlKey ? y * 5 : y)) / 500), placeOf(event));
  };
  surface.addEventListener('wheel', onWheel, { passive: false });
}
