import type { Point } from '../kernel/math/geometry.ts';
import { POSITION_STREAM } from '../kernel/streams.ts';
import type { Entity } from './entity.ts';

/** The objects whose `position$` has a subscriber. */
export class PositionWatch {
  /** True between `beforeMotion` and `afterMotion`. */
  isOpen = false;
  #before = new Map<Entity, Point>();
  #sorted = true;

  reconsider(entity: Entity): void {
    if (entity.streams?.has(POSITION_STREAM)) this.#sorted = false;
    if (entity.live && entity.streams?.has(POSITION_STREAM)) this.#before.set(entity, { x: entity.x, y: entity.y });
    else this.#before.delete(entity);
  }

  beforeMotion(): void {
    this.isOpen = true;
    if (this.#before.size === 0) return;
    for (const [entity, before] of this.#before) {
      before.x = entity.x;
      before.y = entity.y;
    }
  }

  afterMotion(): void {
    this.isOpen = false;
    if (this.#before.size === 0) return;
    if (!this.#sorted) this.#sort();
    for (const [entity, before] of this.#before) {
      const { x, y } = entity;
      if (x !== before.x || y !== before.y) entity.publish(POSITION_STREAM, { x, y });
    }
  }

  /** By their oldest subscribers, an order that a restore and a rewind both keep. */
  #sort(): void {
    const rankOf = ({ streams }: Entity): number => streams?.rankOf(POSITION_STREAM) ?? 0;
    this.#before = new Map([...this.#before].sort(([a], [b]) => rankOf(a) - rankOf(b)));
    this.#sorted = true;
  }
}
