import type { Action } from './action.ts';

function byStart(a: Action | null, b: Action | null): number {
  return (a as Action).order - (b as Action).order;
}

/** The actions that have something to tell, once their phase has moved everything. */
export class Outbox {
  #actions: (Action | null)[] = [];
  #count = 0;
  #lastOrder = 0;
  #sorted = true;

  add(action: Action): void {
    if (action.order < this.#lastOrder) this.#sorted = false;
    this.#lastOrder = action.order;
    this.#actions[this.#count++] = action;
  }

  /**
   * Earliest started first. `regulars` have news at every step while they run, and are in that order already;
   * merging them in here spares a second visit to each. Those that no longer run are dropped from their list.
   */
  deliver(regulars?: Action[]): void {
    const actions = this.#actions;
    const count = this.#count;
    if (!this.#sorted) {
      actions.length = count;
      actions.sort(byStart);
    }
    this.#count = 0;
    this.#lastOrder = 0;
    this.#sorted = true;
    let next = 0;
    if (regulars !== undefined && regulars.length > 0) {
      const known = regulars.length;
      let kept = 0;
      for (let i = 0; i < known; i++) {
        const regular = regulars[i];
        while (next < count && (actions[next] as Action).order < regular.order) this.#deliverAt(next++);
        if (regular.phase !== 'running') continue;
        regulars[kept++] = regular;
        if (regular.hadTime) regular.deliver();
      }
      if (kept < known) regulars.splice(kept, known - kept);
    }
    while (next < count) this.#deliverAt(next++);
  }

  #deliverAt(index: number): void {
    const action = this.#actions[index] as Action;
    this.#actions[index] = null;
    if (action.phase !== 'ended') action.deliver();
  }
}
