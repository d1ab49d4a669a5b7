import { isPlainObject } from '../../../flows/plain-data.ts';
import { between, refuse, text } from '../../kernel/require.ts';
import type { Engine } from '../../scene/engine.ts';
import type { SaveReader } from '../../scene/stored.ts';
import { checkBinding } from './bindings.ts';
import { Controls, NO_SLOTS, type Slots } from './controls.ts';

interface SavedControls {
  declared: Slots;
  rebound: Slots;
  levels: [source: string, level: number][];
  down: readonly string[];
  changed?: boolean;
}

/** Nothing, for a game that has no controls. */
export function writeControls(engine: Engine): SavedControls | undefined {
  const { declared, rebound, levels, down, changed } = engine.part(Controls);
  if (declared === NO_SLOTS && rebound === NO_SLOTS && down.length + levels.size === 0) return undefined;
  return { declared, rebound, levels: [...levels], down, changed };
}

function readSlots(saved: Slots): Slots {
  if (!isPlainObject(saved)) refuse('the bindings of controls', 'an object', saved);
  const read = (list: readonly string[]) => Object.freeze(list.map((binding) => checkBinding(binding, true)));
  const slots = Object.entries(saved).map(([slot, list]) => [slot, read(list)]);
  return slots.length > 0 ? Object.freeze(Object.fromEntries(slots)) : NO_SLOTS;
}

export function readControls({ engine, keys, atCommit }: SaveReader): void {
  const controls = engine.part(Controls);
  const none = { declared: controls.declared, rebound: NO_SLOTS, levels: [], down: [] };
  const saved = (keys.controls ?? none) as SavedControls;
  const declared = readSlots(saved.declared);
  const rebound = readSlots(saved.rebound);
  const down = saved.down.map((name) => text(name, "a control's name"));
  const levels = saved.levels.map(([name, level]) => [text(name, 'a binding'), between(0, 1, level, name)] as const);
  atCommit.push(() => {
    Object.assign(controls, { declared, rebound, down, changed: saved.changed === true });
    controls.levels.clear();
    for (const [name, level] of levels) controls.levels.set(name, level);
  });
}
