/** Enough for a chain of promises that waits for nothing real. A timer would hang under a test's fake timers. */
const MICROTASK_TURNS = 50;

/** Gives a game's promises their turn. */
export async function settle(): Promise<unknown[]> {
  for (let turn = 0; turn < MICROTASK_TURNS; turn++) await undefined;
  return [];
}
