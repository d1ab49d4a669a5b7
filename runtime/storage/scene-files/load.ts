import type { FlowChart } from '../../../flows/model.ts';
import { startSceneChart } from '../../scene/director.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import { registerCharts } from '../../scene/reload-flow.ts';
import type { CoreSceneData } from '../../scene/scene-data.ts';
import { checkScene } from './check-scene.ts';
import { Declarations } from './declarations.ts';
import { SceneError } from './scene-error.ts';

/** Adds a scene to a world. If the scene has errors, it throws a SceneError with all of them, and changes nothing. */
export function loadScene(
  engine: Engine,
  given: CoreSceneData<FlowChart | string>,
  { allowCode = engine.allowCode } = {},
): void {
  const { problems, data, assembly, trial } = checkScene(engine, given, allowCode);
  if (problems.length > 0) throw new SceneError(problems);

  const { entities, state, atLoad } = assembly;
  const { flows = [], flowChart } = data;
  engine.flows.learnFrom(trial);
  registerCharts(engine, flows);
  const keys = engine.part(Declarations).addScene(data, allowCode);
  engine.queue.call(() => {
    for (const change of atLoad) change();
    if (state) engine.setState({ ...engine.state, ...state });
    for (const [index, entity] of entities.entries()) markDeclared(entity, keys[index]);
    for (const [index, entity] of entities.entries()) {
      // A child has come with its parent.
      if (entity.engine !== null || entity.removed) continue;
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
