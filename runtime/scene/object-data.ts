import type { FlowChart } from '../../flows/model.ts';
import type { ImageRecord } from '../features/animation/image-record.ts';
import { pathRunOf } from '../features/paths/path-run.ts';
import { type SpriteData, type TextSpriteData, writeSprite, writeText } from '../features/sprites/sprite-data.ts';
import { TextRecord } from '../features/text/text-record.ts';
import { applyProperties, deepCopy, type Properties, propertiesOf } from '../kernel/copy.ts';
import type { Point } from '../kernel/math/geometry.ts';
import { finite, oneOf, point, text } from '../kernel/require.ts';
import { EMPTY_STATE, initialState } from '../kernel/state.ts';
import { addBehavior, type BehaviorData, type BehaviorSource, behaviorData } from './behaviors.ts';
import type { Entity } from './entity.ts';
import { type FunctionSources, functionSourcesOf, runWithheldCode, withholdCode } from './source-functions.ts';
import {
  attachSprite,
  offsetOf,
  type SpriteOffset,
  type SpriteSource,
  setOffset,
  spriteRecordFrom,
} from './sprite-list.ts';

/** The edges of the screen from which an object keeps its distance when the screen is resized. */
export interface Alignment {
  x: 'left' | 'center' | 'right';
  y: 'top' | 'center' | 'bottom';
}

/** An object as data. */
export interface SceneObjectData<State extends object = object> {
  type?: 'SceneObject';
  name?: string;
  position?: Point;
  rotation?: number;
  state?: State;
  /** The name of its clock. Default `main`. */
  clock?: string;
  sprites?: readonly SpriteSource[];
  /** One for each sprite. */
  spriteOffsets?: readonly Partial<SpriteOffset>[];
  /** Overrides that of every sprite. */
  visible?: boolean;
  behaviors?: readonly BehaviorSource[];
  /** It starts each time the object is added to a scene. */
  flowChart?: FlowChart | null;
  /** The name of a path, which it follows each time it is added to a scene. */
  path?: string;
  alignment?: Partial<Alignment>;
  isTemplate?: boolean;
  /** For `world.load`: `params` goes to `onAddToScene`; without `autoListen`, only `listenFor` makes handlers listen. */
  addToScene?: { autoListen?: boolean; params?: unknown } | null;
  /** Member name to source text. It runs only where `allowCode` is given. */
  functions?: FunctionSources;
  /** Copied onto the object. */
  properties?: Properties;
}

/** What `serialize` gives: data with no classes or instances in it. */
export interface SerializedObject<State extends object = object> extends SceneObjectData<State> {
  sprites: (SpriteData | (TextSpriteData & { type: 'TextSprite' }))[];
  behaviors: BehaviorData[];
}

export function setAlignment(entity: Entity, x: unknown, y: unknown): void {
  const alignX = oneOf(['left', 'center', 'right'], x || 'center', 'alignment: x');
  const alignY = oneOf(['top', 'center', 'bottom'], y || 'center', 'alignment: y');
  if (alignX === 'center' && alignY === 'center' && entity.rare === null) return;
  entity.extras.alignX = alignX === 'center' ? undefined : alignX;
  entity.extras.alignY = alignY === 'center' ? undefined : alignY;
}

export function alignmentOf({ rare }: Entity): Alignment {
  return { x: rare?.alignX ?? 'center', y: rare?.alignY ?? 'center' };
}

export function readObject(entity: Entity, data: SceneObjectData, allowCode: boolean): void {
  entity.name = text(data.name ?? '', 'SceneObject: name');
  const place = entity.name === '' ? 'SceneObject' : `object "${entity.name}"`;
  if (data.position) ({ x: entity.restX, y: entity.restY } = point(data.position, `${place}: position`));
  entity.rotation = finite(data.rotation ?? 0, `${place}: rotation`);
  entity.state = initialState(data.state, `${place}: state`);
  entity.clockName = text(data.clock ?? 'main', `${place}: clock`);
  entity.template = Boolean(data.isTemplate);
  entity.chart = data.flowChart ?? null;
  if (data.path) entity.extras.pathName = text(data.path, `${place}: path`);
  if (data.alignment) setAlignment(entity, data.alignment.x, data.alignment.y);

  for (const [index, source] of listOf(data.sprites).entries()) {
    const spriteRecord = spriteRecordFrom(source);
    setOffset(spriteRecord, listOf(data.spriteOffsets)[index]);
    attachSprite(entity, spriteRecord);
    if (data.visible !== undefined) spriteRecord.visible = Boolean(data.visible);
  }
  applyProperties(entity.object, data.properties, place);
  if (data.functions) withholdCode(entity, data.functions);
  if (allowCode) runWithheldCode(entity, true);
  for (const behavior of listOf(data.behaviors)) addBehavior(entity, behavior);
  if (data.addToScene) entity.extras.addToScene = deepCopy(data.addToScene);
}

function listOf<Item>(value: Item | readonly Item[] | null | undefined): readonly Item[] {
  return Array.isArray(value) ? value : value ? [value as Item] : [];
}

function pathNameOf(entity: Entity): string {
  const path = pathRunOf(entity)?.path;
  const name = typeof path === 'string' ? path : path?.getName();
  // The name of a path that the scene lacks would make the data impossible to add.
  const isKnown = name && (entity.engine === null || entity.engine.scene.findPath(name) !== undefined);
  return isKnown ? name : (entity.rare?.pathName ?? '');
}

export function writeObject(
  entity: Entity,
  exclude: readonly string[] | null | undefined,
  withFunctions: boolean,
): SerializedObject {
  const { rare } = entity;
  const added = { autoListen: rare?.autoListen ?? true, params: rare?.params ?? null };
  const addToScene = entity.engine === null ? rare?.addToScene : added;
  const sprites = entity.sprites.map((spriteRecord) =>
    spriteRecord instanceof TextRecord
      ? writeText(spriteRecord, exclude)
      : writeSprite(spriteRecord as ImageRecord, exclude),
  );
  return {
    type: 'SceneObject',
    name: entity.name,
    position: { x: entity.x, y: entity.y },
    rotation: entity.rotation,
    ...(entity.state !== EMPTY_STATE && { state: deepCopy(entity.state) }),
    ...(entity.clockName !== 'main' && { clock: entity.clockName }),
    sprites: sprites as SerializedObject['sprites'],
    spriteOffsets: entity.sprites.map(offsetOf),
    behaviors: entity.behaviors.map(behaviorData),
    flowChart: deepCopy(entity.chart),
    path: pathNameOf(entity),
    alignment: alignmentOf(entity),
    isTemplate: entity.template,
    ...(addToScene && { addToScene: propertiesOf(addToScene) }),
    ...(withFunctions && { functions: functionSourcesOf(entity, exclude || []) }),
    properties: propertiesOf(entity.object, exclude),
  };
}
