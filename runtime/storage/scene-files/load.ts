import type { FlowChart } from '../../../flows/model.ts';
import type { DataFault } from '../../../flows/problem.ts';
import type { SheetLibrary } from '../../features/sheets/library.ts';
import { addSheets } from '../../features/sheets/object-sheets.ts';
import { ownerFaults } from '../../features/sprites/check-nodes.ts';
import { startSceneChart } from '../../scene/director.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import { registerCharts } from '../../scene/reload-flow.ts';
import { itemsOf, type SceneData } from '../../scene/scene-data.ts';
import { Assembly } from './assemble.ts';
import { chartFaults, withNamedCharts } from './check-charts.ts';
import { SceneError } from './scene-error.ts';

export type { SceneData };

/** Adds a scene to a world. If the scene has errors, it throws a SceneError with all of them, and changes nothing. */
export function loadScene(
  engine: Engine,
  given: SceneData<FlowChart | string>,
  { allowCode = engine.allowCode } = {},
): void {
  const trial = engine.flows.trial(itemsOf(given?.flows));
  const data = withNamedCharts(trial, given);
  const { faults, isScene, paths, entities, state, sheets, library } = new Assembly(engine, data, allowCode);
  if (!isScene) throw new SceneError(faults);
  const allFaults = faults.concat(chartFaults(trial, data), provenActorFaults(engine, data, library));
  if (allFaults.length > 0) throw new SceneError(allFaults);

  const { scene, view } = engine;
  const { size, layers = {}, flows = [], flowChart } = data;
  engine.flows.learnFrom(trial);
  registerCharts(engine, flows);
  const keys = engine.declared.addScene(data, allowCode);
  engine.queue.call(() => {
    addSheets(engine, sheets);
    if (size) 'x' in size ? view.resize(size.x, size.y) : view.resize(size.width, size.height);
    if (state) engine.setState({ ...engine.state, ...state });
    for (const [id, settings] of Object.entries(layers)) view.setLayer(Number(id), settings);
    for (const path of paths) scene.addPath(path);
    for (const [index, entity] of entities.entries()) {
      // An earlier object's handler may have taken this one's name, or removed its path.
      engine.guard(entity, 'load', () => addDeclared(engine, entity, keys[index]));
    }
    if (flowChart) startSceneChart(engine, flowChart, true);
  });
}

/** Adds an object of a scene's data, as its `addToScene` says. */
export function addDeclared({ scene }: Engine, entity: Entity, key: string): void {
  const { autoListen, params } = entity.rare?.addToScene ?? {};
  if (autoListen === false) entity.extras.autoListen = false;
  entity.origin = key;
  scene.add(entity, params ?? undefined);
}

/** Code in the game may give any object a sprite, and an object with none is taken to be waiting for the caller's. */
function provenActorFaults({ flows, scene }: Engine, data: SceneData, sheets?: SheetLibrary): DataFault[] {
  let hasCode: boolean | undefined;
  const findCode = () =>
    flows.hasCustomKinds ||
    itemsOf(data.sceneObjects).some(
      (object) => itemsOf(object?.behaviors).length > 0 || Object.keys(object?.functions ?? {}).length > 0,
    ) ||
    [...scene.entities.values()].some(({ behaviors }) => behaviors.length > 0);
  return ownerFaults(data, sheets, (_, { sprites }) => {
    hasCode ??= findCode();
    return hasCode || itemsOf(sprites).length === 0;
  });
}
