import type { FlowFunction } from '../../flows/expressions/own-functions.ts';
import type { Json } from '../../flows/model.ts';
import type { NodeKind } from '../../flows/nodes/define-node.ts';
import type { KeyPath } from '../../flows/problem.ts';
import type { Activity } from '../../flows/runner/activity.ts';
import type { Fields } from '../kernel/encoded-values.ts';
import type { Versions } from '../kernel/outline.ts';
import type { Entries } from '../kernel/shapes.ts';
import type { Watcher } from './action.ts';
import type { StreamKind } from './action-stream.ts';
import type { BehaviorClass } from './define-behavior.ts';
import type { Engine } from './engine.ts';
import type { Entity, Extras } from './entity.ts';
import type { CoreObjectData } from './object-data.ts';
import type { CoreSceneData, SceneCheck } from './scene-data.ts';
import type { SpriteRecord } from './sprite-record.ts';
import type { ActionForms, Digest, SaveReader, SaveWriter } from './stored.ts';

/** Called in each step, in this order. */
interface StepHooks {
  /** The clocks have moved, and no handler has run yet. */
  beginStep(engine: Engine): void;
  /** After each input, once all have heard it. */
  heardInput(engine: Engine): void;
  afterInput(engine: Engine): void;
  beforeMotion(engine: Engine): void;
  /** Everything has moved, and nobody has been told: the last word on where objects are. */
  place(engine: Engine): void;
  /** Positions are final for this phase. */
  settle(engine: Engine): void;
  /** The events of the motion phase have been delivered. */
  afterMotion(engine: Engine): void;
  afterUpdate(engine: Engine): void;
  endStep(engine: Engine): void;
  /** All of the step's events have been delivered. */
  afterStep(engine: Engine): void;
}

interface WorldHooks {
  /** Built-in kinds, which give way to a game's own. */
  readonly nodes: readonly NodeKind[];
  /** What the built-in functions of flows/expressions/scene-functions.ts do. */
  readonly functions: readonly FlowFunction[];
  readonly behaviors: readonly BehaviorClass[];
  /** Throws if an input of its own has a payload that it could not use. */
  checkInput(name: string, data: Record<string, unknown>): void;
  /** Returns true if the input is its own, and so is no broadcast. */
  takeInput(engine: Engine, name: string, data: unknown): boolean | undefined;
  /** Before `world.clear` removes the objects. What it returns is called after that. */
  clear(engine: Engine): (() => void) | undefined;
  dispose(engine: Engine): void;
}

/** An object's life, in order. A template gets no `start` or `halt`, and a restored object no `enter` or `start`. */
interface LifeHooks {
  /** Throws if the object needs something that the world lacks. */
  prepare(entity: Entity, engine: Engine): void;
  enter(entity: Entity, engine: Engine): void;
  /** Before its actions begin. */
  start(entity: Entity, engine: Engine): void;
  /** It is no longer live, and none of its handlers has heard yet. Only for an object that has extras. */
  retire(entity: Entity, engine: Engine): void;
  /** Its actions, effects and chart have ended. */
  halt(entity: Entity, engine: Engine): void;
  leave(entity: Entity, engine: Engine): void;
}

/** For a sprite that has bindings. */
interface SpriteHooks {
  /** Throws if the world cannot take them. */
  prepareSprite(sprite: SpriteRecord, engine: Engine): void;
  /** It has joined a live object, or its bindings have changed. */
  spriteChanged(sprite: SpriteRecord, engine: Engine): void;
}

/** Its part of an object, which may be in no world. */
interface ObjectHooks {
  /** Its keys in an object's data. */
  objectKeys(features: Features): Entries;
  /** Kinds of sprite, by their `type`. Each checks a sprite's own fields, and gives them with their defaults. */
  readonly spriteKinds: Readonly<Record<string, (given: object) => object>>;
  /** Its fields of `Extras`, which are then cloned and saved. */
  readonly extras: readonly (keyof Extras)[];
  readObject(entity: Entity, data: CoreObjectData, place: string): void;
  writeObject(entity: Entity, exclude: readonly string[] | null | undefined, withFunctions: boolean): object;
  /** `twins` takes each facade that it copies, with the copy. */
  copyObject(from: Entity, to: Entity, twins: Map<object, object>): void;
}

/** Its part of a scene file. None of these changes the world: what is to change goes in `check.atLoad`. */
interface SceneHooks {
  readonly sceneKeys: Entries;
  readScene(data: CoreSceneData, check: SceneCheck): void;
  /** Returns the keys that it has built already, if any. */
  checkObject(data: CoreObjectData, at: KeyPath, check: SceneCheck): object | undefined;
  /** Once the objects are known. */
  checkCharts(data: CoreSceneData, check: SceneCheck): void;
  /** `changeScene` has removed the old scene's objects. What that scene had set goes back to its default. */
  leaveScene(engine: Engine): void;
  /** `onSceneChange` has been delivered. The step's other hooks have run already. */
  sceneChanged(engine: Engine, data: CoreSceneData): void;
  /** A restore or a rewind has come back to a scene: what it registers by name wins again over other scenes'. */
  defineScene(engine: Engine, data: CoreSceneData): void;
  /** The scene's objects have been added. */
  loaded(engine: Engine, data: CoreSceneData): void;
}

