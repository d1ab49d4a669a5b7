import type { Engine } from '../core/engine.ts';
import { startSceneChart } from '../scene/director.ts';
import { Assembly } from './assemble.ts';
import type { SceneData } from './scene-data.ts';
import { SceneError } from './scene-error.ts';

export type { SceneData };

/** Adds a scene to a world. If the scene has faults, it throws a SceneError with all of them, and changes nothing. */
export function loadScene(engine: Engine, data: SceneData, { allowCode = engine.allowCode } = {}): void {
  const { faults, paths, entities, state } = new Assembly(engine, data, allowCode);
  if (faults.length > 0) throw new SceneError(faults);

  const { scene, view } = engine;
  const { size, layers = {}, flows = [], flowChart } = data;
  engine.flows.addCharts(flows);
  engine.queue.call(() => {
    if (size) 'x' in size ? view.resize(size.x, size.y) : view.resize(size.width, size.height);
    if (state) engine.setState({ ...engine.state, ...state });
    for (const [id, settings] of Object.entries(layers)) view.setLayer(Number(id), settings);
    for (const path of paths) scene.addPath(path);
    for (const entity of entities) {
      const { autoListen, params } = entity.rare?.addToScene ?? {};
      if (autoListen === false) entity.extras.autoListen = false;
      // An earlier object's handler may have taken this one's name, or removed its path.
      engine.guard(entity, 'load', () => scene.add(entity, params ?? undefined));
    }
    if (flowChart) startSceneChart(engine, flowChart, true);
  });
}
