import { describeValue, isPlainObject } from '../../../flows/plain-data.ts';
import { either, fields, table } from '../../../flows/shape.ts';
import { didYouMean } from '../../../flows/suggest.ts';
import type { Box, Point } from '../../kernel/math/geometry.ts';
import { addNewKeys, declaredOnly, isNew, isSame, type Versions, versionsOf } from '../../kernel/outline.ts';
import type { Entries } from '../../kernel/shapes.ts';
import { each, shape, some } from '../../kernel/shapes.ts';
import type { Engine } from '../../scene/engine.ts';
import { type CoreSceneData, objectsOf, type SceneCheck } from '../../scene/scene-data.ts';
import type { Alignment } from './alignment.ts';
import { type CameraTarget, checkFollowing, type FollowOptions } from './camera.ts';
import type { LayerSettings } from './view.ts';
import { View } from './view.ts';

/** The camera in a scene's data. */
export interface CameraData extends FollowOptions {
  /** Default: on the object that it follows, or else where it is. */
  readonly position?: CameraTarget;
  /** The name of an object. */
  readonly follow?: string;
  /** All that it shows stays in this box. */
  readonly bounds?: Partial<Box>;
}

export interface CameraSceneKeys {
  /** Of the logical screen. */
  size?: Point | { width: number; height: number };
  /** Where the camera starts, whom it follows, and what it may show. */
  camera?: CameraData;
  /** Layer id to its settings. */
  layers?: Readonly<Record<string, Partial<LayerSettings>>>;
}

export interface CameraObjectKeys {
  /** The edges of the screen from which it keeps its distance when the screen is resized. */
  alignment?: Partial<Alignment>;
}

const { number, positive, text, flag, choice } = shape;

const layer = some(
  { ...each('scale translate opacity', number), sorting: text, smoothing: flag },
  'the settings of a layer',
);

const sizeByAxes = fields(each('x y', positive), '{ x, y } or { width, height }');

const sizeByNames = fields(each('width height', positive), '{ width, height }');

export const sceneKeys: Entries = {
  size: either([sizeByAxes, sizeByNames], (given) =>
    isPlainObject(given) && ('width' in given || 'height' in given) ? sizeByNames : sizeByAxes,
  ),
  layers: table(layer, 'an object of settings by layer id'),
  camera: some(
    {
      position: some(each('z', positive), '{ x, y }', each('x y', number)),
      follow: text,
      inertia: number,
      ...each('offset deadZone', shape.point),
      bounds: some(each('minX minY maxX maxY', number), '{ minX, minY, maxX, maxY }'),
    },
    'the settings of the camera',
  ),
};

export const objectKeys: Entries = {
  alignment: some(
    { ...each('x', choice(['left', 'center', 'right'])), ...each('y', choice(['top', 'center', 'bottom'])) },
    '{ x, y }',
  ),
};

function checkCamera(data: CoreSceneData & CameraSceneKeys, check: SceneCheck): void {
  const { camera } = data;
  if (!isPlainObject(camera as unknown) || camera === undefined) return;
  for (const key of ['inertia', 'deadZone'] as const) {
    check.attempt(['camera', key], () => checkFollowing(check.engine.worldEntity.object, { [key]: camera[key] }));
  }
  const names = objectsOf(data).flatMap(({ name }) => name ?? []);
  if (typeof camera.follow !== 'string' || names.includes(camera.follow) || check.findInWorld(camera.follow)) return;
  const message = `the scene has no object named ${describeValue(camera.follow)}${didYouMean(camera.follow, names)}`;
  check.faults.push({ path: ['camera', 'follow'], code: 'unknown-name', message });
}

/** Once the scene's objects are there. */
export function placeCamera(engine: Engine, { camera: data }: CoreSceneData & CameraSceneKeys): void {
  if (data === undefined) return;
  const { camera } = engine.part(View);
  const { position, follow, bounds = null, offset = { x: 0, y: 0 } } = data;
  const followed = follow === undefined ? undefined : engine.scene.find(follow);
  camera.setViewBounds(bounds);
  if (position) camera.setPosition(position);
  else if (followed) camera.setPosition({ x: followed.x + offset.x, y: followed.y + offset.y });
  camera.follow(followed?.object ?? null, data);
}

export function readScene(data: CoreSceneData & CameraSceneKeys, check: SceneCheck): void {
  const { size, layers = {} } = data;
  checkCamera(data, check);
  const trial = new View(check.engine);
  for (const [id, settings] of Object.entries(isPlainObject(layers) ? layers : {})) {
    const path = ['layers', id];
    if (id.trim() !== '' && Number.isFinite(Number(id)))
      check.attempt(path, () => trial.setLayer(Number(id), settings));
    else check.faults.push({ path, atKey: true, message: `a layer id must be a number, not ${describeValue(id)}` });
  }
  check.atLoad.push(() => {
    const view = check.engine.part(View);
    if (size) 'x' in size ? view.resize(size.x, size.y) : view.resize(size.width, size.height);
    for (const [id, settings] of Object.entries(layers)) view.setLayer(Number(id), settings);
  });
}

export function patchScene(
  engine: Engine,
  data: CoreSceneData & CameraSceneKeys,
  scene: Versions,
  cleared: boolean,
): void {
  const { layers = {} } = data;
  if (!cleared && isNew(declaredOnly(scene), 'camera')) engine.queue.later('restore', () => placeCamera(engine, data));
  const view = engine.part(View);
  if (!cleared && isNew(versionsOf(declaredOnly(scene), 'camera'), 'bounds'))
    view.camera.setViewBounds(view.camera.viewBounds ?? data.camera?.bounds ?? null);
  for (const [id, settings] of Object.entries(layers)) {
    const versions = versionsOf(versionsOf(declaredOnly(scene), 'layers'), id);
    const defaults = new View(engine).layer(Number(id));
    if (!isSame(versions)) view.setLayer(Number(id), addNewKeys(view.layer(Number(id)), settings, versions, defaults));
  }
}
