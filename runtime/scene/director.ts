import type { FlowChart } from '../../flows/model.ts';
import type { Engine } from './engine.ts';
import type { Entity } from './entity.ts';
import { goLive, setChart } from './life-cycle.ts';

/**
 * Starts a chart that belongs to the scene, on a hidden object of its own.
 * With `queued`, it starts after the charts of the objects that the same call has added.
 */
export function startSceneChart(engine: Engine, chart: FlowChart, queued: boolean): Entity {
  const { scene } = engine;
  engine.flows.programOf(chart);
  const director = engine.createHidden(++scene.entityCount);
  scene.addDirector(director);
  if (queued) {
    director.chart = chart;
    goLive(director, null);
  } else setChart(director, chart);
  return director;
}
