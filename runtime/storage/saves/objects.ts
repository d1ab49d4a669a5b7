import { isPlainObject } from '../../../flows/plain-data.ts';
import { finite, refuse, text } from '../../kernel/require.ts';
import { readFields, writeFields } from '../../kernel/saved-fields.ts';
import { EMPTY_STATE, frozen } from '../../kernel/state.ts';
import { classNameOf, instantiate, standInFor } from '../../scene/behaviors.ts';
import { EXACT } from '../../scene/define-behavior.ts';
import { effectsOf } from '../../scene/effects.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity, Extras } from '../../scene/entity.ts';
import { newEntity, objectClass } from '../../scene/object-class.ts';
import { runWithheldCode } from '../../scene/source-functions.ts';
import { Forms, readAction, writeAction } from './actions.ts';
import { fillBehavior, writeBehavior } from './behaviors.ts';
import { readEffects, readRuns, writeRuns } from './effects.ts';
import type { SavedAction, SavedObject } from './format.ts';
import { pipelineOf } from './pipelines.ts';
import { readFlow } from './read-flow.ts';
import type { Reader } from './reader.ts';
import { writeFlow } from './write-flow.ts';
import type { Writer } from './writer.ts';

const OBJECT_KEYS = ['id', 'name', 'template', 'removed', 'rotation', 'clockName'] as const;
const EXTRA_KEYS = ['listening', 'autoListen', 'params', 'addToScene', 'functions'] as const;

const extraKeysOf = ({ features }: Engine) => [...features.each('extras').flat(), ...EXTRA_KEYS];

export function placeOf(entity: Entity): string {
  return entity.hidden ? 'the scene' : `object "${entity.label}"`;
}

/** An action that a pipeline started is that pipeline's to start again, unless it plays on without it. */
export function writeActions(writer: Writer, entity: Entity): SavedAction[] {
  const forms = writer.engine.part(Forms).byKind;
  const own = entity
    .actions()
    .filter((action) => pipelineOf(action) === undefined || forms[action.kind]?.outlivesWatcher);
  return own.map((action) => writeAction(writer, action, placeOf(entity)));
}

function noteEffects(writer: Writer, entity: Entity, place: string): void {
  const effects = effectsOf(entity);
  for (const { subscription, behavior, exact } of effects) {
    writer.pipelines.add(subscription);
    if (behavior === null && !exact) writer.unsaved.push(`${place}: a subscription made with run`);
  }
  // Effects that have ended start again too.
  for (const behavior of entity.behaviors) {
    if (!effects.some((effect) => effect.behavior === behavior && !effect.exact)) continue;
    const cause =
      EXACT in behavior
        ? ', which keep state in RxJS operators or on world.scheduler, or pipe an action that is inside a sequence'
        : '';
    writer.restarted.push(`${place}: the effects of ${classNameOf(behavior)}${cause}`);
  }
}

export function writeObject(writer: Writer, entity: Entity): SavedObject {
  const { encoder, engine } = writer;
  const { rare, object, behaviors, chart, flow } = entity;
  const place = placeOf(entity);
  const inside = entity.engine === engine;
  writer.noteSubclass(object, objectClass(), place);
  noteEffects(writer, entity, place);
  const extras = (rare === null ? [] : extraKeysOf(engine))
    .filter((key) => rare?.[key] !== undefined)
    .map((key) => [key, rare?.[key]]);
  // Imported functions, and the hidden handler of a path's drawing.
  const isMadeAgain = (key: string, value: unknown) =>
    typeof value === 'function' &&
    (rare?.functions?.[key]?.includes(String(value)) || (key === 'onUpdate' && !Object.keys(object).includes(key)));
  const actions = inside || entity.engine === null ? writeActions(writer, entity) : [];
  const runs = inside || entity.engine === null ? writeRuns(writer, entity, place) : undefined;
  return {
    ...(inside ? entity.hidden && { role: 'director' } : { role: 'outside' }),
    ...(!inside && entity.origin !== '' && { origin: entity.origin }),
    fields: writeFields(encoder, entity, OBJECT_KEYS, place, writer.blank),
    position: [encoder.value(entity.x, place), encoder.value(entity.y, place)],
    ...(entity.state !== EMPTY_STATE && { state: encoder.value(entity.state, `${place}: state`, 'state') }),
    ...(extras.length > 0 && { extras: encoder.value(Object.fromEntries(extras), place, 'exact') }),
    ...writer.properties(object, place, isMadeAgain),
    ...engine.features.merged('saveObject', (save) => save(entity, writer, place)),
    ...(behaviors.length > 0 && {
      behaviors: behaviors.flatMap((behavior) => writeBehavior(writer, entity, behavior, place)),
    }),
    ...(actions.length > 0 && { actions }),
    ...(runs && { runs }),
    ...(chart !== null && { chart: writer.chartIndex(chart) }),
    ...(flow !== null && flow.runner === engine.runner && { flow: writeFlow(writer, flow, place) }),
  };
}

