import type { Engine } from './engine.ts';
import { halt } from './life-cycle.ts';

/** Ends a world. Streams complete last, after they have heard of the removals. */
export function dispose(engine: Engine): void {
  if (engine.disposed) return;
  const { queue, scene, worldEntity } = engine;
  const entities = [...scene.entities.values()];
  queue.call(() => {
    scene.clear();
    engine.disposed = true;
    // Whatever the handlers of those removals have added.
    scene.clear();
    halt(worldEntity, false);
    worldEntity.removed = true;
    engine.inputs.waiting = [];
    queue.later('dispose', () => {
      for (const entity of entities) if (entity.engine === null) entity.streams?.complete();
      engine.streams?.complete();
      for (const stream of [engine.faults.stream, engine.traceStream]) stream.complete();
      for (const hook of engine.features.each('dispose')) hook(engine);
    });
  });
}
