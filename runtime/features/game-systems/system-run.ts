import { didYouMean } from '../../../flows/suggest.ts';
import { deepCopy } from '../../kernel/copy.ts';
import { checkedData, DataReader, longForm } from '../../kernel/data-spec.ts';
import { RECORD } from '../../kernel/internals.ts';
import { finite, refuse } from '../../kernel/require.ts';
import type { SceneObject } from '../../objects/scene-object.ts';
import type { Engine } from '../../scene/engine.ts';
import { Entity } from '../../scene/entity.ts';
import type { World } from '../../world.ts';
import type { Sprite } from '../sprites/sprite.ts';
import { spriteRecordOf } from '../sprites/sprite-base.ts';
import type { SpriteKind, SystemContext, SystemDefinition } from './definition.ts';
import { claimData } from './object-keys.ts';

/** The files that a world has been given, for its systems to read. */
export class GameFiles {
  readonly byName = new Map<string, Uint8Array>();

  add(files: Readonly<Record<string, Uint8Array | string>>): void {
    for (const [name, file] of Object.entries(files)) {
      const bytes = typeof file === 'string' ? new TextEncoder().encode(file) : file;
      this.byName.set(name, bytes instanceof Uint8Array ? bytes : refuse(`files: "${name}"`, 'bytes or text', file));
    }
  }

  /** Why a file cannot be read, if it cannot. */
  lack(name: string): string | undefined {
    if (this.byName.has(name)) return undefined;
    return `the world has no file named "${name}"${didYouMean(name, this.byName.keys()) || ': give it in `files`'}`;
  }
}

interface Member {
  readonly entity: Entity;
  readonly object: SceneObject;
  readonly data: unknown;
  /** Where it was as the motion phase began. */
  fromX: number;
  fromY: number;
}

type StepHook = 'afterInput' | 'afterMotion' | 'afterUpdate' | 'loaded';

