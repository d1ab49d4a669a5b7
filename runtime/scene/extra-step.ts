import { Move } from '../features/motion/move.ts';
import { Outbox } from '../kernel/outbox.ts';
import { POSITION_STREAM } from '../kernel/streams.ts';
import type { Action } from './action.ts';
import type { Entity } from './entity.ts';
import { Timer } from './timer.ts';

const PHASES = ['motion', 'animation', 'timer'] as const;

function phaseOf(action: Action): (typeof PHASES)[number] {
  if (action instanceof Timer) return 'timer';
  return action.kind === 'animation' ? 'animation' : 'motion';
}

/** Makes an action older by some ticks, and advances it. Returns whether it has anything to deliver. */
function hurry(action: Action, ticks: number, stepsPerSecond: number): boolean {
  // Moves and timers are filed under their times, so they leave their lists while those change.
  const isFiled = action instanceof Move || action instanceof Timer;
  if (isFiled) action.delist();
  action.shift(-ticks);
  if (action instanceof Timer && action.advance()) return true;
  if (action instanceof Move) {
    const { entity } = action;
    const elapsed = entity.clock.ticks - action.start;
    entity.restX = action.fromX + (action.velocityX / stepsPerSecond) * elapsed;
    entity.restY = action.fromY + (action.velocityY / stepsPerSecond) * elapsed;
  }
  if (isFiled) action.enlist();
  return action.advance();
}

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
        if (isWaiting && phaseOf(action) === phase && hurry(action, ticks, engine.stepsPerSecond)) outbox.add(action);
      }
      if (entity.x !== x || entity.y !== y) entity.publish(POSITION_STREAM, { x: entity.x, y: entity.y });
      queue.flush();
      outbox.deliver();
    }
  });
}
