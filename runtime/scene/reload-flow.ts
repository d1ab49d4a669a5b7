import type { FlowChart } from '../../flows/model.ts';
import { reloadRun } from '../../flows/runner/reload.ts';
import { refuse } from '../kernel/require.ts';
import type { Engine } from './engine.ts';
import type { Feature } from './feature.ts';

/** Adds to the world's `flows`. A new version of a sub-chart may wait for other events than the old one. */
export function registerCharts({ flows, audience }: Engine, charts: readonly FlowChart[]): void {
  if (flows.addCharts(charts) || flows.overhears) audience.forgetAll();
}

/** The latest version of each chart that has been reloaded. It is replaced, never edited. */
export class Reloads {
  byName: ReadonlyMap<string, FlowChart> = new Map();
}

/** As after a restore, the game's latest charts win over those that a rewind brings back. */
export const reloads: Feature = {
  name: 'reloads',
  checkpoint(engine) {
    const known = engine.part(Reloads).byName;
    return () => {
      for (const [name, chart] of engine.part(Reloads).byName) if (known.get(name) !== chart) reloadFlow(engine, chart);
    };
  },
};

/** Puts a chart in place of every one of its name. A chart with errors throws, and the old one runs on. */
export function reloadFlow(engine: Engine, chart: FlowChart): void {
  const { flows, scene, queue, runner } = engine;
  const name =
    chart?.name || refuse('reloadFlow: the name of the chart', 'given, to say which it replaces', chart?.name);
  const holders = () => [...scene.directors, ...scene.entities.values()];
  if (flows.find(name) || !holders().some((entity) => entity.chart?.name === name)) flows.addCharts([chart]);
  const program = flows.programOf(chart);
  scene.chartsSeen.byName.delete(name);
  engine.part(Reloads).byName = new Map(engine.part(Reloads).byName).set(name, chart);

  // Queued, since the caller may be a node of the very chart.
  queue.call(() =>
    queue.later('reloadFlow', () => {
      const restarting = holders().flatMap((entity) => {
        if (entity.chart?.name === name) entity.chart = program.chart;
        entity.listeningChanged();
        return entity.flow === null ? [] : reloadRun(entity.flow, program);
      });
      for (const thread of restarting) runner.restart(thread);
    }),
  );
}
