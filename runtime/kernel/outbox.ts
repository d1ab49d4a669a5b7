import type { Work } from './work.ts';

/** The actions that have something to tell, once their phase has moved everything. */
export class Outbox {
  #actions: (Work | null)[] = [];
  #spare: (Work | null)[] = [];
  #keys = new Float64Array(0);
  #count = 0;
  #lastOrder = 0;
  #sorted = true;

  add(action: Work): void {
    if (action.order < this.#lastOrder) this.#sorted = false;
    this.#lastOrder = action.order;
    this.#actions[this.#count++] = action;
  }

  /**
   * Earliest started first. `regulars` have news at every step while they run, and are in that order already;
   * merging them in here spares a second visit to each. Those that no longer run are dropped from their list.
   */
  deliver(regulars?: Work[]): void {
    if (!this.#sorted) this.#sort();
    const actions = this.#actions;
    const count = this.#count;
    this.#count = 0;
    this.#lastOrder = 0;
    this.#sorted = true;
    let next = 0;
    if (regulars !== undefined && regulars.length > 0) {
      const known = regulars.length;
      let kept = 0;
      for (let i = 0; i < known; i++) {
        const regular = regulars[i];
        while (next < count && (actions[next] as Work).order < regular.order) this.#deliverAt(next++);
        if (regular.phase !== 'running') continue;
        regulars[kept++] = regular;
        if (regular.hadTime) regular.deliver();
      }
      if (kept < known) regulars.splice(kept, known - kept);
    }
    for (; next < count; next++) {
      this.#deliverAt(next);
    }
  }

  /** Sorts numbers that each hold an order and an index, which is several times faster than calling a comparator. */
  #sort(): void {
    const unsorted = this.#actions;
    const count = this.#count;
    if (this.#keys.length < count) this.#keys = new Float64Array(count * 2);
    const keys = this.#keys.subarray(0, count);
    for (let i = 0; i < count; i++) keys[i] = (unsorted[i] as Work).order * count + i;
    keys.sort();
    for (let i = 0; i < count; i++) {
      const from = keys[i] - Math.floor(keys[i] / count) * count;
      this.#spare[i] = unsorted[from];
      unsorted[from] = null;
    }
    this.#actions = this.#spare;
    this.#spare = unsorted;
  }

  #deliverAt(index: number): void {
    const action = this.#actions[index] as Work;
    this.#actions[index] = null;
    if (action.phase !== 'ended') action.deliver();
  }
}
