import type { FlowChart } from '../../../../flows/model.ts';
import type { SpriteData } from '../../../features/sprites/sprite-data.ts';
import { deepCopy } from '../../../kernel/copy.ts';
import { RECORD } from '../../../kernel/internals.ts';
import { type PackedOutline, packOutline, type Versions } from '../../../kernel/outline.ts';
import { keyMaker, objectStem, pairKeys, placeOf, spriteStem } from '../../../kernel/outline-keys.ts';
import type { BehaviorSource } from '../../../scene/behaviors.ts';
import type { SceneObjectData } from '../../../scene/object-data.ts';
import { itemsOf, objectsOf, type SceneData } from '../../../scene/scene-data.ts';

/** What a save says of a scene that its game had loaded. */
export interface SceneNote {
  readonly outline: PackedOutline;
  /** Where each object of the outline starts. It tells levels apart that use the same names. */
  readonly places: readonly string[];
  /** It was loaded as the game began. */
  readonly opening?: true;
  /** `clear` has removed its objects since. */
  readonly cleared?: true;
}

/** A scene as it was loaded, before play changed any of it. */
export interface DeclaredScene extends Pick<SceneData, 'state' | 'layers' | 'paths'> {
  readonly note: SceneNote;
  /** By their keys in the outline, in the scene's order. */
  readonly objects: ReadonlyMap<string, SceneObjectData>;
  readonly flowChart: FlowChart | null | undefined;
  readonly allowCode: boolean;
}

/** The same for two scenes of which neither declares anything that the other does not. */
export function textOf({ outline, places }: SceneNote): string {
  return JSON.stringify([outline, places]);
}

/** `pairKeys`, for the objects of a scene and of an earlier version. */
export function pairObjects(versions: Versions, scene: DeclaredScene | undefined): Map<string, string> {
  return pairKeys(versions, (name) => objectStem(scene?.objects.get(name) ?? {}));
}

export function behaviorNameOf(source: BehaviorSource): string {
  return typeof source === 'string' ? source : source.name;
}

/** Data written in code may hold a Sprite or an Animation, which play will change. */
function dataOf<Data extends object>(source: Data): Data {
  return RECORD in source ? (source as unknown as { serialize(): Data }).serialize() : source;
}

function copyOf({ flowChart, ...object }: SceneObjectData): SceneObjectData {
  const sprites = itemsOf(object.sprites as SpriteData[])
    .map(dataOf)
    .map((sprite) => {
      const animations = Object.entries(sprite.animations ?? {}).map(([name, each]) => [name, each && dataOf(each)]);
      return animations.length > 0 ? { ...sprite, animations: Object.fromEntries(animations) } : sprite;
    });
  return { ...deepCopy({ ...object, sprites }), flowChart };
}

const namesIn = (table: object | null | undefined) => new Map(Object.keys(table ?? {}).map((name) => [name, 0]));

/** The parts that a patch can add to an object. The keys are part of the save format. */
function partsOf(object: SceneObjectData): object {
  const [spriteKey, behaviorKey] = [keyMaker(), keyMaker()];
  const sprites = new Map<string, object>();
  for (const sprite of object.sprites as SpriteData[]) {
    const { name, animations, properties } = sprite;
    const key = name && !sprites.has(name) ? name : spriteKey(spriteStem(sprite));
    sprites.set(key, { animations: namesIn(animations), properties });
  }
  const behaviors = itemsOf(object.behaviors).map(
    (each) => [behaviorKey(behaviorNameOf(each)), (each as { properties?: object }).properties ?? 0] as const,
  );
  return {
    state: object.state,
    properties: object.properties,
    functions: object.functions,
    sprites,
    behaviors: new Map(behaviors),
    flowChart: object.flowChart ? 0 : undefined,
    path: object.path || undefined,
    clock: object.clock === 'main' ? undefined : object.clock,
  };
}

/** For a scene that has been checked. */
export function declareScene(data: SceneData, allowCode: boolean, isOpening: boolean): DeclaredScene {
  const { flowChart } = data;
  const { state, layers, paths } = deepCopy({ state: data.state, layers: data.layers, paths: data.paths });
  const keyFor = keyMaker();
  const objects = new Map(
    objectsOf(data)
      .map(copyOf)
      .map((each) => [each.name || keyFor(objectStem(each)), each]),
  );
  const outline = packOutline({
    state,
    layers,
    paths: new Map(itemsOf(paths).flatMap(({ name }) => (name ? [[name, 0]] : []))),
    objects: new Map(Array.from(objects, ([key, object]) => [key, partsOf(object)])),
    flowChart: flowChart ? 0 : undefined,
  });
  const note: SceneNote = {
    outline,
    places: Array.from(objects.values(), placeOf),
    ...(isOpening && { opening: true }),
  };
  return { note, state, layers, paths, objects, flowChart, allowCode };
}
