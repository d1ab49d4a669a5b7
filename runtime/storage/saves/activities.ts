import type { Activity } from '../../../flows/runner/activity.ts';
import { refuse, wholeNumber } from '../../kernel/require.ts';
import { itemAt } from '../../kernel/saved-fields.ts';
import { Action, type Watcher } from '../../scene/action.ts';
import { ActionStream, type Watchable } from '../../scene/action-stream.ts';
import { Combination, type Plan } from '../../scene/combination.ts';
import { CombinedStream, PROCESS } from '../../scene/combinators.ts';
import type { SavedActivity, SavedPlan, SavedStream } from './format.ts';
import type { Reader } from './reader.ts';
import type { Writer } from './writer.ts';

// What a `$` action describes, and what it starts. Nodes, effects and `run` all hold these.

function writePlan(writer: Writer, [parts, times, together]: Plan, place: string): SavedPlan {
  return {
    parts: parts.map((part) => writeStream(writer, part, place)),
    ...(together && { together }),
    ...(times !== 1 && { times: times === Infinity ? null : times }),
  };
}

export function writeStream(writer: Writer, stream: ActionStream, place: string): SavedStream {
  if (stream instanceof CombinedStream) return writePlan(writer, stream.args, place);
  const { kind, entity, args } = stream;
  // Only a payload is the game's own.
  const mode = kind === PROCESS ? 'exact' : 'record';
  return {
    kind: kind.name,
    ...(entity !== writer.engine.worldEntity && { object: writer.objectIndex(entity) }),
    args: args.map((each) => writer.encoder.value(each, `${place}: ${kind.name}$`, mode)),
  };
}

function readPlan(reader: Reader, { parts, times = 1, together }: SavedPlan): CombinedStream {
  return new CombinedStream(
    parts.map((part) => readStream(reader, part)),
    times ?? Infinity,
    together === true,
  );
}

export function readStream(reader: Reader, saved: SavedStream): ActionStream {
  if ('parts' in saved) return readPlan(reader, saved);
  const { engine, decoder, entities } = reader;
  const kind = engine.features.first('streams', (kinds) => kinds.find(({ name }) => name === saved.kind));
  return new ActionStream(
    kind ?? refuse('a $ action', 'of a known kind', saved.kind),
    saved.object === undefined ? engine.worldEntity : itemAt(entities, saved.object, 'object'),
    saved.args.map((each) => decoder.value(each)),
  );
}

/** Undefined for one that has ended, or that no feature knows. */
export function writeStarted(writer: Writer, activity: Activity, place: string): SavedActivity | undefined {
  if (activity instanceof Action) return activity.active ? { kind: 'action', id: writer.idOf(activity) } : undefined;
  if (!(activity instanceof Combination)) {
    return writer.engine.features.first('saveActivity', (save) => save(activity, writer)) as SavedActivity | undefined;
  }
  const { parts, times, together, started } = activity;
  const running = activity.activities.map((part) => writeStarted(writer, part, place));
  if (running.length === 0 || running.includes(undefined)) return undefined;
  const plan = writePlan(writer, [parts, times, together], place);
  return { kind: 'combination', ...plan, started, running: running as SavedActivity[] };
}

export function readStarted(reader: Reader, saved: SavedActivity, watcher: Watcher): Activity {
  if (saved.kind === 'action') return reader.watch(saved.id, watcher);
  if (saved.kind !== 'combination') {
    const activity = reader.engine.features.first('restoreActivity', (read) => read(saved as never, watcher, reader));
    return activity ?? refuse('an activity', 'of a known kind', saved.kind);
  }
  const combination = readPlan(reader, saved).create() as Combination;
  const { parts, times, together, kind } = combination;
  const { running } = saved;
  combination.started = wholeNumber(1, saved.started, `the progress of a ${kind}`);
  if (
    !(saved.started <= parts.length * times && running.length > 0 && running.length <= (together ? parts.length : 1))
  ) {
    throw new RangeError(`a ${kind} disagrees with its parts`);
  }
  combination.relayTo(watcher);
  const activities = running.map((part) => readStarted(reader, part, combination) as Watchable);
  if (together) combination.running = activities;
  else combination.current = activities[0];
  return combination;
}
