import { POSITION_STREAM, STATE_STREAM, type Streams } from '../../kernel/streams.ts';
import { effectsOf } from '../../scene/effects.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import { ObservableNode } from '../../scene/user-activities.ts';
import { Pipelines } from '../saves/pipelines.ts';

/**
 * Notes what `state$` and `position$` last gave. What it returns tells their subscribers from outside the game of a
 * change; the game's own effects have been rewound with all that they did.
 */
export function watchValues(engine: Engine, entities: readonly Entity[]): () => void {
  const changes: [streams: Streams, key: string, changed: () => unknown][] = [];
  for (const holder of [engine, ...entities]) {
    const { streams, state } = holder;
    if (streams?.has(STATE_STREAM)) changes.push([streams, STATE_STREAM, () => holder.state !== state && holder.state]);
    if (!streams?.has(POSITION_STREAM)) continue;
    const entity = holder as Entity;
    const { x, y } = entity;
    changes.push([streams, POSITION_STREAM, () => (entity.x !== x || entity.y !== y) && { x: entity.x, y: entity.y }]);
  }
  return () => {
    let own: Pipelines | undefined;
    for (const [streams, key, changed] of changes) {
      const value = changed();
      for (const observer of value ? [...(streams.subjects.get(key)?.observers ?? [])] : []) {
        own ??= pipelinesOfGame(engine);
        if (!own.has(observer)) observer.next(value);
      }
    }
  };
}

function pipelinesOfGame({ scene, outsideWaits }: Engine): Pipelines {
  const pipelines = new Pipelines();
  for (const entity of scene.entities.values())
    for (const effect of effectsOf(entity)) pipelines.add(effect.subscription);
  for (const wait of outsideWaits) if (wait instanceof ObservableNode) pipelines.add(wait.subscription);
  return pipelines;
}
