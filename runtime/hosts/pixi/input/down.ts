import { Keys } from '../../../features/input/keys.ts';
import { Pointer } from '../../../features/input/pointer.ts';
import type { Point } from '../../../kernel/math/geometry.ts';
import type { Engine } from '../../../scene/engine.ts';
import type { PointerData } from '../../../scene/event-types.ts';

/** The keys that the world will take to be down once its waiting input is delivered: code to name. */
export function keysDownIn(engine: Engine): ReadonlyMap<string, string> {
  const keys = new Keys();
  keys.reset(engine.part(Keys).byCode);
  for (const { name, data } of engine.inputs.waiting) keys.note(name, data ?? {});
  return keys.byCode;
}

interface Believed {
  screenPosition: Point;
  /** A touch counts as 0. */
  buttons: number[];
  touch: boolean;
}

/** Likewise for pointers, by their ids. */
export function pointersIn(engine: Engine): Map<number | undefined, Believed> {
  const { inputs } = engine;
  const pointers = new Map<number | undefined, Believed>();
  for (const { id, data, presses, touch } of engine.part(Pointer).contacts) {
    const buttons = presses.map(({ button }) => button);
    pointers.set(id ?? undefined, { screenPosition: data.screenPosition, buttons, touch });
  }
  for (const { name, data } of inputs.waiting) {
    if (name !== 'onMouseDown' && name !== 'onMouseUp' && name !== 'onMouseMove') continue;
    const { pointerId, screenPosition, button } = data as PointerData;
    let { buttons = [], touch = false } = pointers.get(pointerId) ?? {};
    if (name !== 'onMouseMove') {
      touch = pointerId !== undefined && button === undefined;
      buttons = buttons.filter((other) => other !== (button ?? 0));
    }
    if (name === 'onMouseDown') buttons.push(button ?? 0);
    pointers.set(pointerId, { screenPosition, buttons, touch });
  }
  return pointers;
}
