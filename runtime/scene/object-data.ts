import type { FlowChart } from '../../flows/model.ts';
import { applyProperties, deepCopy, type Properties, propertiesOf } from '../kernel/copy.ts';
import type { Point } from '../kernel/math/geometry.ts';
import { finite, point, text } from '../kernel/require.ts';
import { EMPTY_STATE, initialState } from '../kernel/state.ts';
import { addBehavior, type BehaviorSource, behaviorData } from './behaviors.ts';
import type { Entity } from './entity.ts';
import type { Features } from './feature.ts';
import { type FunctionSources, functionSourcesOf, runWithheldCode, withholdCode } from './source-functions.ts';

/** The keys of an object's data that belong to no feature. */
export interface CoreObjectData<State extends object = object> {
  /** Optional; `serialize` writes it. */
  type?: 'SceneObject';
  /** Unique in a scene. Default none. */
  name?: string;
  /** In world units. Default the origin. */
  position?: Point;
  /** In radians, clockwise. Default 0. */
  rotation?: number;
  /** The name of the object that it follows. `position` and `rotation` are then on that object's axes. */
  parent?: string;
  /** Objects that follow it, and are added, cloned and removed with it. Their positions are on its axes. */
  children?: readonly CoreObjectData[] | undefined;
  /** Its first state, which is copied and frozen. */
  state?: State;
  /** The name of its clock. Default `main`. */
  clock?: string;
  /** Classes, names of the world's `behaviors`, or `{ name, properties }`. */
  behaviors?: readonly BehaviorSource[];
  /** It starts each time the object is added to a scene. */
  flowChart?: FlowChart | null;
  /** A template stays hidden and does nothing. It is there to be cloned. */
  isTemplate?: boolean;
  /** True keeps it, with its children, through `changeScene`. The clones of a template do not take this over. */
  persistent?: boolean;
  /** For `world.load`: `params` goes to `onAddToScene`; without `autoListen`, only `listenFor` makes handlers listen. */
  addToScene?: { autoListen?: boolean; params?: unknown } | null;
  /** Member name to source text. It runs only where `allowCode` is given. */
  functions?: FunctionSources;
  /** Copied onto the object. */
  properties?: Properties;
}

export function readObject(entity: Entity, data: CoreObjectData, features: Features, allowCode: boolean): void {
  entity.name = text(data.name ?? '', 'SceneObject: name');
  const place = entity.name === '' ? 'SceneObject' : `object "${entity.name}"`;
  if (data.position) ({ x: entity.x, y: entity.y } = point(data.position, `${place}: position`));
  entity.rotation = finite(data.rotation ?? 0, `${place}: rotation`);
  entity.state = initialState(data.state, `${place}: state`);
  entity.clockName = text(data.clock ?? 'main', `${place}: clock`);
  entity.template = Boolean(data.isTemplate);
  entity.chart = data.flowChart ?? null;
  for (const read of features.each('readObject')) read(entity, data, place);
  applyProperties(entity.object, data.properties, place);
  if (data.functions) withholdCode(entity, data.functions);
  if (allowCode) runWithheldCode(entity, true);
  for (const behavior of listOf(data.behaviors)) addBehavior(entity, behavior);
  if (data.addToScene) entity.extras.addToScene = deepCopy(data.addToScene);
}

export function writeObject(
  entity: Entity,
  features: Features,
  exclude: readonly string[] | null | undefined,
  withFunctions: boolean,
): CoreObjectData {
  const { rare } = entity;
  const added = { autoListen: rare?.autoListen ?? true, params: rare?.params ?? null };
  const addToScene = entity.engine === null ? rare?.addToScene : added;
  const { sprites, spriteOffsets, ...others } = features.merged('writeObject', (write) =>
    write(entity, exclude, withFunctions),
  );
  return {
    type: 'SceneObject',
    name: entity.name,
    position: { x: entity.x, y: entity.y },
    rotation: entity.rotation,
    ...(entity.state !== EMPTY_STATE && { state: deepCopy(entity.state) }),
    ...(entity.clockName !== 'main' && { clock: entity.clockName }),
    // The keys keep the order that they have always had in JSON.
    ...{ sprites, spriteOffsets },
    behaviors: entity.behaviors.map(behaviorData),
    flowChart: deepCopy(entity.chart),
    ...others,
    isTemplate: entity.template,
    ...(addToScene && { addToScene: propertiesOf(addToScene) }),
    ...(withFunctions && { functions: functionSourcesOf(entity, exclude || []) }),
    properties: propertiesOf(entity.object, exclude),
  };
}

/** One item is as good as a list of one. */
export function listOf<Item>(value: Item | readonly Item[] | null | undefined): readonly Item[] {
  return Array.isArray(value) ? value : value ? [value as Item] : [];
}