/** The object with its features' parts and its behaviours, which is all that others can refer to. It is in no scene yet. */
export function createObject(reader: Reader, saved: SavedObject): Entity {
  const entity = readFields(reader.decoder, newEntity(), OBJECT_KEYS, saved.fields);
  entity.hidden = saved.role === 'director';
  entity.origin = text(saved.origin ?? '', 'an origin');
  entity.x = finite(reader.decoder.value(saved.position[0]), 'x');
  entity.y = finite(reader.decoder.value(saved.position[1]), 'y');
  for (const restore of reader.engine.features.each('restoreObject')) restore(entity, saved, reader);
  if (saved.behaviors) {
    entity.behaviors = saved.behaviors.map(({ name }) => {
      const Class = reader.behaviorNamed(name, saved.role === 'outside');
      return Class === undefined ? standInFor(name) : instantiate(entity, Class, undefined);
    });
  }
  reader.fillLater(entity.object, saved.properties);
  return entity;
}

/** Once every object exists. */
export function fillObject(reader: Reader, entity: Entity, saved: SavedObject): void {
  const { decoder } = reader;
  saved.behaviors?.forEach((behavior, index) => void fillBehavior(reader, entity.behaviors[index], behavior));
  if (saved.state !== undefined) {
    const state = decoder.value(saved.state);
    entity.state = isPlainObject(state) ? frozen(state) : refuse(`the state of "${entity.label}"`, 'an object', state);
  }
  if (saved.extras !== undefined) {
    const extras = decoder.value(saved.extras) as Extras;
    if (extras.listening !== undefined && !(extras.listening instanceof Map))
      refuse('listening', 'a map', extras.listening);
    const known = extraKeysOf(reader.engine).filter((key) => extras[key] !== undefined);
    entity.rare = { ...entity.rare, ...Object.fromEntries(known.map((key) => [key, extras[key]])) };
    for (const check of reader.engine.features.each('checkRestored')) check(entity);
    entity.rare.codeWithheld = extras.functions !== undefined;
    if (saved.role !== 'outside' || reader.allowCode) runWithheldCode(entity, reader.allowCode);
  }
  if (saved.chart !== undefined) entity.chart = reader.charts.chartAt(saved.chart);
  if (entity.chart !== null && saved.role !== 'outside') reader.charts.programAt(saved.chart);
  for (const action of saved.actions ?? []) {
    if (!action.parked && (saved.role === 'outside' || entity.template))
      throw new Error(`"${entity.label}" cannot act`);
    reader.addAction(readAction(reader, entity, action), action);
  }
}

/** Once every action exists. */
export function fillFlow(reader: Reader, entity: Entity, { flow, role, behaviors, runs }: SavedObject): void {
  const running = readRuns(reader, entity, runs);
  if (running.length > 0 && (role === 'outside' || entity.template)) throw new Error(`"${entity.label}" cannot act`);
  reader.resuming.push(...running);
  for (const [index, { effects }] of (behaviors ?? []).entries()) {
    if (effects === undefined) continue;
    if (role === 'outside' || entity.template) throw new Error(`"${entity.label}" cannot run effects`);
    readEffects(reader, entity, entity.behaviors[index], effects);
  }
  if (flow !== undefined && !flow.ended && (role === 'outside' || entity.template)) {
    throw new Error(`"${entity.label}" cannot run a chart`);
  }
  if (flow !== undefined) entity.flow = readFlow(reader, entity, flow);
}
