import type { FlowChart } from '../../../flows/model.ts';
import { deepCopy } from '../../kernel/copy.ts';
import { type PackedOutline, packOutline, type Versions } from '../../kernel/outline.ts';
import { keyMaker, pairKeys } from '../../kernel/outline-keys.ts';
import type { BehaviorData, BehaviorSource } from '../../scene/behaviors.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Features } from '../../scene/feature.ts';
import type { CoreObjectData } from '../../scene/object-data.ts';
import { type CoreSceneData, itemsOf, objectSlots } from '../../scene/scene-data.ts';

/** What a save says of a scene that its game had loaded. */
export interface SceneNote {
  readonly outline: PackedOutline;
  /** Where each object of the outline starts. It tells levels apart that use the same names. */
  readonly places: readonly string[];
  /** Its name among the game's `scenes`. */
  readonly name?: string;
  /** It was loaded as the game began. */
  readonly opening?: true;
  /** `clear` has removed its objects since. */
  readonly cleared?: true;
}

/** A scene as it was loaded, before play changed any of it. */
export interface DeclaredScene {
  /** Its state, and the keys that features outline. */
  readonly data: CoreSceneData;
  readonly note: SceneNote;
  /** By their keys in the outline, in the scene's order. */
  readonly objects: ReadonlyMap<string, CoreObjectData>;
  readonly flowChart: FlowChart | null | undefined;
  readonly allowCode: boolean;
}

/** The same for two scenes of which neither declares anything that the other does not. */
export function textOf({ outline, places, name }: SceneNote): string {
  return JSON.stringify([outline, places, name]);
}

/** `pairKeys`, for the objects of a scene and of an earlier version. */
export function pairObjects(
  versions: Versions,
  scene: DeclaredScene | undefined,
  features: Features,
): Map<string, string> {
  return pairKeys(versions, (name) => objectStem(scene?.objects.get(name) ?? {}, features));
}

export function behaviorNameOf(source: BehaviorSource): string {
  return typeof source === 'string' ? source : source.name;
}

/** A copy for the declarations to keep; with `engine`, one for that world to add. */
export function copyOf(object: CoreObjectData, features: Features, engine: Engine | null): CoreObjectData {
  const { flowChart, ...rest } = {
    ...object,
    ...features.merged('declareObject', (declare) => declare(object, engine)),
  };
  return { ...deepCopy(rest), flowChart };
}

const placeOf = ({ position }: CoreObjectData): string => `${position?.x ?? 0},${position?.y ?? 0}`;

function objectStem(object: CoreObjectData, features: Features): string {
  return `${features.each('stemOf').map((stemOf) => stemOf(object))}\n${placeOf(object)}`;
}

/** The parts that a patch can add to an object. The keys are part of the save format. */
function partsOf(object: CoreObjectData, features: Features): object {
  const behaviorKey = keyMaker();
  const behaviors = itemsOf(object.behaviors).map(
    (each) => [behaviorKey(behaviorNameOf(each)), (typeof each === 'object' ? each : {}) as BehaviorData] as const,
  );
  const settings = behaviors.flatMap(([key, { settings }]) => (settings ? [[key, settings] as const] : []));
  return {
    state: object.state,
    properties: object.properties,
    functions: object.functions,
    ...features.merged('outlineObject', (outline) => outline(object)),
    behaviors: new Map(behaviors.map(([key, { properties }]) => [key, properties ?? 0])),
    settings: settings.length > 0 ? new Map(settings) : undefined,
    flowChart: object.flowChart ? 0 : undefined,
    clock: object.clock === 'main' ? undefined : object.clock,
  };
}

/** For a scene that has been checked. */
export function declareScene(
  data: CoreSceneData,
  features: Features,
  allowCode: boolean,
  isOpening: boolean,
  name?: string,
): DeclaredScene {
  const { flowChart } = data;
  const outlined = { state: data.state, ...features.merged('outlineScene', (outline) => outline(data)) };
  const kept = Object.fromEntries(Object.keys(outlined).map((key) => [key, Reflect.get(data, key)]));
  const keyFor = keyMaker();
  const objects = new Map<string, CoreObjectData>();
  const keys: string[] = [];
  for (const { object, parent } of objectSlots(data)) {
    const copy = copyOf(
      { ...object, children: undefined, ...(parent !== undefined && { parent: keys[parent] }) },
      features,
      null,
    );
    keys.push(copy.name || keyFor(objectStem(copy, features)));
    objects.set(keys[keys.length - 1], copy);
  }
  const outline = packOutline({
    ...outlined,
    objects: new Map(Array.from(objects, ([key, object]) => [key, partsOf(object, features)])),
    flowChart: flowChart ? 0 : undefined,
  });
  const note: SceneNote = {
    outline,
    places: Array.from(objects.values(), placeOf),
    ...(name && { name }),
    ...(isOpening && { opening: true }),
  };
  return { note, data: deepCopy({ scene: 1, ...kept }), objects, flowChart, allowCode };
}
