import type { Engine } from '../../core/engine.ts';
import type { KeyData, PointerData } from '../../events/event-types.ts';

/** The keys that the world will take to be down once its waiting input is delivered. */
export function keysDownIn({ inputs }: Engine): Set<string> {
  const keys = new Set(inputs.keys);
  for (const { name, data } of inputs.waiting) {
    const keyName = (data as KeyData | undefined)?.keyName;
    if (name === 'onBlur') keys.clear();
    else if (name === 'onKeyDown' && keyName) keys.add(keyName);
    else if (name === 'onKeyUp' && keyName) keys.delete(keyName);
  }
  return keys;
}

/** Likewise for buttons. A touch counts as 0. */
export function buttonsDownIn({ inputs, pointer }: Engine): Set<number> {
  const buttons = new Set(pointer.buttons);
  for (const { name, data } of inputs.waiting) {
    if (name === 'onMouseDown') buttons.add((data as PointerData).button ?? 0);
    else if (name === 'onMouseUp') buttons.delete((data as PointerData).button ?? 0);
  }
  return buttons;
}
