import { isPlainObject } from '../../../flows/plain-data.ts';
import type { Point } from '../../kernel/math/geometry.ts';
import { between, refuse, text } from '../../kernel/require.ts';
import type { Engine } from '../../scene/engine.ts';
import type { BuiltInEvents, KeyData, PointerData } from '../../scene/event-types.ts';
import { Keys, usualCodeOf } from '../input/keys.ts';
import { Missed } from '../input/missed.ts';
import { checkBinding, deviceOf, isStick, MOUSE_BUTTONS, WAYS } from './bindings.ts';
import { Controls, NO_SLOTS } from './controls.ts';

/** `{ slots, reset? }`: bindings that the player has chosen. With `reset`, all earlier ones are dropped. */
export const REBIND_INPUT = 'flowstage:rebind';

type ControlData = BuiltInEvents['onControl'];

interface Rebinding {
  readonly slots: Record<string, string | string[]>;
  readonly reset?: boolean;
}

export function checkControlInput(name: string, { control, value, slots }: Record<string, unknown>): void {
  if (name === REBIND_INPUT) {
    if (!isPlainObject(slots)) refuse('bindings', 'an object', slots);
    for (const binding of Object.values(slots).flat()) checkBinding(binding, true);
  }
  if (name !== 'onControl') return;
  if (text(control, 'input onControl: control').includes(':')) checkBinding(control);
  const isPoint = isPlainObject(value) || isStick(control as string);
  const parts = isPoint ? [(value as Point)?.x, (value as Point)?.y] : [value];
  for (const part of parts) between(-1, 1, part, `input onControl: value${isPoint ? "'s x and y" : ''}`);
}

/** How far a value pushes each of its sources. */
export function levelsOf(name: string, value: number | Point, isUpright = false): [source: string, level: number][] {
  const { x, y } = typeof value === 'object' ? value : isUpright ? { x: 0, y: value } : { x: value, y: 0 };
  const ways = [-x, x, -y, y].map((level, i): [string, number] => [`${name}.${WAYS[i]}`, Math.max(level, 0)]);
  return typeof value === 'object' ? ways : [[name, Math.max(value, 0)], ...ways];
}

/** Returns the binding that has just been pressed, if any. */
function push(controls: Controls, { control, value }: ControlData): string | undefined {
  const { levels } = controls;
  const isDevice = deviceOf(control) !== 'keys';
  // It throws for a control that the scene lacks.
  if (!isDevice) controls.held(control);
  const { left, right, up, down } = controls.sources.get(control) ?? {};
  const all = levelsOf(isDevice ? control : `=${control}`, value, !(left ?? right) && (up ?? down) !== undefined);
  let pressed: string | undefined;
  for (const [source, level] of isDevice && typeof value === 'number' ? all.slice(0, 1) : all) {
    if (isDevice && level >= 0.5 && (levels.get(source) ?? 0) < 0.5) pressed ??= source.replace(/^pad\d/, 'pad');
    if (level > 0) levels.set(source, level);
    else levels.delete(source);
  }
  return pressed;
}

/** What was pushed in an earlier scene must not be found stuck in a later one. */
function release({ levels }: Controls, control: string): void {
  const name = deviceOf(control) === 'keys' ? `=${control}` : control;
  for (const [source] of levelsOf(name, 0)) levels.delete(source);
}

/** Takes in an input before anything else hears it. Returns whether it is for the controls alone. */
export function takeControlInput(engine: Engine, name: string, data: unknown): boolean {
  const controls = engine.part(Controls);
  engine.part(Missed).deliver();
  controls.catchUp();
  if (name === REBIND_INPUT) {
    const { slots, reset } = data as Rebinding;
    if (reset) controls.change({ rebound: NO_SLOTS });
    for (const [slot, to] of Object.entries(slots)) engine.guard(null, name, () => controls.rebind(slot, to));
    return true;
  }
  if (name === 'onBlur') controls.levels.clear();
  if (controls.declared === NO_SLOTS) {
    if (name === 'onControl') release(controls, (data as ControlData).control);
    return false;
  }
  let binding: string | undefined;
  if (name === 'onControl') {
    // A control may be released after its scene has gone.
    const { control } = data as ControlData;
    if (engine.scene.name !== '' && deviceOf(control) === 'keys' && !controls.sources.has(control)) {
      release(controls, control);
      return true;
    }
    engine.guard(null, name, () => {
      binding = push(controls, data as ControlData);
    });
  } else if (name === 'onMouseDown') binding = MOUSE_BUTTONS[(data as PointerData).button ?? 0];
  else if (name === 'onKeyDown') {
    const { code, keyName = '' } = (data ?? {}) as Partial<KeyData>;
    const place = code || usualCodeOf(String(keyName));
    if (!engine.part(Keys).isDown(place)) binding = place;
  }
  const isOwn = controls.sources.has(name);
  if (isOwn) engine.broadcaster.emit(name, data, true);
  else if (binding) engine.broadcaster.emit('onAnyPress', { binding }, true);
  engine.queue.flush();
  return isOwn || name === 'onControl';
}
