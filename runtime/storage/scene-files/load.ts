import type { FlowChart } from '../../../flows/model.ts';
import { isPlainObject } from '../../../flows/plain-data.ts';
import { type DataFault, withCode } from '../../../flows/problem.ts';
import { refuse } from '../../kernel/require.ts';
import { startSceneChart } from '../../scene/director.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import { registerCharts } from '../../scene/reload-flow.ts';
import { type CoreSceneData, objectSlots } from '../../scene/scene-data.ts';
import { type CheckedScene, checkScene } from './check-scene.ts';
import { Declarations } from './declarations.ts';
import { GameScenes } from './game-scenes.ts';
import { SceneError } from './scene-error.ts';

/** Adds a scene to a world. If the scene has errors, it throws a SceneError with all of them, and changes nothing. */
export function loadScene(
  engine: Engine,
  given: CoreSceneData<FlowChart | string>,
  { allowCode = engine.allowCode } = {},
): void {
  const scenes = engine.part(GameScenes);
  const checked = checkScene(engine, given, allowCode);
  const problems = [...checked.problems];
  const others = scenes.collect(given?.scenes, problems);
  if (problems.length > 0) throw new SceneError(withCode('invalid-value', problems));
  scenes.add(others, allowCode);
  addScene(engine, checked, allowCode, scenes.nameFirst(given, allowCode));
}

/** Takes the `scenes` of a world's definitions. */
export function registerScenes(engine: Engine, table: unknown): void {
  if (!isPlainObject(table)) refuse('scenes', 'an object of scenes by name', table);
  const problems: DataFault[] = [];
  const found = engine.part(GameScenes).collect(table, problems);
  if (problems.length > 0) throw new SceneError(withCode('invalid-value', problems), 'The game');
  engine.part(GameScenes).add(found, engine.allowCode);
}

/** The objects of a new scene that are in the world already, having stayed from another, with their `children`. */
function doubles({ scene }: Engine, data: CoreSceneData, entities: readonly Entity[]): Set<Entity> {
  const found = new Set<Entity>();
  const unnamed = [...scene.entities.values()].filter(({ name }) => name === '');
  for (const [index, { object, parent }] of objectSlots(data).entries()) {
    const { name, origin, chart, behaviors } = entities[index];
    const isIt = (other: Entity): boolean =>
      other.origin === origin && other.chart?.name === chart?.name && other.behaviors.length === behaviors.length;
    const hasStayed = name === '' ? (object.persistent || object.parent) && unnamed.some(isIt) : scene.find(name);
    if (hasStayed || (parent !== undefined && found.has(entities[parent]))) found.add(entities[index]);
  }
  return found;
}

/** Adds a scene that has no errors. `name` is for one of a game's several. */
export function addScene(
  engine: Engine,
  { data, assembly, trial }: CheckedScene,
  allowCode: boolean,
  name?: string,
): void {
  const { entities, state, atLoad, replaces } = assembly;
  const { flows = [], flowChart } = data;
  engine.flows.learnFrom(trial);
  registerCharts(engine, flows);
  const keys = engine.part(Declarations).addScene(data, allowCode, name);
  engine.queue.call(() => {
    for (const change of atLoad) change();
    if (state)
      engine.setState(replaces ? { ...engine.state, ...state, ...engine.state } : { ...engine.state, ...state });
    for (const [index, entity] of entities.entries()) markDeclared(entity, keys[index]);
    const left = replaces ? doubles(engine, data, entities) : undefined;
    for (const entity of left ?? []) entity.rare?.family?.setParent(null);
    for (const [index, entity] of entities.entries()) {
      // A child has come with its parent.
      if (entity.engine !== null || entity.removed || left?.has(entity)) continue;
      // An earlier object's handler may have taken this one's name, or removed its path.
      engine.guard(entity, 'load', () => addDeclared(engine, entity, keys[index]));
    }
    for (const loaded of engine.features.each('loaded')) loaded(engine, data);
    if (flowChart) startSceneChart(engine, flowChart, true);
  });
}

/** Adds an object of a scene's data, as its `addToScene` says. */
export function addDeclared({ scene }: Engine, entity: Entity, key: string): void {
  markDeclared(entity, key);
  scene.add(entity, entity.rare?.addToScene?.params ?? undefined);
}

function markDeclared(entity: Entity, key: string): void {
  if (entity.rare?.addToScene?.autoListen === false) entity.extras.autoListen = false;
  entity.origin = key;
}
