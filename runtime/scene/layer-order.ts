import type { Entity } from './entity.ts';
import type { SpriteRecord } from './sprite-record.ts';

/** Sprites are kept in runs of about this many, so that an insertion shifts few. */
const RUN = 256;
/** The least gap between orders, as a part of the greatest order: well above what rounding takes. */
const LEAST_GAP = 1e-13;

/** Which sprite is in front of which inside each layer, before any sorting. */
export class DrawingOrder {
  static readonly rewinds = true;
  /** The last place that was given out. */
  count = 0;
  /** Only for the layers in which a game has asked for a sprite's place. */
  readonly layers = new Map<number, LayerOrder>();
  readonly #entities: ReadonlyMap<number, Entity>;

  constructor(entities: ReadonlyMap<number, Entity>) {
    this.#entities = entities;
  }

  /** Hindmost first. */
  spritesIn(layer: number): SpriteRecord[] {
    const sprites = [...this.#entities.values()].flatMap((entity) => entity.sprites);
    return sprites.filter((sprite) => sprite.layer === layer).sort((a, b) => a.order - b.order);
  }
}

/** The sprites of one layer by their `order`, hindmost first. It is made when a game first asks for a place in the layer. */
export class LayerOrder {
  static readonly rewinds = true;
  readonly #order: DrawingOrder;
  readonly #layer: number;
  private readonly runs: SpriteRecord[][] = [];
  private size = 0;

  private constructor(order: DrawingOrder, layer: number) {
    this.#order = order;
    this.#layer = layer;
    order.layers.set(layer, this);
    for (const spriteRecord of order.spritesIn(layer)) this.insert(spriteRecord, this.size);
  }

  /** Undefined for a sprite that is in no scene. */
  static of(spriteRecord: SpriteRecord): LayerOrder | undefined {
    const order = spriteRecord.entity?.engine?.scene.order;
    return order && (order.layers.get(spriteRecord.layer) ?? new LayerOrder(order, spriteRecord.layer));
  }

  indexOf(spriteRecord: SpriteRecord): number {
    let before = 0;
    for (const run of this.runs) {
      const at = run[run.length - 1].order >= spriteRecord.order ? run.indexOf(spriteRecord) : -1;
      if (at >= 0) return before + at;
      before += run.length;
    }
    return -1;
  }

  /** Lists a sprite whose `order` suits that index already. */
  insert(spriteRecord: SpriteRecord, index: number): void {
    const runs = this.runs;
    if (runs.length === 0) runs.push([]);
    const [run, at] = this.#find(Math.min(index, this.size));
    runs[run].splice(at, 0, spriteRecord);
    if (runs[run].length > 2 * RUN) runs.splice(run + 1, 0, runs[run].splice(RUN));
    this.size += 1;
    spriteRecord.layerOrder = this;
  }

  remove(spriteRecord: SpriteRecord): void {
    const [run, at] = this.#find(this.indexOf(spriteRecord));
    this.runs[run].splice(at, 1);
    if (this.runs[run].length === 0) this.runs.splice(run, 1);
    spriteRecord.layerOrder = null;
    // A restore empties the scene, and fills it again without telling anyone.
    if (--this.size === 0) this.#order.layers.delete(this.#layer);
  }

  /** Gives a sprite an index among the others, and an `order` between those of its new neighbours. */
  move(spriteRecord: SpriteRecord, index: number): void {
    if (this.size === 1) return;
    const at = Math.min(Math.floor(index), this.size - 1);
    this.remove(spriteRecord);
    this.insert(spriteRecord, at);
    const { count: orderCount } = this.#order;
    // Where there is no room, it spreads out ever more neighbours. Asking more room of more of them makes that rare.
    for (let reach = 0; ; reach = reach * 2 + 1) {
      const first = Math.max(at - reach, 0);
      const count = Math.min(at + reach + 1, this.size) - first;
      const low = first === 0 ? -orderCount - 1 : this.#at(first - 1).order;
      const high = first + count === this.size ? orderCount + 1 : this.#at(first + count).order;
      const gap = (high - low) / (count + 1);
      if (gap < count * orderCount * LEAST_GAP && count < this.size) continue;
      for (let i = 0; i < count; i++) {
        const moved = this.#at(first + i);
        moved.order = low + gap * (i + 1);
        moved.changed();
      }
      return;
    }
  }

  #at(index: number): SpriteRecord {
    const [run, at] = this.#find(index);
    return this.runs[run][at];
  }

  #find(index: number): [run: number, at: number] {
    const runs = this.runs;
    let [run, at] = [0, index];
    while (run < runs.length - 1 && at >= runs[run].length) at -= runs[run++].length;
    return [run, at];
  }
}
