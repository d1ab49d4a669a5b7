import * as v from 'valibot';
import { isPlainObject } from '../../../flows/plain-data.ts';
import { either, table } from '../../../flows/shape.ts';
import { type Entries, each, shape, some } from '../../kernel/shapes.ts';
import { type CoreSceneData, itemsOf, type SceneCheck } from '../../scene/scene-data.ts';
import { checkBinding, isStick, WAYS, type Way } from './bindings.ts';
import { Controls, NO_SLOTS, type Slots } from './controls.ts';

export interface ControlSceneKeys {
  /**
   * Named controls. A list of bindings is a button or, if all are sticks, an axis of two dimensions. An axis may also
   * give its `left`, `right`, `up` and `down` one by one. They replace the world's controls.
   */
  controls?: Readonly<Record<string, readonly string[] | Readonly<Partial<Record<Way, readonly string[]>>>>>;
  /** For the command: the name under which the browser keeps the player's bindings between visits. */
  keepControls?: string;
  /** For the command: the part of a stick's travel that counts as rest. Default 0.2. */
  deadZone?: number;
}

export type ControlScene = CoreSceneData & ControlSceneKeys;

const bindings = shape.list(shape.text);
const axis = some(each(WAYS.join(' '), bindings), 'a list of bindings, or { left, right, up, down }');

export const sceneKeys: Entries = {
  controls: table(
    either([bindings, axis], (given) => (Array.isArray(given) ? bindings : axis)),
    'an object of controls by name',
  ),
  keepControls: shape.text,
  deadZone: v.pipe(shape.number, v.minValue(0, '0 or more'), v.maxValue(0.9, 'at most 0.9')),
};

/** The data may have errors. */
export function slotsOf({ controls }: ControlSceneKeys): Slots {
  const slots = Object.entries(isPlainObject(controls) ? controls : {}).flatMap(([name, given]) => {
    const isList = Array.isArray(given);
    if (isList && !(given.length > 0 && given.every(isStick))) return [[name, Object.freeze([...given])]];
    const ways = WAYS.map((way) => [`${name}.${way}`, isList ? given : (given as Record<Way, string[]>)?.[way]]);
    return ways.flatMap(([slot, list]) => (Array.isArray(list) ? [[slot, Object.freeze([...list])]] : []));
  });
  return slots.length > 0 ? Object.freeze(Object.fromEntries(slots)) : NO_SLOTS;
}

export function readScene(data: ControlScene, check: SceneCheck): void {
  if (!isPlainObject(data.controls)) return;
  for (const [name, given] of Object.entries(data.controls)) {
    const path = ['controls', name];
    if (!/^[\p{L}_][\p{L}\p{M}\p{N}_-]*$/u.test(name) || /^on[A-Z]/.test(name) || name in Object.prototype) {
      const message = `a control's name must be one word that is not like a built-in event's, such as "jump"`;
      check.faults.push({ path, atKey: true, message });
    }
    const ways = isPlainObject(given) ? Object.entries(given) : undefined;
    if (ways?.length === 0) check.faults.push({ path, message: 'an axis needs left, right, up or down' });
    for (const [way, list] of ways ?? [[undefined, given]]) {
      for (const [index, binding] of itemsOf(list as string[]).entries())
        check.attempt([...path, ...(way ? [way] : []), index], () => checkBinding(binding));
    }
  }
  check.atLoad.push(() => check.engine.part(Controls).change({ declared: slotsOf(data) }));
}
