import type { Engine } from '../core/engine.ts';
import { type Box, boxesMeet } from '../math/geometry.ts';
import type { ChangeFeed } from '../scene/changes.ts';
import type { Entity } from '../scene/entity.ts';
import type { SpriteBody } from '../sprites/sprite-body.ts';
import { boundsOf } from './shapes.ts';

const SMALLEST_CELL = 32;
const MOST_STALE = 1024;

/** A sprite's place in the index. */
interface Entry extends Box {
  readonly sprite: SpriteBody;
  grid: Grid | null;
  key: number;
  /** Its index in its cell. */
  slot: number;
}

/** The sprites of one layer that are no larger than one cell, each in the cell that holds its top left corner. */
interface Grid {
  readonly layer: number;
  readonly cellSize: number;
  readonly cells: Map<number, Entry[]>;
}

/** Distant cells may share a key, which costs only a failed box test. It stays a small integer, which maps hash fast. */
const KEY_SPAN = 0x8000;
function keyOf(column: number, row: number): number {
  return ((column & (KEY_SPAN - 1)) << 15) | (row & (KEY_SPAN - 1));
}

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
  query(layer: number, area: Box): SpriteBody[] {
    this.#refresh();
    const found: SpriteBody[] = [];
    const search = (cell: Entry[] | undefined): void => {
      if (cell === undefined) return;
      for (const entry of cell) if (boxesMeet(entry, area) && entry.sprite.entity?.live) found.push(entry.sprite);
    };
    for (const { cellSize, cells } of this.#grids.get(layer) ?? []) {
      const left = Math.floor(area.minX / cellSize) - 1;
      const top = Math.floor(area.minY / cellSize) - 1;
      const columns = Math.floor(area.maxX / cellSize) - left + 1;
      const rows = Math.floor(area.maxY / cellSize) - top + 1;
      if (columns * rows <= Math.min(cells.size, KEY_SPAN)) {
        for (let column = 0; column < columns; column++) {
          for (let row = 0; row < rows; row++) search(cells.get(keyOf(left + column, top + row)));
        }
      } else for (const cell of cells.values()) search(cell);
    }
    return found;
  }

  #refresh(): void {
    this.#feed ??= this.#engine.changes.openFeed();
    this.#feed.drain(this.#update);
    this.#removals = 0;
  }

  /** Without this, a world that seldom queries would keep every removed object in its feed. */
  noteRemoval(): void {
    if (this.#feed !== null && ++this.#removals > Math.max(MOST_STALE, this.#entries.size)) this.#refresh();
  }

  readonly #update = (entity: Entity): void => {
    const sprites = entity.engine === this.#engine && !entity.template ? entity.sprites : [];
    let entries = this.#entries.get(entity) ?? [];
    if (entries.length !== sprites.length || entries.some((entry, i) => entry.sprite !== sprites[i])) {
      for (const entry of entries) leaveCell(entry);
      entries = sprites.map((sprite) => ({ minX: 0, minY: 0, maxX: 0, maxY: 0, sprite, grid: null, key: 0, slot: 0 }));
      if (entries.length === 0) this.#entries.delete(entity);
      else this.#entries.set(entity, entries);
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
    const key = keyOf(Math.floor(minX / cellSize), Math.floor(minY / cellSize));
    if (entry.grid?.cellSize === cellSize && entry.grid.layer === layer && entry.key === key) return;

    leaveCell(entry);
    const grid = this.#grid(layer, cellSize);
    const cell = grid.cells.get(key) ?? [];
    if (cell.length === 0) grid.cells.set(key, cell);
    entry.grid = grid;
    entry.key = key;
    entry.slot = cell.push(entry) - 1;
  }

  #grid(layer: number, cellSize: number): Grid {
    const grids = this.#grids.get(layer) ?? [];
    let grid = grids.find((candidate) => candidate.cellSize === cellSize);
    if (grid === undefined) {
      grid = { layer, cellSize, cells: new Map() };
      this.#grids.set(layer, [...grids, grid]);
    }
    return grid;
  }
}

function leaveCell(entry: Entry): void {
  const cell = entry.grid?.cells.get(entry.key);
  if (cell === undefined) return;
  const last = cell.pop() as Entry;
  if (last !== entry) {
    cell[entry.slot] = last;
    last.slot = entry.slot;
  }
  if (cell.length === 0) entry.grid?.cells.delete(entry.key);
  entry.grid = null;
}
