/** Something that can read, in a few instructions, the records that its next work will visit. */
export interface Fetchable {
  /** Changes nothing. Any result will do that depends on all that it reads. */
  peek(): boolean;
}

/** How many are fetched at a time: few enough to be still at hand when their turn comes. */
export const BATCH = 256;

/**
 * The records of a crowd do not fit in the processor's cache, and work on them waits for memory at each in turn.
 * A short loop that only reads them waits for many at once, after which the work finds them at hand.
 */
export class Prefetcher {
  /** Means nothing. Without a use for what is read, the compiler would drop the reads. */
  tally = 0;

  /** One batch of a list that is in use up to `count`. */
  fetch(list: readonly (Fetchable | null)[], from: number, count: number): void {
    const to = Math.min(from + BATCH, count);
    let tally = 0;
    for (let i = from; i < to; i++) if (list[i]?.peek()) tally++;
    this.tally = tally;
  }
}
