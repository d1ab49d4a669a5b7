import { describeValue, isPlainObject } from '../../../flows/plain-data.ts';
import { either, fields, table } from '../../../flows/shape.ts';
import type { Point } from '../../kernel/math/geometry.ts';
import { addNewKeys, declaredOnly, isSame, type Versions, versionsOf } from '../../kernel/outline.ts';
import type { Entries } from '../../kernel/shapes.ts';
import { each, shape, some } from '../../kernel/shapes.ts';
import type { Engine } from '../../scene/engine.ts';
import type { CoreSceneData, SceneCheck } from '../../scene/scene-data.ts';
import type { Alignment } from './alignment.ts';
import type { LayerSettings } from './view.ts';
import { View } from './view.ts';

export interface CameraSceneKeys {
  /** Of the logical screen. */
  size?: Point | { width: number; height: number };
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
};

export const objectKeys: Entries = {
  alignment: some(
    { ...each('x', choice(['left', 'center', 'right'])), ...each('y', choice(['top', 'center', 'bottom'])) },
    '{ x, y }',
  ),
};

export function readScene({ size, layers = {} }: CoreSceneData & CameraSceneKeys, check: SceneCheck): void {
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

export function patchScene(engine: Engine, { layers = {} }: CoreSceneData & CameraSceneKeys, scene: Versions): void {
  const view = engine.part(View);
  for (const [id, settings] of Object.entries(layers)) {
    const versions = versionsOf(versionsOf(declaredOnly(scene), 'layers'), id);
    const defaults = new View(engine).layer(Number(id));
    if (!isSame(versions)) view.setLayer(Number(id), addNewKeys(view.layer(Number(id)), settings, versions, defaults));
  }
}
