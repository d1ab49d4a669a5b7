import type { FlowChart } from '../../flows/model.ts';
import type { Engine } from '../core/engine.ts';
import { RECORD } from '../core/internals.ts';
import type { Point } from '../math/geometry.ts';
import { Path, type PathData } from '../paths/path.ts';
import { startSceneChart } from '../scene/director.ts';
import type { SceneObjectData } from '../scene/object-data.ts';
import { SceneObject } from '../scene/scene-object.ts';
import type { LayerSettings } from '../view/view.ts';

/** A scene file's data, with its charts inline. */
export interface SceneData {
  scene: 1;
  /** Of the logical screen. */
  size?: Point;
  /** Merged over the world's state. */
  state?: object;
  /** Layer id to its settings. */
  layers?: Readonly<Record<string, Partial<LayerSettings>>>;
  /** Charts that others may run by name. */
  flows?: readonly FlowChart[];
  paths?: readonly PathData[];
  sceneObjects?: readonly SceneObjectData[];
  /** A chart that belongs to the scene. */
  flowChart?: FlowChart | null;
}

export function loadScene(engine: Engine, data: SceneData, { allowCode = engine.allowCode } = {}): void {
  const { scene, view } = engine;
  const paths = (data.paths ?? []).map((path) => new Path(path));
  const objects = (data.sceneObjects ?? [])
    .filter((object) => object.addToScene !== null)
    .map((object) => new SceneObject(object, { allowCode })[RECORD]);
  engine.flows.addCharts(data.flows ?? []);
  engine.queue.call(() => {
    if (data.size) view.resize(data.size.x, data.size.y);
    if (data.state) engine.setState({ ...engine.state, ...structuredClone(data.state) });
    for (const [id, settings] of Object.entries(data.layers ?? {})) view.setLayer(Number(id), settings);
    for (const path of paths) scene.addPath(path);
    for (const entity of objects) {
      const { autoListen, params } = entity.rare?.addToScene ?? {};
      if (autoListen === false) entity.extras.autoListen = false;
      scene.add(entity, params ?? undefined);
    }
    const { flowChart } = data;
    if (flowChart) startSceneChart(engine, flowChart, true);
  });
}
