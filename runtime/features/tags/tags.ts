import { refuse } from '../../kernel/require.ts';
import type { ChangeFeed } from '../../scene/changes.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import { PointTree } from './point-tree.ts';

declare module '../../scene/entity.ts' {
  interface Extras {
    /** Replaced, never edited. */
    tags?: readonly string[] | undefined;
  }
}

const NONE: readonly never[] = Object.freeze([]);
const MOST_STALE = 1024;

export const tagsOf = (entity: Entity): readonly string[] => entity.rare?.tags ?? NONE;

export function checkedTags(tags: unknown, name: string): string[] {
  if (!Array.isArray(tags)) return refuse(name, 'a list of tags', tags);
  for (const tag of tags) if (typeof tag !== 'string' || tag === '') refuse(name, 'text that is not empty', tag);
  return [...new Set(tags)];
}

export function setTags(entity: Entity, tags: readonly string[]): void {
  const index = entity.live ? entity.engine?.part(TagIndex) : undefined;
  index?.remove(entity);
  if (entity.rare !== null || tags.length > 0) entity.extras.tags = tags.length > 0 ? tags : undefined;
  index?.add(entity);
}

export function setTag(entity: Entity, tag: string, has: boolean): void {
  const tags = tagsOf(entity);
  checkedTags([tag], has ? 'addTag: tag' : 'removeTag: tag');
  if (tags.includes(tag) !== has) setTags(entity, has ? [...tags, tag] : tags.filter((other) => other !== tag));
}

interface Group {
  readonly members: Set<Entity>;
  /** In the order of the scene; `null` after a change. */
  list: readonly Entity[] | null;
  tree: PointTree | null;
}

/** The live objects that have each tag. It is only an index: built at the first query, and dropped by a restore or a rewind. */
export class TagIndex {
  readonly #engine: Engine;
  #groups: Map<string, Group> | null = null;
  #feed: ChangeFeed | null = null;
  #removals = 0;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  forget(): void {
    this.#groups = null;
    this.#feed?.close();
    this.#feed = null;
  }

  add(entity: Entity): void {
    const groups = this.#groups;
    if (groups === null) return;
    for (const tag of tagsOf(entity)) {
      const group = groups.get(tag) ?? { members: new Set(), list: null, tree: null };
      groups.set(tag, group);
      group.members.add(entity);
      group.list = null;
      group.tree?.add(entity);
    }
  }

  remove(entity: Entity): void {
    for (const tag of tagsOf(entity)) {
      const group = this.#groups?.get(tag);
      if (!group?.members.delete(entity)) continue;
      group.list = null;
      group.tree?.remove(entity);
      if (group.members.size === 0) this.#groups?.delete(tag);
    }
    // A world that seldom queries would keep every removed object in its feed.
    if (this.#feed !== null && ++this.#removals > MOST_STALE) this.#catchUp();
  }

  count(tag: string): number {
    return this.#group(tag)?.members.size ?? 0;
  }

  /** Oldest first. */
  all(tag: string): readonly Entity[] {
    const group = this.#group(tag);
    if (group === undefined) return NONE;
    group.list ??= [...group.members].sort((a, b) => a.id - b.id);
    return group.list;
  }

  /** Of those equally near, the oldest. */
  nearest(tag: string, x: number, y: number, radius: number, but: Entity | null): Entity | null {
    const group = this.#group(tag);
    if (group === undefined) return null;
    this.#catchUp();
    group.tree ??= new PointTree(this.#engine, group.members);
    return group.tree.nearest(x, y, radius, but);
  }

  #group(tag: string): Group | undefined {
    if (this.#groups === null) {
      this.#groups = new Map();
      for (const entity of this.#engine.scene.entities.values()) if (entity.live) this.add(entity);
    }
    return this.#groups.get(tag);
  }

  #catchUp(): void {
    this.#feed ??= this.#engine.changes.openFeed();
    this.#feed.drain(this.#notice, true);
    this.#removals = 0;
  }

  readonly #notice = (entity: Entity, onlyFrames: boolean): void => {
    const tags = onlyFrames ? NONE : tagsOf(entity);
    for (let i = 0; i < tags.length; i++) this.#groups?.get(tags[i])?.tree?.moved(entity);
  };
}
