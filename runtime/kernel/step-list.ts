import type { Action } from '../scene/action.ts';
import type { Outbox } from './outbox.ts';
import { BATCH } from './prefetcher.ts';

/** Fewer than this many stay in the processor's cache from one step to the next. */
const CROWD = 1000;

/** The actions that one phase advances at every step, in the order in which they started. */
export class StepList {
  /** A removal leaves a hole, which the next step closes. */
  readonly #actions: (Action | null)[] = [];

  add(action: Action): void {
    action.slot = this.#actions.push(action) - 1;
  }

  remove(action: Action): void {
    this.#actions[action.slot] = null;
    action.slot = -1;
  }

  advance(outbox: Outbox): void {
    const actions = this.#actions;
    const isCrowd = actions.length > CROWD;
    let kept = 0;
    for (let i = 0; i < actions.length; i++) {
      if (isCrowd && i % BATCH === 0) outbox.prefetcher.fetch(actions, i, actions.length);
      const action = actions[i];
      if (action === null) continue;
      if (kept !== i) {
        actions[i] = null;
        actions[kept] = action;
        action.slot = kept;
      }
      kept += 1;
      if (action.hadTime && action.advance()) outbox.add(action);
    }
    if (kept !== actions.length) actions.length = kept;
  }
}
