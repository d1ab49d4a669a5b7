import type { FlowChart, Json } from '../../../flows/model.ts';
import { Encoder } from '../../kernel/encoder.ts';
import { privateFieldsOf } from '../../kernel/instances.ts';
import { RECORD } from '../../kernel/internals.ts';
import { Parts } from '../../kernel/parts.ts';
import { Table } from '../../kernel/saved-fields.ts';
import { EMPTY_STATE } from '../../kernel/state.ts';
import type { Action } from '../../scene/action.ts';
import { noteScheduledWork } from '../../scene/effects.ts';
import type { Engine } from '../../scene/engine.ts';
import { Entity } from '../../scene/entity.ts';
import { isSceneObject, newEntity } from '../../scene/object-class.ts';
import type { SaveWriter } from '../../scene/stored.ts';
import { Constants } from './constants.ts';
import { effectsRanksIn } from './effects.ts';
import type { SavedChart } from './format.ts';
import { Pipelines } from './pipelines.ts';

/** What the parts of a snapshot share while it is written: the encoder, the tables, and the two lists for the user. */
export class Writer extends Parts<SaveWriter> implements SaveWriter {
  readonly engine: Engine;
  readonly encoder: Encoder;
  readonly keys: Record<string, unknown> = {};
  /** It grows as references to objects outside the scene are met. */
  readonly entities = new Table<Entity>();
  readonly charts = new Table<SavedChart>();
  readonly pipelines = new Pipelines();
  readonly restarted: string[] = [];
  readonly unsaved: string[] = [];
  /** A field that is the same as on this is left out. */
  readonly blank = newEntity();
  readonly constants: Constants;
  readonly effectsRanks: ReadonlyMap<object, number>;
  readonly #parked = new Table<null>();
  readonly #lists = new Map<string, Table<null>>();
  readonly #unwritten: (() => void)[] = [];
  readonly #chartIndexes = new Map<FlowChart, number>();

  constructor(engine: Engine, shared?: ReadonlySet<object>, dry = false) {
    super();
    this.engine = engine;
    for (const key of engine.features.each('savedKeys').flat()) this.keys[key] = [];
    noteScheduledWork(engine);
    this.effectsRanks = effectsRanksIn(engine);
    const lose = (place: string, what: string): void => void this.unsaved.push(`${place} holds ${what}`);
    this.constants = new Constants(engine);
    const referToFrozen = (value: object) =>
      value === EMPTY_STATE ? { $: 'emptyState' } : this.constants.referTo(value, (chart) => this.chartIndex(chart));
    this.encoder = new Encoder({ refer: (instance) => this.#refer(instance), referToFrozen, lose, dry }, shared);
  }

  objectIndex(entity: Entity): number {
    return this.entities.indexOf(entity, () => entity);
  }

  idOf(action: Action): number {
    return action.phase === 'parked' ? -1 - this.#parked.indexOf(action, () => null) : action.order;
  }

  indexIn(list: string, thing: unknown, write: () => unknown): number {
    const table = this.#lists.get(list) ?? new Table();
    this.#lists.set(list, table);
    return table.indexOf(thing, () => {
      this.#unwritten.push(() => (this.keys[list] as unknown[]).push(write()));
      return null;
    });
  }

  /** Writes what `indexIn` has been given since the last call. */
  writeLists(): void {
    for (const write of this.#unwritten) write();
    this.#unwritten.length = 0;
  }

  noteSubclass(instance: object, Base: { prototype: object; name: string }, place: string): void {
    if (Object.getPrototypeOf(instance) === Base.prototype) return;
    this.unsaved.push(`${place}: its class, ${instance.constructor?.name}; it comes back as a plain ${Base.name}`);
  }

  notePrivateFields(instance: object, place: string): void {
    const names = privateFieldsOf(instance);
    if (names.length > 0) this.unsaved.push(`${place}: its private ${names.join(', ')}`);
  }

  /** A chart that many objects use is stored once, whether or not they share its data. */
  chartIndex(chart: FlowChart): number {
    let index = this.#chartIndexes.get(chart);
    if (index === undefined) {
      const text = JSON.stringify(chart);
      index = this.charts.indexOf(text, () => {
        const needs = this.engine.flows.replacementsIn(chart);
        return { chart: JSON.parse(text), ...(needs.length > 0 && { needs }) };
      });
      this.#chartIndexes.set(chart, index);
    }
    return index;
  }

  /** The custom fields of an object, sprite or animation, if it has any. */
  properties(holder: object, place: string, skip?: (key: string, value: unknown) => boolean): { properties?: Json } {
    const isLeftOut = (key: string | symbol, value: unknown) =>
      typeof key === 'symbol' ? key === RECORD : skip?.(key, value) === true;
    const properties = this.encoder.fields(holder, `${place}: this`, isLeftOut);
    return Object.keys(properties as object).length === 0 ? {} : { properties };
  }

  #refer(instance: object): Json | undefined {
    const { [RECORD]: record, owner } = instance as { [RECORD]?: unknown; owner?: unknown };
    if (record === this.engine) return { $: 'world' };
    if (record instanceof Entity && record.object === instance) return { $: 'object', index: this.objectIndex(record) };
    const known = this.engine.features.first('refer', (refer) => refer(instance, this));
    if (known !== undefined || !isSceneObject(owner)) return known;
    const index = owner[RECORD].behaviors.filter((each) => this.engine.behaviors.remember(each)).indexOf(instance);
    return index < 0 ? undefined : { $: 'behavior', object: this.objectIndex(owner[RECORD]), index };
  }
}
