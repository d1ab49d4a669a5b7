import type { Entity } from './entity.ts';
import type { Overhearing } from './overhearing.ts';

/** Names beyond this many are forgotten, oldest first, and found again by a search when next used. */
const MOST_NAMES = 128;

interface Listeners {
  readonly members: Set<Entity>;
  /** The members in the order of the scene; `null` after a change. */
  list: readonly Entity[] | null;
}

/** Knows who listens for each event that has been broadcast, so that the other objects cost nothing. */
export class Audience {
  readonly #scene: ReadonlyMap<number, Entity>;
  readonly #byName = new Map<string, Listeners>();
  /** Looked at only when next needed, so that a handler assigned just after `add` is found too. */
  readonly #stale = new Set<Entity>();
  /** The audience among the scene's own charts, which this one keeps up to date. */
  readonly #charts: Audience | undefined;
  readonly #overhearing: Overhearing | undefined;

  constructor(scene: ReadonlyMap<number, Entity>, charts?: Audience, overhearing?: Overhearing) {
    this.#scene = scene;
    this.#charts = charts;
    this.#overhearing = overhearing;
  }

  /** Notes that an object of the scene may now listen for other events than before. */
  reconsider(entity: Entity): void {
    this.#overhearing?.reconsider(entity);
    this.markStale(entity);
  }

  /** `reconsider`, for an object whose own chart is as it was. */
  markStale(entity: Entity): void {
    if (entity.hidden && this.#charts) this.#charts.reconsider(entity);
    else if (this.#byName.size > 0 && entity.id > 0) this.#stale.add(entity);
  }

  forget(entity: Entity): void {
    this.#overhearing?.reconsider(entity);
    if (entity.hidden) this.#charts?.forget(entity);
    this.#stale.delete(entity);
    for (const listeners of this.#byName.values()) {
      if (listeners.members.delete(entity)) listeners.list = null;
    }
  }

  forgetAll(): void {
    this.#overhearing?.reconsiderAll();
    this.#charts?.forgetAll();
    this.#byName.clear();
    this.#stale.clear();
  }

  /** Oldest object first. The list is never changed, so callers may run handlers while they walk it. */
  of(name: string): readonly Entity[] {
    this.#overhearing?.refresh();
    if (this.#stale.size > 0) this.#refresh();
    const listeners = this.#byName.get(name) ?? this.#search(name);
    listeners.list ??= [...listeners.members].sort((a, b) => a.id - b.id);
    return listeners.list;
  }

  #search(name: string): Listeners {
    const listeners: Listeners = { members: new Set(), list: null };
    for (const entity of this.#scene.values()) {
      if (entity.live && entity.hears(name)) listeners.members.add(entity);
    }
    if (this.#byName.size >= MOST_NAMES) this.#byName.delete(this.#byName.keys().next().value as string);
    this.#byName.set(name, listeners);
    return listeners;
  }

  #refresh(): void {
    for (const [name, listeners] of this.#byName) {
      for (const entity of this.#stale) {
        const hears = entity.live && entity.hears(name);
        if (hears === listeners.members.has(entity)) continue;
        if (hears) listeners.members.add(entity);
        else listeners.members.delete(entity);
        listeners.list = null;
      }
    }
    this.#stale.clear();
  }
}
