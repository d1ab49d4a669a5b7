import type { FlowChart } from '../../flows/model.ts';
import type { LayerSettings } from '../features/camera/view.ts';
import type { PathData } from '../features/paths/path.ts';
import type { Point } from '../kernel/math/geometry.ts';
import type { SceneObjectData } from './object-data.ts';

/** A scene file's data. `Chart` is what a `flowChart` may be: `world.load` also takes the name of one of `flows`. */
export interface SceneData<Chart extends FlowChart | string = FlowChart> {
  /** The version of the format. */
  scene: 1;
  /** For editors. It is ignored. */
  $schema?: string;
  /** Of the logical screen. */
  size?: Point | { width: number; height: number };
  /** Merged over the world's state. */
  state?: object;
  /** Layer id to its settings. */
  layers?: Readonly<Record<string, Partial<LayerSettings>>>;
  /** Sprite sheets, as a list or by name. Only the command reads file names. */
  sheets?: readonly (object | string)[] | Readonly<Record<string, object | string>>;
  /** Charts that others may run by name. */
  flows?: readonly FlowChart[];
  /** Added in order, before the objects. */
  paths?: readonly PathData[];
  /** Added in order, but for those whose `addToScene` is null. */
  sceneObjects?: readonly (Omit<SceneObjectData, 'flowChart'> & { flowChart?: Chart | null })[];
  /** A chart that belongs to the scene. */
  flowChart?: Chart | null;
  /** A CSS colour. This field and those below are for the command: `world.load` reads no files and draws nothing. */
  background?: string;
  /** Switches on quick-save in the browser: the name to store under, and the keys, by default `k` and `l`. */
  quickSave?: { name: string; saveKey?: string; loadKey?: string };
  /** Modules whose exported behaviours, nodes and charts get registered. */
  scripts?: readonly string[];
  /** Files to load before the game starts, besides those that its sprites name. */
  images?: readonly string[];
  /** Files to load before the game starts, or names for them. */
  sounds?: readonly string[] | Readonly<Record<string, string>>;
}

/** A place in a scene that holds a chart. */
export interface ChartSlot {
  readonly path: readonly (string | number)[];
  /** A chart, the name of its file, or whatever else the data has there. */
  readonly value: unknown;
}

/** The items of what should be a list. Anything else has none, so that data can be walked before it is known to be sound. */
export function itemsOf<Item>(list: readonly Item[] | null | undefined): readonly Item[] {
  return Array.isArray(list) ? list : [];
}

/** Every place in a scene where a chart is given. */
export function chartSlots({ flows, sceneObjects, flowChart }: SceneData): ChartSlot[] {
  return [
    ...itemsOf(flows).map((value, index) => ({ path: ['flows', index], value })),
    ...itemsOf(sceneObjects).map((object, index) => ({
      path: ['sceneObjects', index, 'flowChart'],
      value: object?.flowChart,
    })),
    { path: ['flowChart'], value: flowChart },
  ].filter(({ value }) => value !== undefined && value !== null);
}

/** The objects that loading a scene adds. */
export function objectsOf({ sceneObjects }: SceneData): SceneObjectData[] {
  return itemsOf(sceneObjects).filter((object) => object && object.addToScene !== null);
}
