import type { Outbox } from './outbox.ts';
import type { Work } from './work.ts';

/** The actions that one phase advances at every step, in the order in which they started. */
export class StepList {
  static readonly rewinds = true;
  /** A removal leaves a hole, which the next step closes. */
  private readonly actions: (Work | null)[] = [];

  add(action: Work): void {
    action.slot = this.actions.push(action) - 1;
  }

  remove(action: Work): void {
    this.actions[action.slot] = null;
    action.slot = -1;
  }

  advance(outbox: Outbox): void {
    const actions = this.actions;
    let kept = 0;
    for (let i = 0; i < actions.length; i++) {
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
