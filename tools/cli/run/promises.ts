import { setImmediate as nextTurn } from 'node:timers/promises';

const LONGEST_WAIT_MS = 2000;

/** Holds a run back for the promises of its nodes, so that each result arrives on the next step however fast the machine is. */
export class PromiseGate {
  #fresh: PromiseLike<unknown>[] = [];

  add(promise: PromiseLike<unknown>): void {
    this.#fresh.push(promise);
  }

  /** Each promise is waited for once: one that needs the game to go on must not stop it. */
  async settle(): Promise<void> {
    if (this.#fresh.length > 0) await settledOrStuck(Promise.allSettled(this.#fresh.splice(0)));
    await nextTurn();
  }
}

function settledOrStuck(work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const finish = (): void => {
      clearTimeout(timer);
      process.off('beforeExit', finish);
      resolve();
    };
    const timer = setTimeout(finish, LONGEST_WAIT_MS).unref();
    // Node has nothing left to do, so only another step can settle it.
    process.once('beforeExit', finish);
    work.then(finish);
  });
}
