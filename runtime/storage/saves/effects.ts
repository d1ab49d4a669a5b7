import { isPlainObject } from '../../../flows/plain-data.ts';
import { Segment } from '../../kernel/pipeline.ts';
import { refuse, text } from '../../kernel/require.ts';
import type { ActionStream } from '../../scene/action-stream.ts';
import { isReady } from '../../scene/define-ready.ts';
import { Effect, effectsOf } from '../../scene/effects.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import { readStarted, readStream, writeStarted, writeStream } from './activities.ts';
import type { SavedActivity, SavedEffect, SavedObject, SavedSegment } from './format.ts';
import type { Reader } from './reader.ts';
import type { Writer } from './writer.ts';

/** For the behaviours with effects, each one's place in the order of subscription; nothing if that is the scene's order. */
export function effectsRanksIn({ scene }: Engine): Map<object, number> {
  const stamps = new Map<object | null, number>();
  const given: object[] = [];
  for (const entity of scene.entities.values()) {
    if (!entity.rare?.effects) continue;
    for (const { behavior, rank } of effectsOf(entity)) stamps.set(behavior, rank);
    given.push(...entity.behaviors.filter((behavior) => stamps.has(behavior)));
  }
  const sorted = [...given].sort((a, b) => (stamps.get(a) as number) - (stamps.get(b) as number));
  const isSame = sorted.every((behavior, rank) => behavior === given[rank]);
  return new Map(isSame ? [] : sorted.map((behavior, rank) => [behavior, rank]));
}

function writeSegment(writer: Writer, segment: Segment, place: string): SavedSegment {
  const { kind, ended, state, wantsProgress, activities } = segment;
  return {
    kind,
    ...(wantsProgress && { wantsProgress }),
    ...(ended ? { ended } : state && { state: writer.encoder.value(state, `${place}: ${kind}`, 'exact') }),
    ...(activities.length > 0 && {
      activities: activities.map((activity) => writeStarted(writer, activity, place) as SavedActivity),
    }),
  };
}

/** Undefined if none has anything to carry on from. */
export function writeEffects(writer: Writer, effects: readonly Effect[], place: string): SavedEffect[] | undefined {
  if (!effects.some(({ exact, behavior }) => exact && !isReady(behavior as object))) return undefined;
  return effects.map(({ exact, ended, segments }) => {
    if (!exact) return 'restarted';
    return ended ? 'ended' : segments.map((segment) => writeSegment(writer, segment, place));
  });
}

function readSegment(reader: Reader, effect: Effect, saved: SavedSegment): Segment {
  const state = saved.state === undefined ? undefined : reader.decoder.value(saved.state);
  if (state !== undefined && !isPlainObject(state)) refuse("an operator's state", 'an object', state);
  const segment = new Segment(effect, text(saved.kind, "an operator's kind"), state, saved.wantsProgress === true);
  segment.ended = saved.ended === true;
  if (saved.activities) segment.activities = saved.activities.map((each) => readStarted(reader, each, segment));
  return segment;
}

/** Each behaviour's `effectsRandom`, until its effects are read. */
export class FirstRandoms {
  readonly byBehavior = new Map<object, readonly number[]>();
}

/** Once every action exists. They wait for `startBehaviorEffects`. */
export function readEffects(reader: Reader, entity: Entity, behavior: object, effects: readonly SavedEffect[]): void {
  for (const saved of effects) {
    const effect = new Effect(entity, behavior, saved !== 'restarted');
    effect.ended = saved === 'ended';
    effect.firstRandom = reader.part(FirstRandoms).byBehavior.get(behavior);
    if (effect.exact && !effect.ended) {
      effect.segments = (saved as SavedSegment[]).map((segment) => readSegment(reader, effect, segment));
    }
  }
}

/** The unpiped actions that were given to `run`. */
export function writeRuns(writer: Writer, entity: Entity, place: string): SavedObject['runs'] {
  const runs = effectsOf(entity).filter(({ behavior, exact }) => behavior === null && exact);
  if (runs.length === 0) return undefined;
  return runs.map(({ source, rank, segments }) => ({
    action: writeStream(writer, source as ActionStream, place),
    ...(rank !== 0 && { segments: segments.map((segment) => writeSegment(writer, segment, place)) }),
  }));
}

/** Once every action exists. Returns those that are to be resumed. */
export function readRuns(reader: Reader, entity: Entity, runs: SavedObject['runs'] = []): Effect[] {
  return runs.flatMap(({ action, segments }) => {
    const effect = new Effect(entity, null, true, readStream(reader, action));
    if (segments === undefined) return [];
    effect.segments = segments.map((segment) => readSegment(reader, effect, segment));
    return effect;
  });
}
