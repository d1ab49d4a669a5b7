import type { Engine } from '../core/engine.ts';
import type { PointerData } from '../events/event-types.ts';
import type { Point } from '../math/geometry.ts';
import { type Hit, hitsAt } from '../overlap/hit-test.ts';
import type { Entity } from '../scene/entity.ts';

const POINTER_EVENTS = new Set([
  'onMouseDown',
  'onMouseUp',
  'onClick',
  'onMouseMove',
  'onMouseWheel',
  'onSwipeLeft',
  'onSwipeRight',
  'onSwipeUp',
  'onSwipeDown',
]);

export function isPointerEvent(name: string): boolean {
  return POINTER_EVENTS.has(name);
}

/** Hit-tests pointer input. It is part of the simulation, so that a click replays without a screen. */
export class Pointer {
  /** In screen units; undefined until the first pointer event. */
  position: Point | undefined = undefined;
  /** The buttons that are down. A touch counts as 0. */
  readonly buttons = new Set<number>();
  /** The objects under the pointer that listen for `onMouseIn` or `onMouseOut`. */
  hovered = new Set<Entity>();
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  forget(entity: Entity): void {
    this.hovered.delete(entity);
  }

  /** Objects get the event front to back until a handler consumes it; if none does, the world gets it. */
  deliver(name: string, payload: unknown): void {
    const engine = this.#engine;
    const data = payload as PointerData;
    if (name === 'onMouseDown') this.buttons.add(data.button ?? 0);
    if (name === 'onMouseUp') this.buttons.delete(data.button ?? 0);
    const hits = hitsAt(engine, data.screenPosition);
    // A swipe carries the point where it began.
    if (!name.startsWith('onSwipe')) {
      this.position = { ...data.screenPosition };
      this.#crossEdges(hits, data);
    }
    for (const hit of hits) {
      if (hit.entity.hears(name) && this.#send(hit, name, data)) return;
    }
    engine.broadcaster.emitToScene(name, data);
  }

  #crossEdges(hits: readonly Hit[], data: PointerData): void {
    const before = this.hovered;
    const under = hits.filter(({ entity }) => entity.hears('onMouseIn') || entity.hears('onMouseOut'));
    this.hovered = new Set(under.map((hit) => hit.entity));
    for (const entity of before) {
      if (this.hovered.has(entity) || !entity.hears('onMouseOut')) continue;
      entity.notify('onMouseOut', data);
      this.#engine.queue.flush();
    }
    for (const hit of under) {
      if (!before.has(hit.entity) && hit.entity.hears('onMouseIn')) this.#send(hit, 'onMouseIn', data);
    }
  }

  #send({ entity, sprite, point }: Hit, name: string, data: PointerData): boolean {
    const consumed = entity.notify(name, {
      ...data,
      spriteIndex: entity.sprites.indexOf(sprite),
      topLayer: sprite.layer,
      position: { x: point.x - entity.x, y: point.y - entity.y },
    });
    this.#engine.queue.flush();
    return consumed;
  }
}
