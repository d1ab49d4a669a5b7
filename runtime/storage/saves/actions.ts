import type { Fields } from '../../kernel/encoded-values.ts';
import { finite, wholeNumber } from '../../kernel/require.ts';
import { readFields, writeFields } from '../../kernel/saved-fields.ts';
import type { Action } from '../../scene/action.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import type { ActionForms } from '../../scene/stored.ts';
import { Timer } from '../../scene/timer.ts';
import type { SavedAction } from './format.ts';
import type { Reader } from './reader.ts';
import type { Writer } from './writer.ts';

/** A sound save has none; this is only well short of what would be felt. */
const MOST_LAG = 10_000;

/** The fields of progress that are whole numbers, from 0. */
const COUNTS = ['index', 'target', 'laps', 'count'];

/** The form of each kind of action that a world knows. */
export class Forms {
  readonly byKind: ActionForms;

  constructor({ features }: Engine) {
    this.byKind = features.merged('actions');
  }
}

export function writeAction(writer: Writer, action: Action, place: string): SavedAction {
  const { given, progress, loses, outlivesWatcher } = writer.engine.part(Forms).byKind[action.kind];
  action.refresh();
  if (action.phase === 'running') action.findPlace();
  const lost = loses?.(action);
  if (lost) writer.unsaved.push(`${place}: ${lost}`);
  const where = `${place}: ${action.kind}`;
  // A timer's data is the game's own, and a handler may change it.
  const fields = writer.encoder[action instanceof Timer ? 'fields' : 'value'](given(action), where) as Fields;
  return {
    kind: action.kind,
    id: action.watcher === null ? action.order : writer.idOf(action),
    start: action.start,
    ...(action.phase === 'parked' && { parked: true }),
    ...(action.watcher !== null && !outlivesWatcher && { awaited: true }),
    fields: Object.assign(fields, writeFields(writer.encoder, action, progress, where)),
  };
}

/** The action is in no list yet. */
export function readAction(reader: Reader, entity: Entity, saved: SavedAction): Action {
  const forms = reader.engine.part(Forms).byKind;
  if (!Object.hasOwn(forms, saved.kind)) throw new TypeError(`"${saved.kind}" is no kind of action`);
  const { create, progress, lag } = forms[saved.kind];
  const missing = progress.find((key) => !Object.hasOwn(saved.fields, key));
  if (missing !== undefined) throw new TypeError(`a ${saved.kind} has no ${missing}`);
  const action = create(entity, reader.decoder.value(saved.fields) as Record<string, unknown>, reader);
  readFields(reader.decoder, action, progress, saved.fields);
  for (const key of progress.filter((key) => COUNTS.includes(key))) wholeNumber(0, action[key], key);
  action.order = saved.parked ? 0 : wholeNumber(1, saved.id, "an action's id");
  action.start = finite(saved.start, "an action's start");
  action.phase = saved.parked ? 'parked' : 'running';
  if (saved.parked) return action;
  action.findPlace();
  // One that is far behind its clock would hang the next step in catching up.
  const elapsed = reader.ticksOf(entity.clockName) - action.start;
  if (lag !== undefined && !(lag(action, elapsed, reader.engine) <= MOST_LAG)) {
    throw new RangeError(`the ${saved.kind} of "${entity.label}" disagrees with its clock`);
  }
  return action;
}
