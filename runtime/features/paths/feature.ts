import type { Easing } from '../../../flows/nodes/easing-names.ts';
import { sceneSignatures as signatures } from '../../../flows/nodes/scene-signatures.ts';
import { declaredOnly, isNew } from '../../kernel/outline.ts';
import { text } from '../../kernel/require.ts';
import { itemAt } from '../../kernel/saved-fields.ts';
import { Channel } from '../../scene/action.ts';
import type { Entity } from '../../scene/entity.ts';
import type { Feature } from '../../scene/feature.ts';
import type { CoreObjectData } from '../../scene/object-data.ts';
import { builtInNode, subject } from '../../scene/object-nodes.ts';
import { Path } from './path.ts';
import { PathRun, pathRunOf } from './path-run.ts';
import { pathIndex, restorePaths, SavedPaths } from './saved-paths.ts';
import { pathForms } from './saved-runs.ts';
import type { PathObjectKeys } from './scene-keys.ts';
import { checkObject, objectKeys, outlineScene, patchScene, readScene, sceneKeys } from './scene-keys.ts';
import { ScenePaths } from './scene-paths.ts';
import { Steering, steeringSettings } from './steering.ts';
import { pathStreams } from './streams.ts';
import { Tween } from './tween.ts';

declare module '../../scene/entity.ts' {
  interface Extras {
    /** The path that it follows each time it is added. */
    pathName?: string | undefined;
  }
}

type Data = CoreObjectData & PathObjectKeys;

function followOwnPath(entity: Entity, name: string | undefined): void {
  if (name === undefined || entity.actionOn(Channel.path | Channel.position) !== null) return;
  new PathRun(entity, name, 1, false).launch();
}

function pathNameOf(entity: Entity): string {
  const path = pathRunOf(entity)?.path;
  const name = typeof path === 'string' ? path : path?.getName();
  // The name of a path that the scene lacks would make the data impossible to add.
  const isKnown = name && (entity.engine === null || entity.engine.part(ScenePaths).findPath(name) !== undefined);
  return isKnown ? name : (entity.rare?.pathName ?? '');
}

/** Timed paths, tweens and steering. */
export const paths: Feature = {
  name: 'paths',
  nodes: [
    builtInNode({
      ...signatures.followPath,
      run: ({ path, speed, target }, thread) => new PathRun(subject(thread, target), path, speed, false),
    }),
    builtInNode({
      ...signatures.steer,
      run: ({ path, speed, options, target }, thread) =>
        new Steering(subject(thread, target), path, steeringSettings(speed, options, 'steer'), false),
    }),
    builtInNode({
      ...signatures.tween,
      run: ({ to, ms, easing, target }, thread) => Tween.of(subject(thread, target), to, ms, easing as Easing),
    }),
  ],

  clear(engine) {
    const scene = engine.part(ScenePaths);
    const present = [...scene.paths];
    return () => present.forEach((path) => void scene.removePath(path));
  },
  prepare({ rare }, engine) {
    if (rare?.pathName !== undefined) engine.part(ScenePaths).pathNamed(rare.pathName);
  },
  start: (entity) => followOwnPath(entity, entity.rare?.pathName),

  objectKeys: () => objectKeys,
  extras: ['pathName'],
  readObject(entity, { path }: Data, place) {
    if (path) entity.extras.pathName = text(path, `${place}: path`);
  },
  writeObject: (entity) => ({ path: pathNameOf(entity) }),
  // A path that has been set but has not begun, as on a template, is part of how the object is set up.
  copyObject(from, to) {
    const run = pathRunOf(from);
    if (run?.phase === 'parked' && run.watcher === null) new PathRun(to, run.path, run.speed, run.fromPresent).launch();
  },

  sceneKeys,
  readScene,
  checkObject,

  // Play may have removed the path that it was to follow.
  declareObject: ({ path }: Data, engine) =>
    engine && !engine.part(ScenePaths).findPath(path ?? '') ? { path: undefined } : {},
  outlineObject: ({ path }: Data) => ({ path: path || undefined }),
  outlineScene,
  patchScene,
  patchObject(entity, { path = '' }: Data, versions) {
    if (!isNew(declaredOnly(versions), 'path') || !entity.engine?.part(ScenePaths).findPath(path)) return;
    entity.extras.pathName ??= path;
    if (entity.live) followOwnPath(entity, path);
  },

  records: (engine) => [engine.part(ScenePaths)],
  savedKeys: ['paths'],
  actions: pathForms,
  streams: pathStreams,
  save(writer) {
    for (const path of writer.engine.part(ScenePaths).paths) pathIndex(writer, path);
  },
  restore: restorePaths,
  refer: (instance, writer) =>
    instance instanceof Path ? { $: 'path', index: pathIndex(writer, instance) } : undefined,
  resolve: ({ $, index }, reader) => ($ === 'path' ? itemAt(reader.part(SavedPaths).all, index, 'path') : undefined),
};
