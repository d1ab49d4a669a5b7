import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { unlessStuck } from '../process.ts';

const LONGEST_WAIT_MS = 2000;

/** Holds a run back for the promises of its nodes, so that each result arrives on the next step however fast the machine is. */
export class PromiseGate {
  #fresh: PromiseLike<unknown>[] = [];

  add(promise: PromiseLike<unknown>): void {
    this.#fresh.push(promise);
  }

  /** Each promise is waited for once: one that needs the game to go on must not stop it. */
  async settle(): Promise<void> {
    if (this.#fresh.length > 0) {
      const patience = sleep(LONGEST_WAIT_MS, undefined, { ref: false });
      await unlessStuck(Promise.race([Promise.allSettled(this.#fresh.splice(0)), patience]));
    }
    await nextTurn();
  }
}
