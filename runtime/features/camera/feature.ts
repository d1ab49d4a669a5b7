import { sceneSignatures as signatures } from '../../../flows/nodes/scene-signatures.ts';
import { aboveZero } from '../../kernel/require.ts';
import type { Feature } from '../../scene/feature.ts';
import type { CoreObjectData } from '../../scene/object-data.ts';
import { builtInNode, engineOf, subject } from '../../scene/object-nodes.ts';
import type { CoreSceneData } from '../../scene/scene-data.ts';
import { alignmentOf, setAlignment } from './alignment.ts';
import { CameraRig, MOVE_CAMERA } from './camera.ts';
import { CameraMove } from './camera-move.ts';
import { cameraForms, readView, writeView } from './saved-view.ts';
import type { CameraObjectKeys, CameraSceneKeys } from './scene-keys.ts';
import { objectKeys, patchScene, placeCamera, readScene, sceneKeys } from './scene-keys.ts';
import { View } from './view.ts';

/** The logical screen, its layers, and the camera. */
export const camera: Feature = {
  name: 'camera',
  nodes: [
    builtInNode({
      ...signatures.moveCamera,
      run: ({ x, y, speed, z }, thread) => new CameraMove(engineOf(thread).part(CameraRig), { x, y, z }, speed),
    }),
    builtInNode({
      ...signatures.cameraFollow,
      run: ({ target, options }, thread) =>
        engineOf(thread).part(CameraRig).follow(subject(thread, target).object, options),
    }),
    builtInNode({
      ...signatures.setCameraBounds,
      run: ({ bounds = null }, thread) => engineOf(thread).part(CameraRig).setViewBounds(bounds),
    }),
    builtInNode({
      ...signatures.shakeCamera,
      run: ({ amount, ms }, thread) => engineOf(thread).part(CameraRig).shake(amount, ms),
    }),
  ],

  beginStep: (engine) => engine.part(CameraRig).beginStep(),
  settle: (engine) => engine.part(CameraRig).settle(),
  endStep: (engine) => engine.part(CameraRig).catchUp(),
  checkInput(name, { width, height }) {
    if (name !== 'onResize') return;
    aboveZero(width, `input ${name}: width`);
    aboveZero(height, `input ${name}: height`);
  },
  takeInput(engine, name, data) {
    if (name !== 'onResize') return false;
    const { width, height } = data as { width: number; height: number };
    engine.part(View).resize(width, height);
    return false;
  },

  objectKeys: () => objectKeys,
  extras: ['alignX', 'alignY'],
  readObject(entity, { alignment }: CoreObjectData & CameraObjectKeys) {
    if (alignment) setAlignment(entity, alignment.x, alignment.y);
  },
  writeObject: (entity) => ({ alignment: alignmentOf(entity) }),

  sceneKeys,
  readScene,
  leaveScene: (engine) => engine.part(View).reset(),
  loaded: placeCamera,
  // Whom it follows may have gone to its entrance since.
  sceneChanged(engine, { camera: data }: CoreSceneData & CameraSceneKeys) {
    const rig = engine.part(CameraRig);
    if (rig.following === null || data?.position) return;
    const { entity, offset } = rig.following;
    rig.setPosition({ x: entity.x + offset.x, y: entity.y + offset.y });
  },
  outlineScene: ({ layers, camera }: CoreSceneData & CameraSceneKeys) => ({ layers, camera }),
  patchScene,

  hash(engine, digest) {
    const { x, y, z } = engine.part(CameraRig);
    for (const coordinate of [x, y, z]) digest.number(coordinate);
  },
  records: (engine) => [engine.part(View)],
  savedKeys: ['view'],
  actions: cameraForms,
  streams: [MOVE_CAMERA],
  save(writer) {
    writer.keys.view = writeView(writer);
  },
  restore: readView,
  refer: (instance, { engine }) => (instance === engine.part(CameraRig) ? { $: 'camera' } : undefined),
  resolve: ({ $ }, { engine }) => ($ === 'camera' ? engine.part(CameraRig) : undefined),
};
