import { RECORD } from '../../kernel/internals.ts';
import type { Engine } from '../../scene/engine.ts';
import { Image, notRewoundOf, type RecordClass } from './image.ts';

/** An object or a path, which may be in any world, or in none. */
interface Resident {
  readonly engine: Engine | null;
}

/** The records that were met in one search. */
class Survey {
  readonly image = new Image();
  readonly residents: Resident[] = [];
  /** The indexes, in order, of the base's records that this holds newer values of. */
  readonly replaced: number[] = [];
}

const PLAIN: readonly unknown[] = [Object.prototype, Array.prototype, null];

/** All the records of a world at one moment: a base, which many moments share, and how this one differs from it. */
export class Moment {
  readonly #base: Survey;
  readonly #changes: Survey;

  constructor(base: Survey, changes: Survey) {
    this.#base = base;
    this.#changes = changes;
  }

  /** One of its objects or paths that has gone to another world, where a rewind must not reach. */
  emigrant(engine: Engine): Resident | undefined {
    return emigrantIn(this.#base, engine) ?? emigrantIn(this.#changes, engine);
  }

  putBack(): void {
    const base = this.#base.image;
    const { image, replaced } = this.#changes;
    for (let index = 0, next = 0; index < base.records.length; index++) {
      if (next < replaced.length && index === replaced[next]) next += 1;
      else base.putBack(index);
    }
    for (let index = 0; index < image.records.length; index++) image.putBack(index);
  }
}

const isAbroad = (home: Engine | null | undefined, engine: Engine): boolean => Boolean(home) && home !== engine;

function emigrantIn({ residents }: Survey, engine: Engine): Resident | undefined {
  return residents.find((resident) => isAbroad(resident.engine, engine));
}

/**
 * Finds a world's records by following their fields. It enters plain data, facades, behaviours, and the classes that
 * have `rewinds`. Finding is the costly part, so it keeps a base, and at later moments follows only what has changed.
 */
export class Records {
  readonly #engine: Engine;
  #base: Survey | null = null;
  #inBase = new Set<object>();
  #baseObjects = 0;
  /** The keys that were last seen for each class, or for plain objects with a certain first key. */
  readonly #likelyKeys = new Map<unknown, readonly string[] | undefined>();

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  note(): Moment {
    const engine = this.#engine;
    const roots = [engine, ...engine.features.each('records').flatMap((records) => records(engine))];
    const [changes, met] = [new Survey(), new Set<object>()];
    const base = this.#base;
    // A base that is mostly of what has gone, or lacks much that has come, saves nothing.
    if (base === null || engine.scene.entities.size * 2 < this.#baseObjects || emigrantIn(base, engine)) {
      this.#inBase = new Set();
      this.#likelyKeys.clear();
      this.#base = new Survey();
      this.#baseObjects = engine.scene.entities.size;
      this.#search(roots, this.#base, this.#inBase);
      return new Moment(this.#base, changes);
    }
    const { image } = base;
    for (let index = 0; index < image.records.length; index++) {
      if (image.holds(index)) continue;
      changes.replaced.push(index);
      const added = changes.image.add(image.records[index], image.keysAt(index));
      this.#follow(changes.image, added, roots, image.values, image.starts[index]);
    }
    this.#search(roots, changes, met);
    if (met.size > this.#inBase.size) this.#base = null;
    return new Moment(base, changes);
  }

  #search(pending: object[], { image, residents }: Survey, met: Set<object>): void {
    const inBase = this.#inBase;
    for (let value = pending.pop(); value !== undefined; value = pending.pop()) {
      if ((met !== inBase && inBase.has(value)) || met.size === met.add(value).size) continue;
      const prototype = Object.getPrototypeOf(value);
      const isPlain = PLAIN.includes(prototype);
      if (isPlain && Object.isFrozen(value)) {
        // It cannot change, but a typed array or an object of the scene in it can.
        for (const item of Array.isArray(value) ? value : fieldsOf(value)) {
          if (typeof item === 'object' && item !== null) pending.push(item);
        }
      } else if (isPlain || this.#enters(value, pending, residents)) {
        // Plain objects and facades may have getters, so their keys are looked at one by one.
        const isRecord = !isPlain && (prototype.constructor as RecordClass)?.rewinds === true;
        const index = image.add(value, isRecord ? this.#likelyKeys.get(prototype) : undefined);
        if (isRecord) this.#likelyKeys.set(prototype, image.keysAt(index));
        this.#follow(image, index, pending, image.values, -1);
      }
    }
  }

  #enters(instance: object, pending: object[], residents: Resident[]): boolean {
    const { [RECORD]: behind, owner } = instance as {
      [RECORD]?: object;
      owner?: { [RECORD]?: { behaviors?: object[] } };
    };
    const record = (behind ?? instance) as Partial<Resident> & { entity?: Resident | null };
    if ((record.constructor as RecordClass)?.rewinds) {
      const home =
        'world' in record && 'scene' in record ? (record as unknown as Engine) : (record.entity ?? record).engine;
      // The world's own facade holds nothing that a save does.
      if (isAbroad(home, this.#engine) || behind === this.#engine) return false;
      if (behind !== undefined) pending.push(behind);
      else if (Object.hasOwn(record, 'engine')) residents.push(record as Resident);
      return true;
    }
    if (instance instanceof Map || instance instanceof Set || ArrayBuffer.isView(instance)) return true;
    return Array.isArray(instance) || owner?.[RECORD]?.behaviors?.includes(instance) === true;
  }

  /** Lists the objects that a record of the image holds, but for those that `before` has in the same place. */
  #follow(image: Image, index: number, pending: object[], before: readonly unknown[], from: number): void {
    const { values, records, starts } = image;
    if (ArrayBuffer.isView(records[index])) return;
    const keys = image.keysAt(index);
    const kept = keys && notRewoundOf(records[index]);
    for (let at = starts[index], place = 0; at < values.length; at++, place++) {
      const value = values[at];
      if (typeof value !== 'object' || value === null || (from >= 0 && value === before[from + place])) continue;
      if (!kept?.includes((keys as string[])[place])) pending.push(value);
    }
  }
}

function fieldsOf(frozen: object): unknown[] {
  return Object.keys(frozen).map((key) => Object.getOwnPropertyDescriptor(frozen, key)?.value);
}
