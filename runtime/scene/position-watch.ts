import type { Point } from '../kernel/math/geometry.ts';
import { POSITION_STREAM } from '../kernel/streams.ts';
import type { Entity } from './entity.ts';

/** The objects whose `position$` has a subscriber. */
export class PositionWatch {
  readonly #before = new Map<Entity, Point>();

  reconsider(entity: Entity): void {
    if (entity.live && entity.streams?.has(POSITION_STREAM)) this.#before.set(entity, { x: entity.x, y: entity.y });
    else this.#before.delete(entity);
  }

  beforeMotion(): void {
    if (this.#before.size === 0) return;
    for (const [entity, before] of this.#before) {
      before.x = entity.x;
      before.y = entity.y;
    }
  }

  afterMotion(): void {
    if (this.#before.size === 0) return;
    for (const [entity, before] of this.#before) {
      const { x, y } = entity;
      if (x !== before.x || y !== before.y) entity.publish(POSITION_STREAM, { x, y });
    }
  }
}
