import { isPlainObject } from '../../flows/plain-data.ts';
import type { Spec } from '../../runtime/features/game-systems/definition.ts';
import { SystemRuns } from '../../runtime/features/game-systems/system-run.ts';
import { DataReader, longForm } from '../../runtime/kernel/data-spec.ts';
import type { Engine } from '../../runtime/scene/engine.ts';
import type { Dice } from './payloads.ts';

/** The payload that one of the world's systems declares for an event: `null` for none, undefined if none sends it. */
export function systemEvent(engine: Engine, name: string): Spec | null | undefined {
  for (const { events } of engine.part(SystemRuns).byName.values())
    if (Object.hasOwn(events, name)) return events[name];
  return undefined;
}

/** A payload that fits a spec, and keeps as much of `wanted` as does. */
export function fitted(short: Spec, wanted: unknown, dice: Dice): unknown {
  const spec = longForm(short);
  const reader = new DataReader();
  const read = reader.read(spec, wanted, ['payload']);
  if (reader.faults.length === 0) return read;
  const type = dice.pick([spec.type].flat());
  if (type === 'object') {
    const given = isPlainObject(wanted) ? wanted : {};
    const fields = Object.entries(spec.fields ?? {}).map(([key, field]) => [key, fitted(field, given[key], dice)]);
    return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
  }
  if (type === 'list')
    return Array.isArray(wanted) ? wanted.map((item) => fitted(spec.items ?? 'any', item, dice)) : [];
  if (type === 'boolean') return dice.chance(0.5);
  if (type === 'string') return dice.pick(spec.oneOf ?? ['']);
  return Math.ceil(Math.max(spec.min ?? 0, spec.above ?? 0)) + dice.pick([1, 2, 10, 100]);
}