/** Its part of a checksum and a save. A restore reads first, and leaves its changes to `reader.atCommit`. */
interface SaveHooks {
  hash(engine: Engine, digest: Digest): void;
  hashObject(entity: Entity, digest: Digest): void;
  /** The keys that it has in every save. */
  readonly savedKeys: readonly string[];
  readonly actions: ActionForms;
  readonly streams: readonly StreamKind[];
  save(writer: SaveWriter): void;
  saveObject(entity: Entity, writer: SaveWriter, place: string): object | undefined;
  /** The stored form of one of its facades, which a game's data holds. */
  refer(instance: object, writer: SaveWriter): Json | undefined;
  /** The stored form of what one of its nodes does, if that is no single action. */
  saveActivity(activity: Activity, writer: SaveWriter): Fields | undefined;
  /** Throws if the world cannot take the save at all. */
  admit(reader: SaveReader): void;
  /** Makes what references may lead to. It may follow none itself. */
  restoreObject(entity: Entity, saved: object, reader: SaveReader): void;
  restore(reader: SaveReader): void;
  /** Throws if the object's fields of `Extras` are damaged. */
  checkRestored(entity: Entity): void;
  resolve(reference: Fields, reader: SaveReader): unknown;
  restoreActivity(saved: Fields, watcher: Watcher, reader: SaveReader): Activity | undefined;
  /** The running objects are about to go, without having left the game. */
  abandon(engine: Engine): void;
  /** The saved scene is in place, and nothing in it has started again. */
  restored(reader: SaveReader): void;
}

/** Its part of a checkpoint. Most need none: see storage/checkpoints for what is rewound unasked. */
interface RewindHooks {
  /** The records that it keeps beside the scene, such as its parts. */
  records(engine: Engine): readonly object[];
  /** Notes what is in no record. What it returns is called at each rewind to here, once the records are back. */
  checkpoint(engine: Engine): (() => void) | undefined;
  /** The world is whole again. */
  rewound(engine: Engine): void;
}

/** How a patch adds to its part. An outline is data of which only the keys count, and they are part of the save format. */
interface PatchHooks {
  /** Its keys of some data, as the world could take them now, and with nothing in them that play will change. */
  declareObject(data: CoreObjectData, engine: Engine | null): object;
  /** What helps to tell an object that has no name. */
  stemOf(data: CoreObjectData): string;
  outlineObject(data: CoreObjectData): object;
  outlineScene(data: CoreSceneData): object;
  patchObject(entity: Entity, data: CoreObjectData, versions: Versions): void;
  /** With `cleared`, the scene's objects have been removed since it was loaded. */
  patchScene(engine: Engine, data: CoreSceneData, versions: Versions, cleared: boolean): void;
}

type Hooks = StepHooks &
  WorldHooks &
  LifeHooks &
  SpriteHooks &
  ObjectHooks &
  SceneHooks &
  SaveHooks &
  RewindHooks &
  PatchHooks;

/**
 * All that the scene and storage know of motion, sprites, the camera and the rest. It is also the record behind a
 * System. It holds no state: what it keeps for a world is a `part` of that world's Engine.
 */
export interface Feature extends Partial<Hooks> {
  readonly name: string;
}

/** The features of a world. Their hooks are called in the order of the list. */
export class Features {
  readonly all: readonly Feature[];
  readonly #byHook = new Map<keyof Hooks, unknown[]>();

  constructor(all: readonly Feature[]) {
    this.all = all;
  }

  /** One hook of each feature that has it. */
  each<Name extends keyof Hooks>(name: Name): readonly Hooks[Name][] {
    let hooks = this.#byHook.get(name);
    if (hooks === undefined) {
      hooks = this.all.filter((feature) => name in feature).map((feature) => feature[name]);
      this.#byHook.set(name, hooks);
    }
    return hooks as Hooks[Name][];
  }

  /** The first answer that a hook gives. */
  first<Name extends keyof Hooks, Answer>(name: Name, ask: (hook: Hooks[Name]) => Answer | undefined) {
    for (const hook of this.each(name)) {
      const answer = ask(hook);
      if (answer !== undefined) return answer;
    }
    return undefined;
  }

  /** The keys that a hook gives, from all features together. */
  merged<Name extends keyof Hooks>(name: Name, ask = (hook: Hooks[Name]): unknown => hook): Record<string, never> {
    return Object.assign({}, ...this.each(name).map(ask));
  }

  /** Indexed, because a steady step must allocate nothing. */
  step(name: keyof StepHooks, engine: Engine): void {
    const hooks = this.each(name);
    for (let i = 0; i < hooks.length; i++) hooks[i](engine);
  }

  life(name: keyof LifeHooks, entity: Entity, engine: Engine): void {
    const hooks = this.each(name);
    for (let i = 0; i < hooks.length; i++) hooks[i](entity, engine);
  }
}
