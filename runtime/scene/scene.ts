import { didYouMean } from '../../flows/suggest.ts';
import { ChartsSeen } from './charts-seen.ts';
import { Columns } from './columns.ts';
import type { Engine } from './engine.ts';
import type { Entity } from './entity.ts';
import { DrawingOrder } from './layer-order.ts';
import { goLive, halt, prepare } from './life-cycle.ts';

declare module './entity.ts' {
  interface Extras {
    /** It stays through a change of scene. */
    persistent?: true | undefined;
  }
}

/** A subscriber that hears of its object's removal may add another; one that always does is cut off. */
export const MOST_CLEARINGS = 100;

/** What is in a world: its objects, and the charts that belong to no object. */
export class Scene {
  static readonly rewinds = true;
  /** By id, in the order in which they were added. */
  readonly entities = new Map<number, Entity>();
  /** The hidden objects on which the scene's own charts run, by id. */
  readonly directorsById = new Map<number, Entity>();
  /** The last id given out. */
  entityCount = 0;
  /** In a game of several scenes, those that the run has been in: each once, the present one last. Replaced, never edited. */
  visited: readonly string[] = [];
  readonly columns = new Columns();
  readonly order = new DrawingOrder(this.entities);
  readonly chartsSeen = new ChartsSeen();

  readonly #engine: Engine;
  private readonly entitiesByName = new Map<string, Entity>();
  readonly #leaving = new Set<Entity>();
  private directorList: readonly Entity[] | null = null;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Among the game's `scenes`. */
  get name(): string {
    return this.visited.at(-1) ?? '';
  }

  enter(name: string): void {
    this.visited = Object.freeze([...this.visited.filter((each) => each !== name), name]);
  }

  /** Oldest first. The list is never edited, so a caller may run charts while it walks it. */
  get directors(): readonly Entity[] {
    this.directorList ??= [...this.directorsById.values()];
    return this.directorList;
  }

  addDirector(director: Entity): void {
    this.directorsById.set(director.id, director);
    this.directorList = null;
  }

  find(name: string): Entity | undefined {
    return this.entitiesByName.get(name);
  }

  /** An object, or a chart of the scene. */
  withId(id: number): Entity | undefined {
    return this.entities.get(id) ?? this.directorsById.get(id);
  }

  /** Throws if there is none. */
  named(name: string): Entity {
    const entity = this.find(name);
    if (entity !== undefined) return entity;
    throw new Error(`there is no object named "${name}" in the scene${didYouMean(name, this.entitiesByName.keys())}`);
  }

  /** Throws, and changes nothing, if the object needs something that the world lacks. */
  add(entity: Entity, params: unknown): void {
    const engine = this.#engine;
    if (entity.engine !== null) throw new Error(`add: "${entity.label}" is in a scene already`);
    refuseTaken(this.entitiesByName, entity.name, 'an object');
    prepare(engine, entity);
    this.chartsSeen.add(entity.chart);
    engine.queue.call(() => {
      const id = ++this.entityCount;
      this.enrol(entity, id);
      for (const sprite of entity.sprites) sprite.enterScene(engine);
      if (params !== undefined || entity.rare !== null) entity.extras.params = params;
      engine.features.life('enter', entity, engine);
      // A handler of one of its children may have removed it.
      if (entity.engine !== engine || entity.id !== id) return;
      if (engine.tracing) engine.trace(entity, { type: 'add' });
      if (!entity.template) goLive(entity, { params });
    });
  }

  /** Puts an object in the scene's books, and starts nothing. */
  enrol(entity: Entity, id: number): void {
    const engine = this.#engine;
    entity.engine = engine;
    entity.id = id;
    entity.keepPositionIn(this.columns);
    entity.removed = false;
    entity.listedIn = 0;
    entity.changedIn = 0;
    entity.clock = engine.clock(entity.clockName);
    if (entity.hidden) this.addDirector(entity);
    else this.entities.set(id, entity);
    if (entity.name !== '') this.entitiesByName.set(entity.name, entity);
    entity.touch();
    entity.sceneChanged();
  }

  remove(entity: Entity): void {
    const engine = this.#engine;
    if (entity.engine !== engine || this.#leaving.has(entity)) return;
    engine.queue.call(() => {
      this.#leaving.add(entity);
      halt(entity, !entity.hidden);
      const family = entity.rare?.family;
      for (const child of family?.children ?? []) this.remove(child.entity);
      // One that goes with its parent comes back with it.
      if (family?.parent && !this.#leaving.has(family.parent.entity)) family.setParent(null);
      this.#leaving.delete(entity);
      if (!entity.hidden && engine.tracing) engine.trace(entity, { type: 'remove' });
      this.strike(entity);
    });
  }

  /** Takes a halted object out of the scene's books. */
  strike(entity: Entity): void {
    this.chartsSeen.add(entity.chart);
    entity.touch();
    if (!this.entities.delete(entity.id) && this.directorsById.delete(entity.id)) this.directorList = null;
    if (this.find(entity.name) === entity) this.entitiesByName.delete(entity.name);
    if (this.order.layers.size > 0)
      for (const spriteRecord of entity.sprites) spriteRecord.layerOrder?.remove(spriteRecord);
    entity.keepPositionIn(null);
    entity.engine = null;
    entity.removed = true;
    this.#engine.features.life('leave', entity, this.#engine);
    entity.sceneChanged();
  }

  rename(entity: Entity, name: string): void {
    if (name === entity.name) return;
    refuseTaken(this.entitiesByName, name, 'an object');
    this.entitiesByName.delete(entity.name);
    if (name !== '') this.entitiesByName.set(name, entity);
    entity.listeningChanged();
    this.#engine.stateWatcher?.(entity);
  }

  /** The scene's charts go first, so that none reacts; then objects, newest first; then what features hold. */
  clear(stays?: (entity: Entity) => boolean): void {
    this.#engine.queue.call(() => {
      const afterwards = this.#engine.features.each('clear').map((hook) => hook(this.#engine));
      const heads: Entity[] = [];
      for (const entity of this.entities.values()) {
        const family = entity.rare?.family;
        if (stays?.(entity)) {
          if (family?.parent && !stays(family.parent.entity)) family.setParent(null);
        } else if (family?.parent?.entity.engine !== this.#engine) heads.push(entity);
      }
      for (const entity of [...this.directors, ...heads.reverse()]) this.remove(entity);
      for (const finish of afterwards) finish?.();
    });
  }
}

export function refuseTaken(names: ReadonlyMap<string, unknown>, name: string, what: string): void {
  if (names.has(name)) throw new Error(`the scene already has ${what} named "${name}"`);
}

/** Whether an object stays through a change of scene. */
export function persists({ rare }: Entity): boolean {
  const parent = rare?.family?.parent;
  return rare?.persistent === true || (parent ? persists(parent.entity) : false);
}

export function setPersistent(entity: Entity, isPersistent: boolean): void {
  if (isPersistent || entity.rare !== null) entity.extras.persistent = isPersistent || undefined;
}
