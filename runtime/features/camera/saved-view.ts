import type { Json } from '../../../flows/model.ts';
import type { Box, Point } from '../../kernel/math/geometry.ts';
import { aboveZero, finite, point } from '../../kernel/require.ts';
import type { SceneObject } from '../../objects/scene-object.ts';
import type { ActionForms, SaveReader, SaveWriter } from '../../scene/stored.ts';
import { actionForm } from '../../scene/stored.ts';
import type { CameraPosition, CameraTarget } from './camera.ts';
import { CameraMove, CameraRig, checkFollowing, checkTarget } from './camera.ts';
import type { LayerSettings } from './view.ts';
import { View } from './view.ts';

interface SavedView {
  size: Point;
  layers: [id: number, settings: LayerSettings][];
  camera: CameraPosition;
  bounds: Partial<Box> | null;
  following: { object: SceneObject; inertia: number; offset: Point } | null;
}

export function writeView({ engine, encoder }: SaveWriter): Json {
  const view = engine.part(View);
  const { following, bounds } = view.camera;
  const saved: SavedView = {
    size: { x: view.width, y: view.height },
    layers: [...view.layers],
    camera: view.camera.getPosition(),
    bounds,
    following: following && { object: following.entity.object, inertia: following.inertia, offset: following.offset },
  };
  return encoder.value(saved, 'the view');
}

export function readView({ engine, decoder, keys, atCommit }: SaveReader): void {
  const { size, layers, camera, bounds, following } = decoder.value(keys.view) as SavedView;
  const trial = new View(engine);
  for (const [id, settings] of layers) trial.setLayer(id, settings);
  const trialCamera = new CameraRig(engine);
  trialCamera.setBounds(bounds);
  const [width, height] = [aboveZero(size.x, 'the width'), aboveZero(size.y, 'the height')];
  const rig = {
    ...checkTarget(camera, 'camera'),
    z: aboveZero(camera.z, 'z'),
    following: following === null ? null : checkFollowing(following),
  };
  atCommit.push(() => {
    const view = engine.part(View);
    Object.assign(view, { width, height });
    view.layers.clear();
    for (const [id, settings] of trial.layers) view.layers.set(id, settings);
    Object.assign(view.camera, { ...rig, bounds: trialCamera.bounds });
  });
}

export const cameraForms: ActionForms = {
  camera: actionForm<CameraMove>({
    given: ({ target: { x, y, z }, speed }) => ({ x, y, z: z ?? null, speed }),
    create: (_entity, given, { engine }) => {
      const target: CameraTarget = {
        ...point(given, 'camera'),
        z: given.z === null ? undefined : finite(given.z, 'z'),
      };
      return new CameraMove(engine, target, aboveZero(given.speed, 'speed'));
    },
    progress: ['from'],
  }),
};
