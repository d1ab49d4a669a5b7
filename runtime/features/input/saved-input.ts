import type { Json } from '../../../flows/model.ts';
import { RECORD } from '../../kernel/internals.ts';
import type { Point } from '../../kernel/math/geometry.ts';
import { point, refuse, text, wholeNumber } from '../../kernel/require.ts';
import type { SceneObject } from '../../objects/scene-object.ts';
import type { Engine } from '../../scene/engine.ts';
import { Entity } from '../../scene/entity.ts';
import type { Input, Inputs } from '../../scene/inputs.ts';
import { storableInput } from '../../scene/inputs.ts';
import type { SaveReader, SaveWriter } from '../../scene/stored.ts';
import { type Contact, newContact, newPress, type Press } from './contacts.ts';
import { Keys, usualCodeOf } from './keys.ts';
import { Missed, type MissedEdge } from './missed.ts';
import { Pointer } from './pointer.ts';

interface SavedContact extends Omit<Contact, 'id' | 'over' | 'presses'> {
  id?: number | null;
  over: SceneObject[];
  presses: Omit<Press, 'position' | 'down'>[];
}

/** The keys and pointers. Format 1 has only the first four fields, which sum up the others. */
interface SavedDevices {
  keys: string[];
  buttons: number[];
  pointer: Point | null;
  hovered: SceneObject[];
  codes?: [code: string, keyName: string][];
  pointers?: SavedContact[];
}

function writeDevices(engine: Engine): SavedDevices {
  const keys = engine.part(Keys);
  const { contacts, position } = engine.part(Pointer);
  const pointers = contacts.map(({ id, touch, data, over, presses }) => ({
    ...(id !== undefined && { id }),
    touch,
    data: { ...data, screenPosition: { ...data.screenPosition } },
    over: Array.from(over, (entity) => entity.object),
    presses: presses.map(({ button, targets, takenBy, holds }) => ({ button, targets, takenBy, holds })),
  }));
  return {
    keys: [...keys.names],
    buttons: [...new Set(pointers.flatMap(({ presses }) => presses.map(({ button }) => button)))],
    pointer: position ? { ...position } : null,
    hovered: [...new Set(pointers.flatMap(({ over }) => over))],
    ...(keys.byCode.size > 0 && { codes: [...keys.byCode] }),
    ...(position && { pointers }),
  };
}

function entitiesOf(objects: SceneObject[]): Set<Entity> {
  const entityOf = (object: SceneObject): Entity =>
    object?.[RECORD] instanceof Entity ? object[RECORD] : refuse('what is under the pointer', 'an object', object);
  return new Set(objects.map(entityOf));
}

function readContact({ id, touch, data, over, presses }: SavedContact): Contact {
  const screenPosition = point(data.screenPosition, "a pointer's position");
  const idOf = (value: number): number => wholeNumber(0, value, 'the id of what is pressed');
  return {
    id,
    touch: touch === true,
    data: { ...data, screenPosition },
    over: entitiesOf(over),
    presses: presses.map(({ button, targets, takenBy, holds }) => ({
      ...newPress(button, screenPosition),
      targets: targets === null ? null : targets.map(idOf),
      takenBy: idOf(takenBy),
      holds: holds.map(idOf),
    })),
  };
}

/** Checks them, and returns the change to make. */
function readDevices(engine: Engine, saved: SavedDevices): () => void {
  const named = saved.keys.map((name) => [usualCodeOf(text(name, "a key's name")), name] as const);
  const codes = saved.codes?.map(([code, name]) => [text(code, "a key's code"), name] as const) ?? named;
  const position = saved.pointer === null ? undefined : point(saved.pointer, "the pointer's position");
  const over = entitiesOf(saved.hovered);
  const presses = saved.buttons.map((button) => newPress(button, position ?? { x: 0, y: 0 }));
  const contacts =
    saved.pointers?.map(readContact) ?? (position ? [{ ...newContact(null, position), over, presses }] : []);
  return () => {
    engine.part(Keys).reset(codes);
    Object.assign(engine.part(Pointer), { position, contacts });
  };
}

interface SavedInput extends SavedDevices {
  waiting: Input[];
  last: Inputs['last'];
  missed?: readonly MissedEdge[];
}

export function writeInput({ engine, encoder }: SaveWriter): Json {
  const { inputs } = engine;
  const { edges } = engine.part(Missed);
  const saved: SavedInput = {
    waiting: inputs.waiting.map(storableInput),
    last: inputs.last,
    ...writeDevices(engine),
    ...(edges.length > 0 && { missed: edges }),
  };
  return encoder.value(saved, 'input', 'exact');
}

export function readInput({ engine, decoder, keys, atCommit }: SaveReader): void {
  const saved = decoder.value(keys.input) as SavedInput;
  if (!Array.isArray(saved.waiting)) refuse('the input that is waiting', 'a list', saved.waiting);
  for (const input of saved.waiting) engine.inputs.check(text(input.name, 'the name of an input'), input.data);
  wholeNumber(-1, saved.last.step, 'the step of the last input');
  const edges = saved.missed ?? [];
  for (const { clock, release } of edges) {
    text(clock, "a clock's name");
    if (release !== undefined) text(release.name, 'the name of an input');
    release?.ids.map((id) => wholeNumber(1, id, "an object's id"));
  }
  atCommit.push(() => Object.assign(engine.part(Missed), { edges }));
  atCommit.push(() => engine.inputs.reset(saved.waiting, saved.last), readDevices(engine, saved));
}
