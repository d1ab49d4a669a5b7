import type { Work } from '../kernel/work.ts';
import type { Action } from './action.ts';

/** For fewer, the passes cost more than they save. */
const FEWEST = 8;
/** A count of what was read, so that no compiler drops the reads. */
const seen = new Int32Array(1);

/** Asking a value's type reads its first bytes. */
const visit = (value: unknown): number => (typeof value === 'object' ? 1 : 0);

/**
 * Brings into the processor's cache the records that the ends of these actions will use, and changes nothing.
 * In a crowd, each has long been evicted. An action's end would wait for them one after another, whereas a short loop
 * waits for many at once. Each pass follows the references that the one before it has fetched.
 */
export function readAhead(due: readonly (Work | null)[], count: number): void {
  if (count < FEWEST) return;
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const { entity, watcher } = due[i] as Action;
    sum ^= entity.at ^ entity.changedIn ^ entity.id ^ visit(watcher);
  }
  for (let i = 0; i < count; i++) {
    const { flow, streams, state, sprites } = (due[i] as Action).entity;
    sum ^= visit(streams) ^ sprites.length;
    if (flow !== null) sum ^= flow.turn ^ visit(state);
  }
  for (let i = 0; i < count; i++) {
    const { entity, watcher } = due[i] as Action;
    const { flow, streams, sprites } = entity;
    sum ^= watcher?.readAhead?.() ?? 0;
    if (streams !== null) sum ^= streams.readAhead();
    if (flow?.running) sum ^= visit(flow.root.vars);
    if (sprites.length > 0) sum ^= sprites[0].readAhead();
  }
  seen[0] = sum;
}
