import type { Box } from '../../kernel/math/geometry.ts';
import { boundsOf } from '../../kernel/math/shapes.ts';
import type { ChangeFeed } from '../../scene/changes.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import type { SpriteRecord } from '../../scene/sprite-record.ts';
import { type Entry, Grid } from './grid.ts';

const SMALLEST_CELL = 32;
const MOST_STALE = 1024;
const NONE: readonly never[] = Object.freeze([]);

function entryFor(sprite: SpriteRecord): Entry {
  return { sprite, grid: null, column: 0, row: 0, before: null, after: null, minX: 0, minY: 0, maxX: 0, maxY: 0 };
}

const isLive = (sprite: SpriteRecord): boolean => sprite.entity?.live === true;

/** Finds sprites by area, on grids of doubling cell size. It is built at the first query, and updated at later ones. */
export class SpatialIndex {
  readonly #engine: Engine;
  readonly #grids = new Map<number, Grid[]>();
  readonly #entries = new Map<Entity, Entry[]>();
  #feed: ChangeFeed | null = null;
  #removals = 0;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** The ids of the layers that hold, or have held, a sprite. */
  layers(): number[] {
    this.#refresh();
    return [...this.#grids.keys()];
  }

  /** The sprites of live objects whose boxes touch the area, in no set order. */
  query(layer: number, area: Box): SpriteRecord[] {
    this.#refresh();
    const found: SpriteRecord[] = [];
    for (const grid of this.#grids.get(layer) ?? NONE) grid.search(area, found);
    return found.every(isLive) ? found : found.filter(isLive);
  }

  /** Without this, a world that seldom queries would keep every removed object in its feed. */
  noteRemoval(): void {
    if (this.#feed !== null && ++this.#removals > Math.max(MOST_STALE, this.#entries.size)) this.#refresh();
  }

  #refresh(): void {
    this.#feed ??= this.#engine.changes.openFeed();
    this.#feed.drain(this.#update);
    this.#removals = 0;
  }

  readonly #update = (entity: Entity): void => {
    const sprites = entity.engine === this.#engine && !entity.template ? entity.sprites : NONE;
    let entries: readonly Entry[] = this.#entries.get(entity) ?? NONE;
    if (entries.length !== sprites.length || entries.some((entry, i) => entry.sprite !== sprites[i])) {
      for (const entry of entries) entry.grid?.remove(entry);
      entries = sprites.map(entryFor);
      if (entries.length === 0) this.#entries.delete(entity);
      else this.#entries.set(entity, entries as Entry[]);
    }
    for (const entry of entries) this.#place(entry);
  };

  #place(entry: Entry): void {
    const { minX, minY, maxX, maxY } = boundsOf(entry.sprite.rectangle());
    entry.minX = minX;
    entry.minY = minY;
    entry.maxX = maxX;
    entry.maxY = maxY;
    let cellSize = SMALLEST_CELL;
    while (cellSize < Math.max(maxX - minX, maxY - minY)) cellSize *= 2;
    const { layer } = entry.sprite;
    const { grid } = entry;
    (grid?.cellSize === cellSize && grid.layer === layer ? grid : this.#grid(layer, cellSize)).place(entry);
  }

  #grid(layer: number, cellSize: number): Grid {
    const grids = this.#grids.get(layer) ?? NONE;
    let grid = grids.find((candidate) => candidate.cellSize === cellSize);
    if (grid === undefined) {
      grid = new Grid(layer, cellSize);
      this.#grids.set(layer, [...grids, grid]);
    }
    return grid;
  }
}
