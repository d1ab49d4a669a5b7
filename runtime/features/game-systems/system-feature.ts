import * as v from 'valibot';
import type { KeyPath } from '../../../flows/problem.ts';
import { checkedData, DataReader } from '../../kernel/data-spec.ts';
import { declaredOnly, isNew, versionsOf } from '../../kernel/outline.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Feature } from '../../scene/feature.ts';
import type { CoreSceneData } from '../../scene/scene-data.ts';
import { itemsOf, objectSlots } from '../../scene/scene-data.ts';
import { customFieldsOf, IMAGE_SPRITE_KEYS } from '../sprites/sprite-shape.ts';
import type { SystemDefinition } from './definition.ts';
import { claimData } from './object-keys.ts';
import { addPatchedFields, noteResource, restoreSystem, saveSystem, withNewFields } from './saved-systems.ts';
import type { SystemRun } from './system-run.ts';
import { firstSettings, GameFiles, SystemRuns } from './system-run.ts';

type Given = Record<string, unknown>;

/** Checks a system's key and sprites in one object's data. */
function readObjectData(
  { name, object, sprites = {} }: SystemDefinition,
  data: Given,
  at: KeyPath,
  reader: DataReader,
) {
  if (object !== undefined && data[name] !== undefined) reader.read(object, data[name], [...at, name]);
  for (const [index, sprite] of itemsOf(data.sprites as Given[]).entries()) {
    if (!Object.hasOwn(sprites, String(sprite?.type))) continue;
    const { fields } = sprites[sprite.type as string];
    reader.read({ type: 'object', fields }, customFieldsOf(sprite), [...at, 'sprites', index], IMAGE_SPRITE_KEYS);
  }
}

/** Checks all that a scene has for a system. It needs no world. */
export function readSystemData(definition: SystemDefinition, data: CoreSceneData): DataReader {
  const { name, scene } = definition;
  const reader = new DataReader();
  const given = (data as unknown as Given)[name];
  if (scene !== undefined && given !== undefined) reader.read(scene, given, [name]);
  for (const { object, path } of objectSlots(data)) readObjectData(definition, object, path, reader);
  return reader;
}

function sceneHooks(definition: SystemDefinition, runIn: (engine: Engine) => SystemRun): Partial<Feature> {
  const { name, scene } = definition;
  const keyOf = (data: object): unknown => (scene === undefined ? undefined : (data as Given)[name]);
  const settle = (engine: Engine, data: object): void => {
    if (scene && keyOf(data) !== undefined) runIn(engine).settings = checkedData(scene, keyOf(data), name, 'load');
  };
  return {
    sceneKeys: scene === undefined ? {} : { [name]: v.any() },
    readScene(data, check) {
      const { faults, named } = readSystemData(definition, data);
      for (const fault of faults) check.faults.push(fault);
      for (const { kind, name, path } of named) {
        const message = kind === 'file' ? check.engine.part(GameFiles).lack(name) : undefined;
        if (message !== undefined) check.faults.push({ path, message });
      }
      check.atLoad.push(() => settle(check.engine, data));
    },
    loaded(engine, data) {
      if (keyOf(data) !== undefined) runIn(engine).call('loaded');
    },
    leaveScene(engine) {
      runIn(engine).settings = firstSettings(definition);
    },
    outlineScene: (data) => (keyOf(data) === undefined ? {} : { [name]: keyOf(data) }),
    patchScene(engine, data, versions) {
      if (scene === undefined || keyOf(data) === undefined) return;
      if (!isNew(declaredOnly(versions), name)) {
        addPatchedFields(scene, runIn(engine).settings, keyOf(data), versionsOf(versions, name));
        return;
      }
      settle(engine, data);
      engine.queue.later('restore', () => runIn(engine).call('loaded'));
    },
  };
}

function objectHooks(definition: SystemDefinition, runIn: (engine: Engine) => SystemRun): Partial<Feature> {
  const { name, object: spec } = definition;
  if (spec === undefined) return {};
  return {
    objectKeys: () => ({ [name]: v.any() }),
    prepare: (entity) => void claimData(entity, definition),
    start: (entity, engine) => runIn(engine).add(entity),
    halt: (entity, engine) => runIn(engine).remove(entity),
    abandon: (engine) => runIn(engine).forgetObjects(),
    restored({ engine }) {
      for (const entity of engine.scene.entities.values()) {
        const data = entity.rare?.systemData;
        if (data && Object.hasOwn(data, name)) data[name] = withNewFields(spec, data[name], name);
        if (entity.live) runIn(engine).list(entity);
      }
    },
    outlineObject: (data) => ({ [name]: (data as Given)[name] }),
    patchObject(entity, data, versions) {
      const [present, declared] = [claimData(entity, definition), (data as Given)[name]];
      if (present !== undefined) addPatchedFields(spec, present, declared, versionsOf(versions, name));
      else if (isNew(declaredOnly(versions), name)) {
        runIn(entity.engine as Engine).setData(entity.object, declared);
      }
    },
  };
}

/** The record behind a System: its definition, on the hooks that the built-in features have. */
export function featureOf(definition: SystemDefinition): Feature {
  const { name, state, sprites = {} } = definition;
  const runIn = (engine: Engine) => engine.part(SystemRuns).byName.get(name) as SystemRun;
  const steps = (['afterInput', 'afterMotion', 'afterUpdate'] as const).filter((hook) => hook in definition);
  const kinds = Object.entries(sprites).map(([type, { fields }]) => [
    type,
    (given: object) => checkedData({ type: 'object', fields }, given, type, 'a sprite', IMAGE_SPRITE_KEYS),
  ]);
  return {
    name,
    ...sceneHooks(definition, runIn),
    ...objectHooks(definition, runIn),
    ...Object.fromEntries(steps.map((hook) => [hook, (engine: Engine) => runIn(engine).call(hook)])),
    ...(definition.place && {
      beforeMotion: (engine: Engine) => runIn(engine).notePlaces(),
      place: (engine: Engine) => runIn(engine).placeObjects(),
    }),
    spriteKinds: Object.fromEntries(kinds),
    dispose: (engine) => engine.guard(null, `${name}.dispose`, () => definition.dispose?.(runIn(engine).resource)),
    hash(engine, digest) {
      if (state !== undefined) digest.value(runIn(engine).state);
    },
    save: (writer) => saveSystem(writer, definition, runIn(writer.engine)),
    restore: (reader) => restoreSystem(reader, definition, runIn(reader.engine)),
    records: (engine) => [runIn(engine)],
    checkpoint: (engine) => noteResource(engine, definition, runIn(engine)),
  };
}
