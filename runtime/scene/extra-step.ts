import { Outbox } from '../kernel/outbox.ts';
import { POSITION_STREAM } from '../kernel/streams.ts';
import type { Entity } from './entity.ts';

const PHASES = ['motion', 'animation', 'timer'] as const;

/** Gives one object's actions a step of their own, in the phases of a world's step. Its clock stands still. */
export function takeExtraStep(entity: Entity): void {
  const { engine } = entity;
  if (engine === null || !entity.live || entity.clock.scale === 0) return;
  const { queue } = engine;
  const ticks = entity.clock.scale;
  // What a handler starts on the way has had no time yet.
  const actions = entity.actions();
  const lastOrder = engine.actionCount;
  // The world's own outbox may be in the middle of a delivery.
  const outbox = new Outbox();
  queue.call(() => {
    if (!queue.admits('step')) return;
    for (const phase of PHASES) {
      const { x, y } = entity;
      for (const action of actions) {
        // A timer that is in no list is being delivered. If its own handler hurried it, that might never end.
        const isWaiting = action.phase === 'running' && action.slot >= 0 && action.order <= lastOrder;
        if (isWaiting && action.stepPhase === phase && action.hurry(ticks)) outbox.add(action);
      }
      if (entity.x !== x || entity.y !== y) entity.publish(POSITION_STREAM, { x: entity.x, y: entity.y });
      entity.carry();
      queue.flush();
      outbox.deliver();
    }
  });
}
