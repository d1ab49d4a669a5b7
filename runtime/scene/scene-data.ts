import type { FlowChart } from '../../flows/model.ts';
import type { DataFault, KeyPath } from '../../flows/problem.ts';
import type { Parts } from '../kernel/parts.ts';
import type { Engine } from './engine.ts';
import type { Entity } from './entity.ts';
import type { CoreObjectData } from './object-data.ts';

/** The keys of a scene's data that belong to no feature. */
export interface CoreSceneData<Chart extends FlowChart | string = FlowChart> {
  /** The version of the format. */
  scene: 1;
  /** For editors. It is ignored. */
  $schema?: string;
  /** Merged over the world's state. */
  state?: object;
  /** The game's other scenes, for `changeScene`, by name. Only the command and `loadGame` read file names. */
  scenes?: Readonly<Record<string, CoreSceneData<FlowChart | string> | string>>;
  /** Charts that others may run by name. */
  flows?: readonly FlowChart[];
  /** Added in order, but for those whose `addToScene` is null. */
  sceneObjects?: readonly (Omit<CoreObjectData, 'flowChart'> & { flowChart?: Chart | null })[];
  /** A chart that belongs to the scene. */
  flowChart?: Chart | null;
  /** A CSS colour. This field and those below are for the command: `world.load` reads no files and draws nothing. */
  background?: string;
  /** Switches on quick-save in the browser: the name to store under, and the keys, by default `k` and `l`. */
  quickSave?: { name: string; saveKey?: string; loadKey?: string };
  /** letterbox (default) keeps the size and scales it to fit the page. resize follows the page, with onResize. */
  fit?: 'letterbox' | 'resize';
  /** True reports every finger and button. By default a second press is ignored, and a pinch is a wheel. */
  multitouch?: boolean;
  /** page (default) takes keys from the whole page, and focus only while the canvas has the focus. */
  keyboard?: 'page' | 'focus';
  /** How far from its press a release is still a click, in screen units. Default 5. */
  clickTolerance?: number;
  /** Modules whose exported behaviours, nodes and charts get registered. */
  scripts?: readonly string[];
  /** Files to load before the game starts, besides those that its sprites name. */
  images?: readonly string[];
  /** Files to load before the game starts, or names for them. */
  sounds?: readonly string[] | Readonly<Record<string, string>>;
}

/** What features share while a scene's data is checked and built, beside the running world. */
export interface SceneCheck extends Parts<SceneCheck> {
  readonly engine: Engine;
  readonly faults: DataFault[];
  /** The scene is to take the running one's place, of which only the persistent objects will be left. */
  readonly replaces: boolean;
  /** Whether the game's code may make something of this name. Only a tool that has read the code can tell. */
  readonly mayCreate?: (name: string) => boolean;
  /** Changes to the world, which cannot fail. They are made before the objects are added, if all is well. */
  readonly atLoad: (() => void)[];
  /** Runs `build`, and notes what it throws at a place. It skips a part that has the wrong shape, which has been noted. */
  attempt<Result>(path: KeyPath, build: () => Result): Result | undefined;
  /** The world's object of that name, if it will be there when the scene is loaded. */
  findInWorld(name: string): Entity | undefined;
  /** Adds a name to `names`, and notes an error if it was among them or is in the world. */
  claim(names: Set<string>, name: unknown, at: KeyPath, what: string, inWorld: (name: string) => unknown): void;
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
export function chartSlots(data: CoreSceneData): ChartSlot[] {
  const { flows, flowChart } = data;
  return [
    ...itemsOf(flows).map((value, index) => ({ path: ['flows', index], value })),
    ...objectSlots(data, true).map(({ path, object }) => ({ path: [...path, 'flowChart'], value: object.flowChart })),
    { path: ['flowChart'], value: flowChart },
  ].filter(({ value }) => value !== undefined && value !== null);
}

/** A place in a scene that holds an object. */
export interface ObjectSlot<Data> {
  readonly path: readonly (string | number)[];
  readonly object: Data;
  /** The index of the slot among whose `children` it is. */
  readonly parent: number | undefined;
}

const LONGEST_PATH = 140;

/** The objects that loading a scene adds, each before its children. `all` includes those whose `addToScene` is null. */
export function objectSlots<Data extends CoreObjectData>(
  scene: { sceneObjects?: readonly Data[] },
  all = false,
): ObjectSlot<Data>[] {
  const slots: ObjectSlot<Data>[] = [];
  const visit = (list: readonly Data[] | undefined, above: ObjectSlot<Data>['path'], parent?: number): void => {
    for (const [index, object] of itemsOf(above.length < LONGEST_PATH ? list : []).entries()) {
      if (!object || (object.addToScene === null && !all)) continue;
      const path = [...above, index];
      visit(object.children as readonly Data[], [...path, 'children'], slots.push({ path, object, parent }) - 1);
    }
  };
  visit(scene.sceneObjects, ['sceneObjects']);
  return slots;
}

export function objectsOf<Data extends CoreObjectData>(scene: { sceneObjects?: readonly Data[] }): Data[] {
  return objectSlots(scene).map(({ object }) => object);
}

/** The slot of the object that a label names. A copy of a template is labelled with the template's name and its own id. */
export function slotNamed(scene: CoreSceneData, label: string | undefined): ObjectSlot<CoreObjectData> | undefined {
  const names = [label, label?.replace(/#\d+$/, '')];
  return objectSlots(scene).find(({ object: { name } }) => name && names.includes(name));
}
