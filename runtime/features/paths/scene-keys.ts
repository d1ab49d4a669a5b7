import * as v from 'valibot';
import { TWEEN_TYPES } from '../../../flows/nodes/easing-names.ts';
import type { KeyPath } from '../../../flows/problem.ts';
import { didYouMean } from '../../../flows/suggest.ts';
import { deepCopy } from '../../kernel/copy.ts';
import type { Versions } from '../../kernel/outline.ts';
import { isNew, versionsOf } from '../../kernel/outline.ts';
import type { Entries } from '../../kernel/shapes.ts';
import { each, shape, some } from '../../kernel/shapes.ts';
import type { Engine } from '../../scene/engine.ts';
import type { CoreObjectData } from '../../scene/object-data.ts';
import type { CoreSceneData, SceneCheck } from '../../scene/scene-data.ts';
import { itemsOf } from '../../scene/scene-data.ts';
import type { PathData } from './path.ts';
import { ScenePaths } from './scene-paths.ts';
import { pathFrom } from './steering-path.ts';

export interface PathSceneKeys {
  /** Added in order, before the objects. */
  paths?: readonly PathData[];
}

export interface PathObjectKeys {
  /** The name of a path, which it follows each time it is added to a scene. */
  path?: string;
}

const { text, number, flag, anyObject, list, choice, point } = shape;

const pathNode = some(
  {
    ...each('position size', point),
    ...each('rotation opacity duration distance', number),
    ...each('easeIn easeOut', flag),
    tweenType: choice(TWEEN_TYPES),
    properties: anyObject,
  },
  'a path node',
);

export const sceneKeys: Entries = {
  paths: list(some({ type: choice(['Path', 'SteeringPath']), name: text, nodes: list(pathNode) }, 'a path')),
};

export const objectKeys: Entries = { path: v.nullable(v.string('the name of a path')) };

/** The names of the paths that the scene under check adds. */
class NewPaths {
  readonly names = new Set<string>();
}

export function readScene({ paths }: CoreSceneData & PathSceneKeys, check: SceneCheck): void {
  const scene = check.engine.part(ScenePaths);
  for (const [index, data] of itemsOf(paths).entries()) {
    check.claim(check.part(NewPaths).names, data?.name, ['paths', index], 'a path', (name) => scene.findPath(name));
    const path = check.attempt(['paths', index], () => pathFrom(data));
    if (path) check.atLoad.push(() => scene.addPath(path));
  }
}

export function checkObject({ path }: CoreObjectData & PathObjectKeys, at: KeyPath, check: SceneCheck): undefined {
  const { names } = check.part(NewPaths);
  if (typeof path !== 'string' || path === '' || names.has(path)) return;
  if (!check.replaces && check.engine.part(ScenePaths).findPath(path)) return;
  check.faults.push({
    path: [...at, 'path'],
    code: 'unknown-name',
    message: `there is no path named "${path}"${didYouMean(path, names)}`,
  });
}

export function outlineScene({ paths }: CoreSceneData & PathSceneKeys): object {
  return { paths: new Map(itemsOf(paths).flatMap(({ name }) => (name ? [[name, 0]] : []))) };
}

export function patchScene(
  engine: Engine,
  data: CoreSceneData & PathSceneKeys,
  versions: Versions,
  cleared: boolean,
): void {
  const scene = engine.part(ScenePaths);
  for (const path of cleared ? [] : itemsOf(data.paths)) {
    const { name = '' } = path;
    if (isNew(versionsOf(versions, 'paths'), name) && !scene.findPath(name)) scene.addPath(pathFrom(deepCopy(path)));
  }
}
