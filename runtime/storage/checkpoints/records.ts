import { RECORD } from '../../kernel/internals.ts';
import { Action } from '../../scene/action.ts';
import { ActionStream } from '../../scene/action-stream.ts';
import { isStandIn } from '../../scene/behaviors.ts';
import { Engine } from '../../scene/engine.ts';
import { DataImage, dataKeysOf, type Thawed } from './data-image.ts';
import { type Patch, type RecordClass, RecordImage } from './record-image.ts';

/** An object or a path, which may be in any world, or in none. */
interface Resident {
  readonly engine: Engine | null;
  readonly name: string;
}

/** What was met in one search. */
class Survey {
  readonly records = new RecordImage();
  readonly data = new DataImage();
  readonly residents: Resident[] = [];

  /** One of its objects or paths that has gone to another world, where a rewind must not reach. */
  emigrant(engine: Engine): Resident | undefined {
    return this.residents.find((resident) => resident.engine !== null && resident.engine !== engine);
  }
}

/** All the records of a world at one moment: a base, which many moments share, and how this one differs from it. */
export class Moment {
  readonly base: Survey;
  patch: Patch = [];
  /** What the base lacks, and newer copies of the data that has the indexes `replaced` there. */
  readonly added = new Survey();
  replaced: number[] = [];

  constructor(base: Survey) {
    this.base = base;
  }

  emigrant(engine: Engine): Resident | undefined {
    return this.base.emigrant(engine) ?? this.added.emigrant(engine);
  }

  putBack(): void {
    const thawed: Thawed = new Map();
    this.base.data.thaw(thawed, this.replaced);
    this.added.data.thaw(thawed);
    this.base.records.putBack(this.patch);
    this.base.data.putBack(thawed, this.replaced);
    this.added.records.putBack();
    this.added.data.putBack(thawed);
    if (thawed.size > 0) for (const { records } of [this.base, this.added]) records.repoint(thawed);
  }
}

const LONG = 8;

const isRecord = (value: object): boolean => (value.constructor as RecordClass | undefined)?.rewinds === true;

function isBehavior(instance: { owner?: { [RECORD]?: { behaviors?: object[] } } }): boolean {
  return isStandIn(instance) || instance.owner?.[RECORD]?.behaviors?.includes(instance) === true;
}

const isCollection = (value: object): boolean =>
  Array.isArray(value) || value instanceof Map || value instanceof Set || ArrayBuffer.isView(value);

/**
 * Finds a world's records by following their fields. It enters plain data, facades, behaviours, and the classes that
 * have `rewinds`. Finding is the costly part, so it keeps a base, and at later moments follows only what has changed.
 */
export class Records {
  readonly #engine: Engine;
  #base: Survey | null = null;
  #inBase = new Set<object>();
  /** Actions come and go, and many lists hold each. A stamp on them is far quicker to test than a Set. */
  #baseStamp = Symbol();
  #baseObjects = 0;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  note(): Moment {
    const engine = this.#engine;
    const found = [engine, ...engine.features.each('records').flatMap((records) => records(engine))];
    const [base, met] = [this.#base, new Set<object>()];
    // A base that is mostly of what has gone, or lacks much that has come, saves nothing.
    if (base === null || engine.scene.entities.size * 2 < this.#baseObjects || base.emigrant(engine)) {
      this.#inBase = met;
      this.#base = new Survey();
      this.#baseObjects = engine.scene.entities.size;
      this.#search([...found, ...[...engine.scene.entities.values()].reverse()], this.#base, met);
      return new Moment(this.#base);
    }
    const moment = new Moment(base);
    moment.patch = base.records.changes(found);
    moment.replaced = base.data.copyChanged(moment.added.data, found);
    this.#search(found, moment.added, met);
    if (met.size > this.#inBase.size) this.#base = null;
    return moment;
  }

  #search(found: object[], { records, data, residents }: Survey, met: Set<object>): void {
    const inBase = this.#inBase;
    const stamp = Symbol();
    if (met === inBase) this.#baseStamp = stamp;
    // Long lists wait, so that each object's records are noted together, as they lie in memory.
    const long: object[] = [];
    while (found.length > 0 || long.length > 0) {
      if (found.length === 0) {
        data.add(long.pop() as object, found);
        continue;
      }
      const value = found.pop() as object;
      if (value instanceof Action) {
        if (value.noted === stamp || value.noted === this.#baseStamp) continue;
        value.noted = stamp;
        if (this.#isOurs(value.entity)) records.add(value as never, found);
        continue;
      }
      if ((met !== inBase && inBase.has(value)) || met.size === met.add(value).size) continue;
      const prototype = Object.getPrototypeOf(value);
      if (prototype === Object.prototype || prototype === Array.prototype || prototype === null) {
        // What is frozen cannot change, but a typed array or an object of the scene in it can.
        if (Object.isFrozen(value)) listContents(value, found);
        else if (Array.isArray(value) && value.length > LONG) long.push(value);
        else data.add(value, found);
      } else if (isRecord(value)) {
        if (!this.#isOurs(value)) continue;
        if (Object.hasOwn(value, 'engine')) residents.push(value as Resident);
        records.add(value as Record<string, unknown>, found);
      } else if (RECORD in value) {
        // The world's own facade holds nothing that a save does.
        const record = value[RECORD] as object;
        if (record === this.#engine || !this.#isOurs(record)) continue;
        found.push(record);
        data.add(value, found);
      } else if (value instanceof ActionStream) {
        // A part that has yet to start: its object or path may be in no scene, and its payload may be changed.
        listContents([value.entity, ...value.args], found);
      } else if (value instanceof Map && value.size > LONG) long.push(value);
      else if (isCollection(value) || isBehavior(value)) data.add(value, found);
    }
  }

  #isOurs(record: Partial<Resident> & { entity?: Resident | null }): boolean {
    const home = record instanceof Engine ? record : (record.entity ?? record).engine;
    return !home || home === this.#engine;
  }
}

function listContents(frozen: object, found: object[]): void {
  const items = Array.isArray(frozen) ? frozen : dataKeysOf(frozen).map((key) => Reflect.get(frozen, key));
  for (const item of items) if (typeof item === 'object' && item !== null) found.push(item);
}
