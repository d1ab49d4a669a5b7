import type { Action } from './action.ts';
import type { Engine } from './engine.ts';
import type { Entity } from './entity.ts';

const MOST_KEPT = 16_384;

/**
 * Finished records of one kind, for the next to start. A move or a wait lives just long enough for the garbage
 * collector to copy it twice, which a crowd that made each afresh would pay for at every turn.
 */
export class Spares<Kind extends Action> {
  readonly #records: Kind[] = [];

  /** The caller sets the fields of its own kind. */
  take(entity: Entity): Kind | undefined {
    const record = this.#records.pop();
    if (record === undefined) return undefined;
    record.entity = entity;
    record.phase = 'new';
    return record;
  }

  keep(record: Kind, engine: Engine): void {
    if (this.#records.length >= MOST_KEPT) return;
    // Or it would keep a removed object alive.
    record.entity = engine.worldEntity;
    this.#records.push(record);
  }
}
