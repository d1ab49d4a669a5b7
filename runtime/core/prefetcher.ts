import type { Timed } from '../clock/timer-queue.ts';
import type { Action } from './action.ts';

/**
 * The records of a crowd do not fit in the processor's cache, and work on them waits for memory at each in turn.
 * A short loop that only reads them waits for many at once, after which the work finds them at hand.
 * Nothing here changes a game.
 */
export class Prefetcher {
  /** Means nothing. Without a use for what is read, the compiler would drop the reads. */
  tally = 0;

  /** Reads what the end of a move or a wait visits: the object, its handlers, its streams and its chart. */
  beforeEnding(actions: readonly (Timed | null)[], count: number): void {
    let tally = 0;
    for (let i = 0; i < count; i++) {
      const action = actions[i];
      if (action === null) continue;
      const { entity } = action;
      const { flow, streams } = entity;
      if (action.deadline < entity.restX + entity.restY + entity.id + entity.listedIn) tally++;
      if (entity.object.constructor === entity.behaviors.constructor) tally++;
      if (streams?.has('onMoveComplete')) tally++;
      if (flow === null) continue;
      if (flow.entered > 0 && flow.root.activity === action) tally++;
      if (flow.root.vars.constructor === entity.state.constructor) tally++;
    }
    this.tally = tally;
  }

  beforeAdvancing(actions: readonly (Action | null)[], from: number, to: number): void {
    let tally = 0;
    for (let i = from; i < to; i++) if (actions[i]?.peek()) tally++;
    this.tally = tally;
  }
}
