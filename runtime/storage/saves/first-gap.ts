import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import { pipelineOf } from './pipelines.ts';
import { refuseInsideCall, writeInParts } from './snapshot.ts';
import { Writer } from './writer.ts';

function hasSubscriptions(entity: Entity): boolean {
  if (entity.rare?.effects || entity.streams !== null) return true;
  for (let action = entity.newest; action !== null; action = action.older) if (pipelineOf(action)) return true;
  return false;
}

/**
 * Looks for one thing that `saveGaps` would list, and yields after each object. A `quick` search passes over the objects
 * that have nothing to do with RxJS or promises, so all that it can miss is in their fields.
 */
export function* searchForGap(engine: Engine, quick: boolean): Generator<undefined, string | undefined> {
  refuseInsideCall(engine, 'searchForGap');
  const waiting = new Set<unknown>([...engine.outsideWaits].map(({ thread }) => thread.run));
  const roots = [...engine.scene.entities.values(), ...engine.scene.directors].filter(
    (entity) => !quick || hasSubscriptions(entity) || waiting.has(entity.flow),
  );
  const writer = new Writer(engine, undefined, true);
  const first = () => writer.unsaved.at(0) ?? writer.restarted.at(0);
  for (const _ of writeInParts(writer, roots)) {
    if (first() !== undefined) break;
    yield;
  }
  return first();
}
