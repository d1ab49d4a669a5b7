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

  /** Earliest started first. */
  deliver(): void {
    const actions = this.#actions;
    const count = this.#count;
    if (!this.#sorted) {
      actions.length = count;
      actions.sort(byStart);
    }
    this.#count = 0;
    this.#lastOrder = 0;
    this.#sorted = true;
    for (let i = 0; i < count; i++) {
      const action = actions[i] as Action;
      actions[i] = null;
      if (action.phase !== 'ended') action.deliver();
    }
  }
}