/** One system in one world. It is the context of its hooks, and calls them so that an error stops nothing else. */
export class SystemRun implements SystemContext {
  static readonly rewinds = true;
  static readonly notRewound = ['resource'];
  readonly world: World;
  state: object;
  settings: unknown;
  resource: unknown;
  readonly #definition: SystemDefinition;
  readonly #engine: Engine;
  private readonly members = new Map<Entity, Member>();
  /** Never edited, so that a hook may add and remove objects while it walks them. */
  private sorted: readonly Member[] | null = null;
  readonly #placement = {
    object: null as unknown as SceneObject,
    data: null as unknown,
    from: { x: 0, y: 0 },
    to: { x: 0, y: 0 },
  };

  constructor(engine: Engine, definition: SystemDefinition) {
    this.world = engine.world;
    this.#engine = engine;
    this.#definition = definition;
    this.state = deepCopy(definition.state ?? {});
    this.settings = firstSettings(definition);
    this.resource = definition.create?.(this.world);
  }

  /** For tools. */
  get definition(): SystemDefinition {
    return this.#definition;
  }

  get objects(): readonly Member[] {
    this.sorted ??= [...this.members.values()].sort((a, b) => a.entity.id - b.entity.id);
    return this.sorted;
  }

  get events(): NonNullable<SystemDefinition['events']> {
    return this.#definition.events ?? {};
  }

  spriteKind(type: string): SpriteKind | undefined {
    const { sprites = {} } = this.#definition;
    return Object.hasOwn(sprites, type) ? sprites[type] : undefined;
  }

  // These are fields, so that a hook can take them out of its context.

  readonly stepSeconds = (object?: SceneObject<object>): number => {
    const clock = object === undefined ? this.#engine.clock('main') : entityOf(object, 'stepSeconds').clock;
    return clock?.moved ? clock.scale / this.#engine.stepsPerSecond : 0;
  };

  readonly dataOf = (object: SceneObject<object>): unknown => claimData(entityOf(object, 'dataOf'), this.#definition);

  readonly fieldsOf = (sprite: Sprite): Record<string, unknown> | undefined => {
    const { custom } = spriteRecordOf(sprite, 'fieldsOf: sprite');
    const isOwn = custom !== null && this.spriteKind(custom.type) !== undefined;
    if (isOwn) sprite[RECORD].prepare(this.#engine);
    return isOwn ? (sprite[RECORD].custom?.data as Record<string, unknown>) : undefined;
  };

  readonly setData = (object: SceneObject<object>, given: unknown): void => {
    const entity = entityOf(object, 'setData');
    const { name, object: spec } = this.#definition;
    if (spec === undefined) throw new Error(`setData: the system "${name}" has no data on objects`);
    const data = given === undefined ? undefined : checkedData(spec, given, name, `setData: object "${entity.label}"`);
    entity.call(() => {
      this.remove(entity);
      const { extras } = entity;
      delete extras.unclaimed?.[name];
      extras.systemData = { ...extras.systemData, [name]: data };
      if (data === undefined) delete extras.systemData[name];
      if (entity.live && entity.engine === this.#engine) this.add(entity);
    });
  };

  readonly readFile = (name: string): Uint8Array => {
    const files = this.#engine.part(GameFiles);
    const lack = files.lack(name);
    if (lack !== undefined) throw new Error(`readFile: ${lack}`);
    return files.byName.get(name) as Uint8Array;
  };

  /** Lists an object if it has data, and tells nobody. */
  list(entity: Entity): Member | undefined {
    const data = claimData(entity, this.#definition);
    if (data === undefined) return undefined;
    const member = { entity, object: entity.object, data, fromX: entity.x, fromY: entity.y };
    this.members.set(entity, member);
    this.sorted = null;
    return member;
  }

  forgetObjects(): void {
    this.members.clear();
    this.sorted = null;
  }

  add(entity: Entity): void {
    this.#tell('added', this.list(entity));
  }

  remove(entity: Entity): void {
    const member = this.members.get(entity);
    if (this.members.delete(entity)) this.sorted = null;
    this.#tell('removed', member);
  }

  call(hook: StepHook): void {
    const { queue } = this.#engine;
    queue.depth += 1;
    try {
      this.#definition[hook]?.(this);
    } catch (error) {
      this.#engine.fault(error, `${this.#definition.name}.${hook}`);
    }
    queue.depth -= 1;
    // The charts of a scene that is loading wait for all of it.
    if (hook !== 'loaded') queue.flush();
  }

  notePlaces(): void {
    const { objects } = this;
    for (let i = 0; i < objects.length; i++) {
      objects[i].fromX = objects[i].entity.x;
      objects[i].fromY = objects[i].entity.y;
    }
  }

  placeObjects(): void {
    const { objects } = this;
    const placement = this.#placement;
    const { from, to } = placement;
    for (let i = 0; i < objects.length; i++) {
      const { entity, object, data, fromX, fromY } = objects[i];
      if (this.members.get(entity) !== objects[i]) continue;
      const { x, y } = entity;
      placement.object = object;
      placement.data = data;
      from.x = fromX;
      from.y = fromY;
      to.x = x;
      to.y = y;
      try {
        this.#definition.place?.(this, placement);
        if (to.x !== x || to.y !== y) entity.placeQuietly(finite(to.x, 'to.x'), finite(to.y, 'to.y'));
      } catch (error) {
        this.#engine.fault(error, `${this.#definition.name}.place`, entity);
      }
    }
  }

  #tell(hook: 'added' | 'removed', member: Member | undefined): void {
    if (member === undefined) return;
    const { entity, object, data } = member;
    this.#engine.guard(entity, `${this.#definition.name}.${hook}`, () =>
      this.#definition[hook]?.(this, object, data as never),
    );
  }
}

export function firstSettings({ name, scene }: SystemDefinition): unknown {
  return scene && new DataReader().read({ ...longForm(scene), optional: true }, undefined, [name]);
}

function entityOf(object: SceneObject<object>, method: string): Entity {
  return object?.[RECORD] instanceof Entity ? object[RECORD] : refuse(`${method}: object`, 'a SceneObject', object);
}

/** The systems of a world, by name, in the order in which they were added. */
export class SystemRuns {
  readonly byName = new Map<string, SystemRun>();
}
