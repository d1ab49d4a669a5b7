import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';

const LEAF = 8;

/**
 * A k-d tree of where some objects were when it was built. They may drift: a search widens by the farthest that any has,
 * and compares present positions. Those that jump or come later are searched one by one, until it pays to build anew.
 */
export class PointTree {
  readonly #engine: Engine;
  readonly #members: ReadonlySet<Entity>;
  /** In the order of the tree. One that has left it leaves `null`. */
  #entities: (Entity | null)[] = [];
  readonly #indexes = new Map<Entity, number>();
  /** For each: where its position is in the scene's columns, or -1; and x and y as they were. */
  #at = new Int32Array(0);
  #filed = new Float64Array(0);
  readonly #strays = new Set<Entity>();
  #drift = 0;
  /** About the distance between neighbours. A wider search would find too many. */
  #mostDrift = 0;
  #checkedAt = -1;
  // The search in progress.
  #x = 0;
  #y = 0;
  #but: Entity | null = null;
  #best: Entity | null = null;
  #least = 0;

  constructor(engine: Engine, members: ReadonlySet<Entity>) {
    this.#engine = engine;
    this.#members = members;
    this.#build();
  }

  add(entity: Entity): void {
    this.#strays.add(entity);
  }

  remove(entity: Entity): void {
    const index = this.#indexes.get(entity);
    this.#strays.delete(entity);
    if (index === undefined) return;
    this.#indexes.delete(entity);
    this.#entities[index] = null;
    this.#at[index] = -1;
  }

  /** For a change outside the motion phase, or that no table made. */
  moved(entity: Entity): void {
    const index = this.#indexes.get(entity);
    if (index !== undefined) this.#check(index, this.#engine.scene.columns.values);
  }

  nearest(x: number, y: number, radius: number, but: Entity | null): Entity | null {
    const { motionCount, scene } = this.#engine;
    if (this.#checkedAt !== motionCount) {
      this.#checkedAt = motionCount;
      for (let index = 0; index < this.#at.length; index++) this.#check(index, scene.columns.values);
    }
    const { size } = this.#members;
    if (this.#strays.size > LEAF + Math.sqrt(size) / 4 || this.#entities.length > 2 * size + LEAF) this.#build();
    this.#x = x;
    this.#y = y;
    this.#but = but;
    this.#best = null;
    this.#least = radius * radius;
    this.#search(0, this.#entities.length, 0, scene.columns.values);
    for (const entity of this.#strays) this.#consider(entity, entity.x, entity.y);
    return this.#best;
  }

  #check(index: number, values: Float64Array): void {
    const at = this.#at[index];
    if (at < 0) return;
    const filed = this.#filed;
    const drift = Math.max(Math.abs(values[at] - filed[2 * index]), Math.abs(values[at + 1] - filed[2 * index + 1]));
    if (drift <= this.#drift) return;
    if (drift <= this.#mostDrift) this.#drift = drift;
    else {
      const entity = this.#entities[index] as Entity;
      this.remove(entity);
      this.add(entity);
    }
  }

  #search(from: number, to: number, axis: number, values: Float64Array): void {
    const isLeaf = to - from <= LEAF;
    const middle = (from + to) >> 1;
    for (let index = isLeaf ? from : middle; index < (isLeaf ? to : middle + 1); index++) {
      const at = this.#at[index];
      if (at >= 0) this.#consider(this.#entities[index] as Entity, values[at], values[at + 1]);
    }
    if (isLeaf) return;
    const side = (axis === 0 ? this.#x : this.#y) - this.#filed[2 * middle + axis];
    this.#search(side < 0 ? from : middle + 1, side < 0 ? middle : to, 1 - axis, values);
    // A little less, so that rounding cannot hide a tie.
    const gap = Math.abs(side) * 0.999_999 - this.#drift * 1.000_001;
    if (gap > 0 && gap * gap > this.#least) return;
    this.#search(side < 0 ? middle + 1 : from, side < 0 ? to : middle, 1 - axis, values);
  }

  #consider(entity: Entity, x: number, y: number): void {
    const squared = (x - this.#x) * (x - this.#x) + (y - this.#y) * (y - this.#y);
    if (squared > this.#least || entity === this.#but) return;
    if (squared === this.#least && this.#best !== null && this.#best.id < entity.id) return;
    this.#least = squared;
    this.#best = entity;
  }

  #build(): void {
    const { values } = this.#engine.scene.columns;
    const members = [...this.#members];
    const places = Int32Array.from(members, (entity) => entity.at);
    const order = Int32Array.from(members.keys());
    const spans: number[] = [];
    const split = (from: number, to: number, axis: number): void => {
      const coordinate = (index: number): number => values[places[order[index]] + axis];
      if (to - from <= LEAF) {
        if (to - from > 1) spans.push(Math.abs(coordinate(from) - coordinate(to - 1)));
        return;
      }
      const middle = (from + to) >> 1;
      select(order, from, to - 1, middle, coordinate);
      split(from, middle, 1 - axis);
      split(middle + 1, to, 1 - axis);
    };
    split(0, members.length, 0);
    this.#entities = Array.from(order, (index) => members[index]);
    this.#at = order.map((index) => places[index]);
    this.#filed = new Float64Array(2 * members.length);
    for (const [index, at] of this.#at.entries()) {
      this.#filed[2 * index] = values[at];
      this.#filed[2 * index + 1] = values[at + 1];
      this.#indexes.set(this.#entities[index] as Entity, index);
    }
    this.#strays.clear();
    this.#drift = 0;
    this.#mostDrift = 1.5 * (Float64Array.from(spans).sort()[spans.length >> 1] ?? Infinity);
  }
}

/** Rearranges a part of `order`, both ends included, so that none before `rank` is greater and none after it is less. */
function select(order: Int32Array, first: number, last: number, rank: number, keyAt: (index: number) => number): void {
  for (let [low, high] = [first, last]; low < high; ) {
    const pivot = keyAt((low + high) >> 1);
    let [left, right] = [low, high];
    while (left <= right) {
      while (keyAt(left) < pivot) left += 1;
      while (keyAt(right) > pivot) right -= 1;
      if (left > right) break;
      const swapped = order[left];
      order[left++] = order[right];
      order[right--] = swapped;
    }
    if (rank > right && rank < left) return;
    if (rank <= right) high = right;
    else low = left;
  }
}
