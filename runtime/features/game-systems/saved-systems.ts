import type { Json } from '../../../flows/model.ts';
import { isPlainObject } from '../../../flows/plain-data.ts';
import { deepCopy, setOwn } from '../../kernel/copy.ts';
import { DataReader } from '../../kernel/data-spec.ts';
import { addNewKeys, type Versions } from '../../kernel/outline.ts';
import { refuse } from '../../kernel/require.ts';
import type { Engine } from '../../scene/engine.ts';
import type { SaveReader, SaveWriter } from '../../scene/stored.ts';
import type { Spec, SystemDefinition } from './definition.ts';
import type { SystemRun } from './system-run.ts';
import { firstSettings, SystemRuns } from './system-run.ts';

/** One system in a save's `systems`. */
interface SavedSystem {
  state: Json;
  /** The keys that its state began with, so that a new one can be told from one that play deleted. */
  declared: string[];
  settings?: Json;
  resource?: Json;
}

function savedSystems({ keys }: SaveReader): Record<string, SavedSystem> {
  const { systems = {} } = keys;
  return isPlainObject(systems) ? (systems as never) : refuse('systems', 'an object', systems);
}

export function refuseMissingSystems(reader: SaveReader): void {
  const missing = Object.keys(savedSystems(reader)).find((name) => !reader.engine.part(SystemRuns).byName.has(name));
  if (missing !== undefined) reader.refuse(`it needs the system "${missing}"; add it to the world's systems`);
}

export function saveSystem({ keys, encoder }: SaveWriter, definition: SystemDefinition, run: SystemRun): void {
  const { name, state = {} } = definition;
  const write = (value: unknown, part: string): Json => encoder.value(value, `system ${name}: ${part}`, 'exact');
  const saved: SavedSystem = {
    state: write(run.state, 'state'),
    declared: Object.keys(state),
    ...(run.settings !== undefined && { settings: write(run.settings, 'settings') }),
    ...(definition.save && { resource: write(definition.save(run), 'what save returns') }),
  };
  keys.systems = { ...(keys.systems as object), [name]: saved };
}

/** Gives saved data the fields that its spec has gained. Play may have changed the rest in any way. */
export function withNewFields(spec: Spec, data: unknown, key: string): unknown {
  const filled = new DataReader().read(spec, data, [key]);
  if (!isPlainObject(data) || !isPlainObject(filled)) return filled;
  for (const [name, value] of Object.entries(filled)) if (!Object.hasOwn(data, name)) setOwn(data, name, value);
  return data;
}

/** Gives saved data the fields that a patched scene has newly set, unless play had changed them from their defaults. */
export function addPatchedFields(spec: Spec, data: unknown, declared: unknown, versions: Versions): void {
  if (isPlainObject(data)) addNewKeys(data, declared, versions, new DataReader().read(spec, {}, []));
}

/** A system that the save has never heard of starts afresh. */
export function restoreSystem(reader: SaveReader, definition: SystemDefinition, run: SystemRun): void {
  const { name, scene, state: first = {} } = definition;
  const { decoder, engine } = reader;
  const all = savedSystems(reader);
  const saved: SavedSystem = Object.hasOwn(all, name) ? all[name] : { state: {}, declared: [] };
  const state = decoder.value(saved.state);
  if (!isPlainObject(state)) refuse(`the state of the system "${name}"`, 'an object', state);
  for (const [key, value] of Object.entries(first)) {
    if (!Object.hasOwn(state, key) && !saved.declared.includes(key)) setOwn(state, key, deepCopy(value));
  }
  const stored = decoder.value(saved.settings);
  const settings = scene && stored !== undefined ? withNewFields(scene, stored, name) : firstSettings(definition);
  const resource =
    definition.restore && saved.resource !== undefined
      ? definition.restore(decoder.value(saved.resource), engine.world)
      : definition.create?.(engine.world);
  reader.atRefusal.push(() => definition.dispose?.(resource));
  reader.atCommit.push(() => {
    const replaced = run.resource;
    Object.assign(run, { state, settings, resource });
    engine.guard(null, `${name}.dispose`, () => definition.dispose?.(replaced));
  });
}

/** A resource is no record, so a rewind makes it anew, as a restore does. */
export function noteResource(engine: Engine, definition: SystemDefinition, run: SystemRun): () => void {
  const saved = deepCopy(definition.save?.(run));
  return () =>
    engine.guard(null, `${definition.name}.restore`, () => {
      const replaced = run.resource;
      run.resource =
        definition.restore && definition.save
          ? definition.restore(deepCopy(saved), engine.world)
          : definition.create?.(engine.world);
      definition.dispose?.(replaced);
    });
}
