import * as v from 'valibot';
import { sceneFunctions } from '../../../flows/expressions/scene-functions.ts';
import { sceneSignatures as signatures } from '../../../flows/nodes/scene-signatures.ts';
import { table } from '../../../flows/shape.ts';
import { refuse, text } from '../../kernel/require.ts';
import { shape } from '../../kernel/shapes.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Feature } from '../../scene/feature.ts';
import { builtInFunction, builtInNode, engineOf, subject } from '../../scene/object-nodes.ts';
import { registerCharts } from '../../scene/reload-flow.ts';
import { MOST_CLEARINGS, persists, setPersistent } from '../../scene/scene.ts';
import { type CoreSceneData, itemsOf } from '../../scene/scene-data.ts';
import { checkScene } from './check-scene.ts';
import { GameScenes } from './game-scenes.ts';
import { addScene } from './load.ts';
import { SceneError } from './scene-error.ts';

/** The `scenes` key of a save. */
export interface SavedScenes {
  readonly visited: readonly string[];
  readonly next?: string;
}

/** Throws if the game lacks the scene, or could not load it. */
function checked(engine: Engine, name: string) {
  const scenes = engine.part(GameScenes);
  const found = scenes.find(name);
  if (found === undefined) throw new Error(scenes.lack(name));
  const scene = checkScene(engine, found.data, found.allowCode, { replaces: true });
  if (scene.problems.length > 0) throw new SceneError(scene.problems, `The scene "${name}"`);
  return { scene, allowCode: found.allowCode };
}

/** Asks for a change at the end of the step. */
export function changeScene(engine: Engine, name: string): void {
  const scenes = engine.part(GameScenes);
  if (name === scenes.next) return;
  checked(engine, name);
  scenes.next = name;
}

function swap(engine: Engine, to: string): void {
  const { scene, queue } = engine;
  const from = scene.name;
  engine.part(GameScenes).next = null;
  const next = checked(engine, to);
  // What the old scene's objects make as they go must not pass into the new one.
  for (let round = 0; round < MOST_CLEARINGS; round++) {
    scene.clear(persists);
    queue.flush();
    if (scene.directors.length === 0 && [...scene.entities.values()].every(persists)) break;
  }
  for (const clock of engine.clocks) Object.assign(clock, { scale: 1 }).resume();
  for (const leave of engine.features.each('leaveScene')) leave(engine);
  scene.enter(to);
  addScene(engine, next.scene, next.allowCode, to);
  queue.flush();
  engine.broadcaster.emit('onSceneChange', { from, to });
  queue.flush();
  for (const changed of engine.features.each('sceneChanged')) changed(engine, next.scene.data);
}

/** Scenes may use one name for different things, so the last to have been visited has its say again. */
function redefine(engine: Engine, withCharts: boolean): void {
  const scenes = engine.part(GameScenes);
  for (const name of engine.scene.visited) {
    const data = scenes.find(name)?.data as CoreSceneData | undefined;
    if (data && withCharts) registerCharts(engine, itemsOf(data.flows));
    for (const define of data ? engine.features.each('defineScene') : []) define(engine, data as CoreSceneData);
  }
}

/** Several scenes, and the objects that stay from one to the next. */
export const scenes: Feature = {
  name: 'scenes',
  nodes: [
    builtInNode({ ...signatures.changeScene, run: ({ name }, thread) => changeScene(engineOf(thread), name) }),
    builtInNode({
      ...signatures.setPersistent,
      run: ({ persistent, target }, thread) => setPersistent(subject(thread, target), persistent),
    }),
  ],
  functions: [builtInFunction({ ...sceneFunctions.sceneName, run: (_, scope) => engineOf(scope).scene.name })],

  afterStep(engine) {
    const { next } = engine.part(GameScenes);
    if (next !== null) swapNow(engine, next);
  },

  objectKeys: () => ({ persistent: shape.flag }),
  extras: ['persistent'],
  readObject: (entity, { persistent }) => setPersistent(entity, persistent === true),
  writeObject: ({ rare }) => (rare?.persistent ? { persistent: true } : {}),
  // A template stays so that every scene can spawn from it, and what is spawned belongs to its scene.
  copyObject: (from, to) => from.template && setPersistent(to, false),
  outlineObject: ({ persistent }) => (persistent ? { persistent: 0 } : {}),
  patchObject(entity, _, { before, now }) {
    const isCopy = entity.name.includes('#') && !entity.template;
    if (now.has('persistent') && !before.has('persistent') && !isCopy) setPersistent(entity, true);
  },

  sceneKeys: {
    scenes: table(v.union([shape.fileName, shape.anyObject], 'a scene or the name of its file'), 'an object'),
  },

  hash(engine, digest) {
    const { next } = engine.part(GameScenes);
    if (engine.scene.name !== '' || next !== null) digest.value([engine.scene.name, next]);
  },
  hashObject: ({ rare }, digest) => rare?.persistent && digest.text('persistent'),
  records: (engine) => [engine.part(GameScenes)],
  checkpoint(engine) {
    const { visited } = engine.scene;
    if (visited.length === 0) return undefined;
    return () => {
      if (engine.part(Defined).visited !== visited) redefine(engine, true);
      engine.part(Defined).visited = visited;
    };
  },
  loaded(engine) {
    engine.part(Defined).visited = engine.scene.visited;
  },
  save({ engine, keys }) {
    const [{ visited }, { next }] = [engine.scene, engine.part(GameScenes)];
    if (visited.length > 0 || next !== null) keys.scenes = { visited: [...visited], ...(next !== null && { next }) };
  },
  admit(reader) {
    const { visited, next } = (reader.keys.scenes ?? { visited: [] }) as unknown as SavedScenes;
    if (!Array.isArray(visited)) refuse('scenes.visited', 'a list', visited);
    for (const name of [...visited, next ?? '']) text(name, "a scene's name");
    const scenes = reader.engine.part(GameScenes);
    if (next !== undefined && !scenes.find(next)) reader.refuse(scenes.lack(next));
    reader.atCommit.push(() => {
      reader.engine.scene.visited = Object.freeze([...visited]);
      scenes.next = next ?? null;
    });
  },
  restored({ engine }) {
    redefine(engine, false);
    engine.part(Defined).visited = engine.scene.visited;
  },
};

/** The visits by which the world's charts and sheets were last registered. No rewind changes it. */
class Defined {
  visited: readonly string[] = [];
}

/** A function of its own, because a closure in the hook would be allocated at every step. */
function swapNow(engine: Engine, to: string): void {
  engine.guard(null, 'changeScene', () => swap(engine, to));
  engine.queue.flush();
}
