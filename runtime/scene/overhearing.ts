import type { Overheard } from '../../flows/compiler/program.ts';
import type { Engine } from './engine.ts';
import type { Entity } from './entity.ts';

interface Listeners {
  /** The name under which their charts receive the event. */
  readonly key: string;
  readonly members: Set<Entity>;
  /** Oldest first; `null` after a change. */
  list: readonly Entity[] | null;
}

const NOTHING: readonly Overheard[] = [];

/** Knows whose charts have edges from other objects' events. It is worked out from the scene, and so is never saved. */
export class Overhearing {
  readonly #engine: Engine;
  /** By the name of the object, and then of the event. */
  readonly #listeners = new Map<string, Map<string, Listeners>>();
  readonly #heardBy = new Map<Entity, readonly Overheard[]>();
  readonly #stale = new Set<Entity>();
  #isAllStale = false;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Notes that an object's chart may have started, changed or ended. */
  reconsider(entity: Entity): void {
    if (this.#engine.flows.overhears && (entity.chart !== null || this.#heardBy.has(entity))) this.#stale.add(entity);
  }

  reconsiderAll(): void {
    this.#isAllStale = true;
  }

  /** Whether any chart waits for this event of this object. */
  wants(source: Entity, event: string): boolean {
    return this.#listenersOf(source, event) !== undefined;
  }

  /** Queues an object's event for the charts that wait for it. */
  tell(source: Entity, event: string, data: unknown): void {
    const listeners = this.#listenersOf(source, event);
    if (listeners === undefined) return;
    listeners.list ??= [...listeners.members].sort((a, b) => a.id - b.id);
    const { list, key } = listeners;
    for (let i = 0; i < list.length; i++) this.#engine.queue.post(list[i], key, data);
  }

  #listenersOf(source: Entity, event: string): Listeners | undefined {
    this.refresh();
    const listeners = this.#listeners.get(source.name)?.get(event);
    return listeners?.members.size ? listeners : undefined;
  }

  refresh(): void {
    const { scene, flows } = this.#engine;
    if (!flows.overhears || (this.#stale.size === 0 && !this.#isAllStale)) return;
    const stale = this.#isAllStale
      ? [...this.#heardBy.keys(), ...scene.entities.values(), ...scene.directors]
      : [...this.#stale];
    this.#isAllStale = false;
    this.#stale.clear();
    for (const entity of stale) {
      const { flow } = entity;
      const isRunning = entity.live && scene.withId(entity.id) === entity && flow?.running;
      const heard = isRunning ? flows.overheardBy(flow.root.program) : NOTHING;
      for (const each of this.#heardBy.get(entity) ?? NOTHING) this.#change(each, entity, 'delete');
      for (const each of heard) this.#change(each, entity, 'add');
      if (heard.length > 0) this.#heardBy.set(entity, heard);
      else this.#heardBy.delete(entity);
    }
  }

  #change({ from, event, key }: Overheard, entity: Entity, how: 'add' | 'delete'): void {
    const byEvent = this.#listeners.get(from) ?? new Map<string, Listeners>();
    const listeners = byEvent.get(event) ?? { key, members: new Set(), list: null };
    this.#listeners.set(from, byEvent.set(event, listeners));
    listeners.members[how](entity);
    listeners.list = null;
    // The object listens for an event such as onOverlap only while somebody wants it.
    const source = this.#engine.scene.find(from);
    if (source !== undefined) this.#engine.audience.markStale(source);
  }
}
