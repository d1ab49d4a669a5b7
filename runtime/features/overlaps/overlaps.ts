import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import { tagsOf } from '../tags/tags.ts';
import { overlappingEntities } from './queries.ts';
import { type Passing, sweep, type Way } from './sweep.ts';

declare module '../../scene/entity.ts' {
  interface Extras {
    /** If set, it hears only of objects that have one of these, but on any layer. */
    overlapTags?: readonly string[] | undefined;
    swept?: true | undefined;
  }
}

function isWanted({ rare }: Entity, other: Entity, onOneLayer: boolean): boolean {
  return rare?.overlapTags?.some((tag) => tagsOf(other).includes(tag)) ?? onOneLayer;
}

/** Sends `onOverlap` when an object that listens begins to overlap another, and `onOverlapEnd` when that is over. */
export class Overlaps {
  static readonly rewinds = true;
  /** For each listener that overlaps anything: the ids of those objects, rising. */
  touching = new Map<Entity, readonly number[]>();
  /** The objects that have gone since the last step, by the ids that they had. */
  gone = new Map<number, Entity>();
  readonly swept = new Set<Entity>();
  /** Within a step: how each swept object went in the motion phase. */
  readonly #ways = new Map<Entity, Way>();
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  review(entity: Entity): void {
    if (entity.rare?.swept) this.swept.add(entity);
    else this.swept.delete(entity);
  }

  forget(entity: Entity): void {
    this.touching.delete(entity);
    this.swept.delete(entity);
    this.#ways.delete(entity);
    if (this.touching.size > 0) this.gone.set(entity.id, entity);
  }

  beforeMotion(): void {
    if (this.swept.size > 0)
      for (const entity of this.swept) this.#ways.set(entity, { x: 0, y: 0, endX: entity.x, endY: entity.y });
  }

  afterMotion(): void {
    if (this.#ways.size === 0) return;
    for (const [{ x, y }, way] of this.#ways)
      Object.assign(way, { x: x - way.endX, y: y - way.endY, endX: x, endY: y });
  }

  deliver(): void {
    const { audience, queue, scene } = this.#engine;
    const starters = audience.of('onOverlap');
    const enders = audience.of('onOverlapEnd');
    const isQuiet = starters.length + enders.length + this.touching.size === 0;
    const passed = isQuiet ? undefined : this.#passings();
    if (this.#ways.size > 0) this.#ways.clear();
    if (this.gone.size > 0 && isQuiet) this.gone.clear();
    if (passed === undefined) return;

    const { touching: before, gone } = this;
    const news: [listener: Entity, other: Entity, begunWithId?: number][] = [];
    const listeners =
      enders.length === 0 ? starters : [...new Set([...starters, ...enders])].sort((a, b) => a.id - b.id);
    this.touching = new Map();
    this.gone = new Map();
    for (const listener of listeners) {
      const known = before.get(listener) ?? [];
      const others = this.#othersOf(listener, known, passed.get(listener));
      if (others.length + known.length === 0) continue;
      const ids = others.map((other) => other.id).sort((a, b) => a - b);
      if (ids.length > 0) this.touching.set(listener, ids);
      if (enders.length > 0 && listener.hears('onOverlapEnd')) {
        const present = new Set(ids);
        for (const id of known.filter((each) => !present.has(each))) {
          const other = gone.get(id) ?? scene.entities.get(id);
          if (other !== undefined) news.push([listener, other]);
        }
      }
      if (enders.length > 0 && !listener.hears('onOverlap')) continue;
      for (const other of others) if (!holds(known, other.id)) news.push([listener, other, other.id]);
    }

    // An earlier handler may have removed either. One that was added again has a new id, and meets anew.
    for (const [listener, other, id] of news) {
      const ids = this.touching.get(listener);
      if (id !== undefined && (ids === undefined || !other.live || other.id !== id)) {
        // What it never heard begin must not end.
        if (ids !== undefined && listener.hears('onOverlapEnd'))
          this.touching.set(
            listener,
            ids.filter((each) => each !== id),
          );
        continue;
      }
      listener.notify(id === undefined ? 'onOverlapEnd' : 'onOverlap', { otherObject: other.object });
      queue.flush();
    }
  }

  /** For each swept object, and each that one passed: what it met. */
  #passings(): Map<Entity, Passing[]> {
    const passed = new Map<Entity, Passing[]>();
    const note = (entity: Entity, passing: Passing) =>
      passed.get(entity)?.push(passing) ?? passed.set(entity, [passing]);
    for (const entity of this.#ways.keys()) {
      for (const passing of sweep(entity, this.#ways)) {
        note(entity, passing);
        note(passing.other, { ...passing, other: entity });
      }
    }
    return passed;
  }

  /** Those that it met on a sweep come first, as it met them; then the rest, oldest first. */
  #othersOf(listener: Entity, known: readonly number[], passings: Passing[] | undefined): Entity[] {
    const isFiltered = listener.rare?.overlapTags !== undefined;
    const all = overlappingEntities(listener, listener.sprites, isFiltered, 'axis-aligned');
    const others = isFiltered ? all.filter((other) => isWanted(listener, other, true)) : all;
    if (passings === undefined) return others;
    const met = passings.filter(
      ({ other, onOneLayer }) => isWanted(listener, other, onOneLayer) && !holds(known, other.id),
    );
    met.sort((a, b) => a.part - b.part || a.other.id - b.other.id);
    return [...new Set([...met.map(({ other }) => other), ...others])];
  }
}

/** A search of a rising list. */
function holds(ids: readonly number[], id: number): boolean {
  let [low, high] = [0, ids.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ids[middle] < id) low = middle + 1;
    else high = middle;
  }
  return ids[low] === id;
}

export function setSwept(entity: Entity, swept: boolean): void {
  if (swept || entity.rare !== null) entity.extras.swept = swept || undefined;
  if (entity.live) entity.engine?.part(Overlaps).review(entity);
}
