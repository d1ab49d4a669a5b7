import { controlNodes } from '../../flows/nodes/control-nodes.ts';
import type { DataFault } from '../../flows/problem.ts';
import { animation } from '../features/animation/feature.ts';
import { readyBehaviors } from '../features/behaviors/feature.ts';
import { bindings } from '../features/bindings/feature.ts';
import { camera } from '../features/camera/feature.ts';
import { clocks } from '../features/clocks/feature.ts';
import { controls } from '../features/controls/feature.ts';
import { family } from '../features/family/feature.ts';
import { gameSystems } from '../features/game-systems/feature.ts';
import { images } from '../features/images/feature.ts';
import { input } from '../features/input/feature.ts';
import { motion } from '../features/motion/feature.ts';
import { overlaps } from '../features/overlaps/feature.ts';
import { paths } from '../features/paths/feature.ts';
import { sheets } from '../features/sheets/feature.ts';
import { sound } from '../features/sound/feature.ts';
import { sprites } from '../features/sprites/feature.ts';
import { tags } from '../features/tags/feature.ts';
import { texts } from '../features/text/feature.ts';
import { coreStreams } from '../scene/combinators.ts';
import { Features } from '../scene/feature.ts';
import { objectNodes, spawnFunction } from '../scene/object-nodes.ts';
import { reloads } from '../scene/reload-flow.ts';
import { timerForms } from '../scene/saved-timers.ts';
import { scenes } from '../storage/scene-files/change-scene.ts';
import { patches } from '../storage/scene-files/declarations.ts';
import { sceneSchemaWith, shapeFaultsWith } from '../storage/scene-files/schema.ts';

/**
 * The one list of built-in features. Hooks are called in this order: so overlaps are found before the camera catches
 * up, hover is tested after that, and sheets come after the images that they cut.
 */
export const BUILT_IN = new Features([
  {
    name: 'core',
    nodes: [...controlNodes, ...objectNodes],
    actions: timerForms,
    streams: coreStreams,
    functions: [spawnFunction],
  },
  motion,
  images,
  scenes,
  tags,
  family,
  bindings,
  overlaps,
  sprites,
  paths,
  camera,
  sheets,
  animation,
  texts,
  controls,
  input,
  clocks,
  sound,
  readyBehaviors,
  gameSystems,
  patches,
  reloads,
]);

/** The shape of a scene file that uses no system. */
export const sceneSchema = /* @__PURE__ */ sceneSchemaWith(BUILT_IN);

export function sceneShapeFaults(data: unknown): DataFault[] {
  return shapeFaultsWith(data, BUILT_IN);
}
