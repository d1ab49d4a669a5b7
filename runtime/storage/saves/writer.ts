import type { FlowChart, Json } from '../../../flows/model.ts';
import { Clip } from '../../features/animation/clip.ts';
import { Flipbook } from '../../features/animation/flipbook.ts';
import { Path } from '../../features/paths/path.ts';
import { Sprite } from '../../features/sprites/sprite.ts';
import { TextSprite } from '../../features/sprites/text-sprite.ts';
import { Encoder } from '../../kernel/encoder.ts';
import { privateFieldsOf } from '../../kernel/instances.ts';
import { RECORD } from '../../kernel/internals.ts';
import { Table } from '../../kernel/saved-fields.ts';
import { SceneObject } from '../../objects/scene-object.ts';
import type { Engine } from '../../scene/engine.ts';
import { Entity } from '../../scene/entity.ts';
import { SpriteRecord } from '../../scene/sprite-record.ts';
import { Constants } from './constants.ts';
import type { SavedChart } from './format.ts';
import { Pipelines } from './pipelines.ts';

/** What the parts of a snapshot share while it is written: the encoder, the tables, and the two lists for the user. */
export class Writer {
  readonly engine: Engine;
  readonly encoder: Encoder;
  /** These three grow as references to things outside the scene are met. */
  readonly entities = new Table<Entity>();
  readonly paths = new Table<Path>();
  readonly looseSprites = new Table<SpriteRecord>();
  readonly charts = new Table<SavedChart>();
  readonly animations = new Table<Json>();
  readonly pipelines = new Pipelines();
  readonly restarted: string[] = [];
  readonly unsaved: string[] = [];
  /** A field that is the same as on these is left out. */
  readonly blanks = { entity: new SceneObject()[RECORD], image: new Sprite()[RECORD], text: new TextSprite()[RECORD] };
  readonly constants: Constants;
  readonly effectsRanks: ReadonlyMap<object, number>;
  readonly #chartIndexes = new Map<FlowChart, number>();

  constructor(engine: Engine, shared?: ReadonlySet<object>) {
    this.engine = engine;
    const live = [...engine.scene.entities.values()].filter((entity) => entity.live);
    this.effectsRanks = engine.behaviors.effectsRanks(live.flatMap((entity) => entity.behaviors));
    const lose = (place: string, what: string): void => void this.unsaved.push(`${place} holds ${what}`);
    this.constants = new Constants(engine);
    const referToFrozen = (value: object) => this.constants.referTo(value, (chart) => this.chartIndex(chart));
    this.encoder = new Encoder({ refer: (instance) => this.#refer(instance), referToFrozen, lose }, shared);
  }

  objectIndex(entity: Entity): number {
    return this.entities.indexOf(entity, () => entity);
  }

  pathIndex(path: Path): number {
    return this.paths.indexOf(path, () => path);
  }

  /** Reports an instance of a class that the game has derived from one of the runtime's. */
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
      index = this.charts.indexOf(text, () => ({ chart: JSON.parse(text) }));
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

  #spriteReference(spriteRecord: SpriteRecord): Record<string, Json> {
    const { entity } = spriteRecord;
    if (entity === null) return { index: this.looseSprites.indexOf(spriteRecord, () => spriteRecord) };
    return { object: this.objectIndex(entity), index: entity.sprites.indexOf(spriteRecord) };
  }

  #refer(instance: object): Json | undefined {
    const { [RECORD]: record, owner } = instance as { [RECORD]?: unknown; owner?: unknown };
    if (record === this.engine) return { $: 'world' };
    if (instance === this.engine.view.camera) return { $: 'camera' };
    if (instance instanceof Flipbook) {
      const animation = this.#refer(instance.animation);
      return animation && { $: 'flipbook', animation };
    }
    if (instance instanceof Path) return { $: 'path', index: this.pathIndex(instance) };
    if (record instanceof Entity && record.object === instance) return { $: 'object', index: this.objectIndex(record) };
    if (record instanceof SpriteRecord) return { $: 'sprite', ...this.#spriteReference(record) };
    if (record instanceof Clip && record.sprite) {
      return { $: 'animation', ...this.#spriteReference(record.sprite), name: record.name };
    }
    if (!(owner instanceof SceneObject)) return undefined;
    const index = owner[RECORD].behaviors.filter((each) => this.engine.behaviors.remember(each)).indexOf(instance);
    return index < 0 ? undefined : { $: 'behavior', object: this.objectIndex(owner[RECORD]), index };
  }
}
