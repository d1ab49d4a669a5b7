import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import { overlappingEntities } from './queries.ts';

/** Sends `onOverlap`, once, when an object that listens for it begins to overlap another on the same layer. */
export class Overlaps {
  static readonly rewinds = true;
  /** For each listener that overlaps anything: the ids of those objects, rising. */
  touching = new Map<Entity, readonly number[]>();
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  forget(entity: Entity): void {
    this.touching.delete(entity);
  }

  deliver(): void {
    const { audience, queue } = this.#engine;
    const listeners = audience.of('onOverlap');
    if (listeners.length === 0 && this.touching.size === 0) return;

    const before = this.touching;
    const begun: [listener: Entity, other: Entity, otherId: number][] = [];
    this.touching = new Map();
    for (const listener of listeners) {
      const others = overlappingEntities(listener, listener.sprites, false, 'axis-aligned');
      if (others.length === 0) continue;
      const known = before.get(listener) ?? [];
      let at = 0;
      for (const other of others) {
        while (known[at] < other.id) at += 1;
        if (known[at] !== other.id) begun.push([listener, other, other.id]);
      }
      this.touching.set(
        listener,
        others.map((other) => other.id),
      );
    }

    // An earlier handler may have removed either. One that was added again has a new id, and meets anew.
    for (const [listener, other, otherId] of begun) {
      if (!this.touching.has(listener) || !other.live || other.id !== otherId) continue;
      listener.notify('onOverlap', { otherObject: other.object });
      queue.flush();
    }
  }
}
