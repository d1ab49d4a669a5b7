import type { FlowChart } from '../../flows/model.ts';
import type { CameraObjectKeys, CameraSceneKeys } from '../features/camera/scene-keys.ts';
import type { ClockSceneKeys } from '../features/clocks/feature.ts';
import type { ControlSceneKeys } from '../features/controls/scene-keys.ts';
import type { OverlapKeys } from '../features/overlaps/feature.ts';
import type { PathObjectKeys, PathSceneKeys } from '../features/paths/scene-keys.ts';
import type { SheetKeys } from '../features/sheets/feature.ts';
import type { SpriteData, TextSpriteData } from '../features/sprites/sprite-data.ts';
import type { SpriteKeys } from '../features/sprites/sprite-source.ts';
import type { TagKeys } from '../features/tags/feature.ts';
import type { BehaviorData } from '../scene/behaviors.ts';
import type { CoreObjectData } from '../scene/object-data.ts';
import type { CoreSceneData } from '../scene/scene-data.ts';

// The data of objects and scenes: the core's keys, and those of each built-in feature.

/** The keys that systems add to an object's data. Fill it in with `declare module 'flowstage'`. */
// biome-ignore lint/suspicious/noEmptyInterface: systems add to it
export interface SystemObjectKeys {}

/** The keys that systems add to a scene's data. Fill it in with `declare module 'flowstage'`. */
// biome-ignore lint/suspicious/noEmptyInterface: systems add to it
export interface SystemSceneKeys {}

/** An object as data. */
export interface SceneObjectData<State extends object = object>
  extends CoreObjectData<State>,
    SpriteKeys,
    PathObjectKeys,
    CameraObjectKeys,
    TagKeys,
    OverlapKeys,
    SystemObjectKeys {
  /** Objects that follow it, and are added, cloned and removed with it. Their positions are on its axes. */
  children?: readonly SceneObjectData[] | undefined;
}

/** What `serialize` gives: data with no classes or instances in it. */
export interface SerializedObject<State extends object = object> extends SceneObjectData<State> {
  /** The data of each sprite. */
  sprites: (SpriteData | (TextSpriteData & { type: 'TextSprite' }))[];
  /** The name and fields of each behaviour. */
  behaviors: BehaviorData[];
}

/** A scene file's data. `Chart` is what a `flowChart` may be: `world.load` also takes the name of one of `flows`. */
export interface SceneData<Chart extends FlowChart | string = FlowChart>
  extends CoreSceneData<Chart>,
    CameraSceneKeys,
    ClockSceneKeys,
    ControlSceneKeys,
    SheetKeys,
    PathSceneKeys,
    SystemSceneKeys {
  /** The game's other scenes, for `changeScene`, by name. Only the command and `loadGame` read file names. */
  scenes?: Readonly<Record<string, SceneData<FlowChart | string> | string>>;
  /** Added in order, but for those whose `addToScene` is null. */
  sceneObjects?: readonly (Omit<SceneObjectData, 'flowChart'> & { flowChart?: Chart | null })[];
}
