import type { FlowFunction } from '../../../flows/expressions/own-functions.ts';
import type { Json } from '../../../flows/model.ts';
import type { NodeKind } from '../../../flows/nodes/define-node.ts';
import type { DataOf, DataSpec, DataSpecs, DataType, FieldsOf } from '../../kernel/data-spec.ts';
import type { Box, Point } from '../../kernel/math/geometry.ts';
import type { SceneObject } from '../../objects/scene-object.ts';
import type { World } from '../../world.ts';
import type { Sprite } from '../sprites/sprite.ts';

/** A system as one world has it: what `world.system` gives, and what each hook gets first. */
export interface SystemContext<State = object, Resource = unknown, Settings = unknown, Data = unknown> {
  /** The world. */
  readonly world: World;
  /** Change it in place. It is saved and hashed. A restore replaces it, so read it from here each time. */
  readonly state: State;
  /** The system's key in the last scene that had one, or else its default. It is saved too. */
  readonly settings: Settings;
  /** What `create` or `restore` made. */
  readonly resource: Resource;
  /** The objects in the scene that have the system's key, oldest first, but for templates. */
  readonly objects: readonly { readonly object: SceneObject; readonly data: Data }[];
  /** The game time of this step on an object's clock, or on the main one. It follows the scale, and is 0 in a pause. */
  stepSeconds(object?: SceneObject<object>): number;
  /** An object's data, to change in place. Undefined if it has none. */
  dataOf(object: SceneObject<object>): Data | undefined;
  /** The fields of a sprite of one of the system's kinds, to change in place. Undefined for any other. */
  fieldsOf(sprite: Sprite): Record<string, unknown> | undefined;
  /** Checks data and gives it to an object, in place of any that it had. `undefined` takes it away. */
  setData(object: SceneObject<object>, data: unknown): void;
  /** The bytes of one of the world's `files`. It throws if there is none. */
  readFile(name: string): Uint8Array;
}

/** One object's way through the motion phase. The same record is used for the next object, so do not keep it. */
export interface Placement<Data = unknown> {
  /** The object. */
  readonly object: SceneObject;
  /** Its data. */
  readonly data: Data;
  /** Where it was as the phase began. */
  readonly from: Readonly<Point>;
  /** Where its moves, paths and tweens have taken it. Change this to put it elsewhere. */
  readonly to: Point;
}

/** How `Pen.image` draws. */
export interface PenOptions {
  /** In world units. Default the image's own. */
  readonly width?: number;
  /** In world units. Default the image's own. */
  readonly height?: number;
  /** In radians, clockwise. */
  readonly rotation?: number;
  /** From 0 to 1. It multiplies the sprite's. */
  readonly opacity?: number;
  /** A CSS colour that multiplies its pixels. */
  readonly tint?: string;
  /** The part of the image to show, in fractions of its size. */
  readonly area?: Box;
}

/** What a kind of sprite draws with. It knows no renderer, so a system runs headless too. */
export interface Pen {
  /** The sprite that is being drawn. */
  readonly sprite: Sprite;
  /** The part of the sprite's layer that is on screen, in world units. */
  readonly visible: Box;
  /** How far this frame is from the step before the last to the last, from 0 to 1. */
  readonly fraction: number;
  /** Draws an image, or a frame of a sheet, centred on a point. Later calls draw in front. */
  image(name: string, x: number, y: number, options?: PenOptions): void;
}

/** A kind of sprite. It is a `Sprite` in all but how it is drawn: its box gives overlaps and clicks. */
export interface SpriteKind<Specs = DataSpecs, Context = SystemContext> {
  /** Its keys in a sprite's data, besides those of every sprite. */
  readonly fields: Specs;
  /** True takes the pen's points in the world. By default they are on the sprite's own axes, from its position. */
  readonly inWorld?: boolean;
  /** Called at each frame in which the sprite is visible. It must change nothing. */
  draw(pen: Pen, fields: FieldsOf<Specs>, context: Context): void;
}

export type Spec = DataType | DataSpec;
type SettingsOf<Scene> = DataOf<Scene> | (Scene extends { readonly default: Json } ? never : undefined);
export type ContextOf<State, Resource, Scene, Each> = SystemContext<State, Resource, SettingsOf<Scene>, DataOf<Each>>;

/** What `defineSystem` takes. All but the name may be left out. */
export interface SystemDefinition<
  State = object,
  Resource = unknown,
  Scene = Spec,
  Each = Spec,
  Kinds = Record<string, DataSpecs>,
> {
  /** Its key in scenes, objects and saves. */
  readonly name: string;
  /** Plain data, of which each world gets a copy. */
  readonly state?: State;
  /** Its key in a scene, which becomes `settings`. */
  readonly scene?: Scene;
  /** Its key in an object's data, which is checked, cloned, serialized, saved and hashed with the object. */
  readonly object?: Each;
  /** The events that it sends, each with its payload or `null`. `check` then knows that charts can hear them. */
  readonly events?: Readonly<Record<string, Spec | null>>;
  /** Kinds of node, from `defineNode`. */
  readonly nodes?: readonly NodeKind[];
  /** Functions for expressions, from `defineFunction`. */
  readonly functions?: readonly FlowFunction[];
  /** Kinds of sprite, by the `type` that a sprite's data gives. */
  readonly sprites?: {
    readonly [Type in keyof Kinds]: SpriteKind<Kinds[Type], NoInfer<ContextOf<State, Resource, Scene, Each>>>;
  };
  /** Work that must finish once before any world has the system, such as loading WebAssembly. See `System.ready`. */
  setUp?(): Promise<unknown>;
  /** Makes what is not plain data, for one world. It becomes `resource`. */
  create?(world: World): Resource;
  /** Plain data from which `restore` can make the resource again. Without it, a restore or a rewind calls `create`. */
  save?(context: NoInfer<ContextOf<State, Resource, Scene, Each>>): unknown;
  /** Makes a new resource, and changes nothing else. If it throws, the save is refused. */
  restore?(saved: unknown, world: World): NoInfer<Resource>;
  /** Frees a resource that a restore or a rewind has replaced, or whose world is disposed. */
  dispose?(resource: NoInfer<Resource>): void;
  /** A scene with its key has been loaded, and that scene's objects added. */
  loaded?(context: NoInfer<ContextOf<State, Resource, Scene, Each>>): void;
  /** An object has joined `objects`, before its `onAddToScene`. A restore calls neither this nor `removed`. */
  added?(
    context: NoInfer<ContextOf<State, Resource, Scene, Each>>,
    object: SceneObject,
    data: NoInfer<DataOf<Each>>,
  ): void;
  /** An object has left `objects`. */
  removed?(
    context: NoInfer<ContextOf<State, Resource, Scene, Each>>,
    object: SceneObject,
    data: NoInfer<DataOf<Each>>,
  ): void;
  /** In each step, after input has been delivered. */
  afterInput?(context: NoInfer<ContextOf<State, Resource, Scene, Each>>): void;
  /** Owns the position of each of `objects`: it has the last word in the motion phase, before anybody is told. */
  place?(context: NoInfer<ContextOf<State, Resource, Scene, Each>>, placement: Placement<NoInfer<DataOf<Each>>>): void;
  /** In each step, after the events of the motion phase. */
  afterMotion?(context: NoInfer<ContextOf<State, Resource, Scene, Each>>): void;
  /** In each step, after `onUpdate` and before overlaps are found. */
  afterUpdate?(context: NoInfer<ContextOf<State, Resource, Scene, Each>>): void;
}
