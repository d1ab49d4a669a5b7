import { isPlainObject } from '../../../flows/plain-data.ts';
import { setOwn } from '../../kernel/copy.ts';
import { refuse, text, wholeNumber } from '../../kernel/require.ts';
import { checkState, definedStateOf, deletedFieldsOf } from '../../scene/behavior-fields.ts';
import { addNewSettings, applySettings, PENDING } from '../../scene/behavior-settings.ts';
import { classNameOf, isRuntimeKey, isStandIn, ownClosuresOf } from '../../scene/behaviors.ts';
import { playsCells } from '../../scene/define-ready.ts';
import { effectsOfBehavior } from '../../scene/effects.ts';
import type { Entity } from '../../scene/entity.ts';
import { FirstRandoms, writeEffects } from './effects.ts';
import type { SavedBehavior } from './format.ts';
import type { Reader } from './reader.ts';
import type { Writer } from './writer.ts';

function hasSoundState(behavior: object): boolean {
  try {
    checkState(behavior, true);
    return true;
  } catch {
    return false;
  }
}

/** An empty list if the behaviour cannot be saved. */
export function writeBehavior(writer: Writer, entity: Entity, behavior: object, owner: string): SavedBehavior[] {
  const name = classNameOf(behavior);
  const place = `${owner}, behaviour ${name}`;
  if (!writer.engine.behaviors.remember(behavior)) {
    writer.unsaved.push(`${place}: its class needs a name that no other behaviour has`);
    return [];
  }
  // The ready behaviours keep only caches in theirs.
  if (!(playsCells(behavior) || isStandIn(behavior))) writer.notePrivateFields(behavior, place);
  const closures = ownClosuresOf(behavior);
  if (closures.size > 0) writer.restarted.push(`${place}: the functions that its constructor makes`);
  const deleted = deletedFieldsOf(behavior);
  const effectsRank = writer.effectsRanks.get(behavior);
  const running = effectsOfBehavior(entity, behavior);
  const effects = writeEffects(writer, running, place);
  const effectsRandom = effects && running[0].firstRandom;
  const saved: SavedBehavior = {
    name,
    fields: writer.encoder.fields(behavior, place, (key, value) => isRuntimeKey(key) || closures.has(value)),
    ...(deleted.fields.length > 0 && { deleted: deleted.fields }),
    ...(deleted.state.length > 0 && { deletedState: deleted.state }),
    ...(effectsRank !== undefined && { effectsRank }),
    ...(effects && { effects }),
    ...(effectsRandom && { effectsRandom: [...effectsRandom] }),
    ...(!hasSoundState(behavior) && { unchecked: true }),
  };
  return [saved];
}

/** Puts the saved fields on a new instance. Those that the save has never heard of keep their first values. */
export function fillBehavior(reader: Reader, behavior: object, saved: SavedBehavior): void {
  const { deleted = [], deletedState = [], effectsRank, effectsRandom } = saved;
  const fields = reader.fieldsIn(saved.fields);
  const keys = Object.keys(fields);
  const firstState = definedStateOf(behavior);
  const present = Object.keys(behavior).filter((key) => Object.hasOwn(fields, key));
  // A field that was deleted and set again has moved to the end.
  const moved = present.some((key, index) => key !== keys[index]) ? keys : [];
  if ([...deleted, ...keys].includes('owner')) refuse(`a field of ${saved.name}`, 'one of its own', 'owner');
  for (const key of [...deleted, ...moved]) Reflect.deleteProperty(behavior, text(key, "a field's name"));
  for (const key of keys) setOwn(behavior, key, fields[key]);

  const { state } = fields;
  if (firstState !== undefined && isPlainObject(state)) {
    const added = Object.keys(firstState).filter((key) => !Object.hasOwn(state, key) && !deletedState.includes(key));
    const isOpen = added.length === 0 || Object.isExtensible(state);
    const grown = isOpen ? state : { ...state };
    for (const key of added) setOwn(grown, key, firstState[key]);
    setOwn(behavior, 'state', grown);
  }
  // It was saved outside the scene, before a world had given it its class.
  if (PENDING in fields && !isStandIn(behavior)) {
    Reflect.deleteProperty(behavior, PENDING);
    applySettings(behavior, fields[PENDING]);
  }
  addNewSettings(behavior);
  // Format 1 does not say whether the game itself had set a value that the behaviour would refuse.
  if (!saved.unchecked) checkState(behavior, reader.data.save > 1);
  if (effectsRank !== undefined) reader.effectsRanks.set(behavior, wholeNumber(0, effectsRank, 'effectsRank'));
  if (effectsRandom === undefined) return;
  if (!(Array.isArray(effectsRandom) && effectsRandom.length === 4 && effectsRandom.every(Number.isInteger)))
    refuse('effectsRandom', 'four whole numbers', effectsRandom);
  reader.part(FirstRandoms).byBehavior.set(behavior, Object.freeze([...effectsRandom]));
}
