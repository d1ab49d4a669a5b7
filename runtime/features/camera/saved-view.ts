import type { Json } from '../../../flows/model.ts';
import type { Box, Point } from '../../kernel/math/geometry.ts';
import { aboveZero, finite, point } from '../../kernel/require.ts';
import type { SceneObject } from '../../objects/scene-object.ts';
import type { ActionForms, SaveReader, SaveWriter } from '../../scene/stored.ts';
import { actionForm } from '../../scene/stored.ts';
import type { CameraPosition, CameraTarget, FollowOptions } from './camera.ts';
import { CameraRig, checkFollowing, checkTarget } from './camera.ts';
import { CameraMove } from './camera-move.ts';
import { type Shake, strengthOf } from './shake.ts';
import type { LayerSettings } from './view.ts';
import { View } from './view.ts';

interface SavedView {
  size: Point;
  layers: [id: number, settings: LayerSettings][];
  camera: CameraPosition;
  bounds: Partial<Box> | null;
  following: ({ object: SceneObject } & FollowOptions) | null;
  viewBounds?: Partial<Box>;
  shaking?: Shake;
}

export function writeView({ engine, encoder }: SaveWriter): Json {
  const view = engine.part(View);
  const { following, bounds, viewBounds, shaking } = view.camera;
  const { entity, ...options } = following ?? {};
  const saved: SavedView = {
    size: { x: view.width, y: view.height },
    layers: [...view.layers],
    camera: view.camera.getPosition(),
    bounds,
    following: entity ? { object: entity.object, ...options } : null,
    ...(viewBounds && { viewBounds }),
    ...(shaking && strengthOf(shaking, engine.worldEntity.clock.ticks) > 0 && { shaking }),
  };
  return encoder.value(saved, 'the view');
}

export function readView({ engine, decoder, keys, atCommit }: SaveReader): void {
  const {
    size,
    layers,
    camera,
    bounds,
    following,
    viewBounds = null,
    shaking = null,
  } = decoder.value(keys.view) as SavedView;
  const trial = new View(engine);
  for (const [id, settings] of layers) trial.setLayer(id, settings);
  const trialCamera = new CameraRig(engine);
  trialCamera.setBounds(bounds);
  trialCamera.setViewBounds(viewBounds);
  for (const key of shaking ? (['amount', 'start', 'length'] as const) : [])
    finite(shaking?.[key], `the shake's ${key}`);
  const [width, height] = [aboveZero(size.x, 'the width'), aboveZero(size.y, 'the height')];
  const rig = {
    ...checkTarget(camera, 'camera'),
    z: aboveZero(camera.z, 'z'),
    following: following === null ? null : checkFollowing(following.object, following),
    viewBounds,
    shaking,
  };
  atCommit.push(() => {
    const view = engine.part(View);
    Object.assign(view.size, { width, height });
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
      return new CameraMove(engine.part(CameraRig), target, aboveZero(given.speed, 'speed'));
    },
    progress: ['from'],
  }),
};
