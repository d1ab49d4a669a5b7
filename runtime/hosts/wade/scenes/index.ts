import { boxCharts } from '../objects/index.ts';
import { runFlowChart, startOwnChart } from './box-charts.ts';
import { exportScene } from './export-scene.ts';
import { flowstage } from './flowstage.ts';
import { importScene, sceneLoader } from './import-scene.ts';
import { timelineMembers } from './timelines.ts';

boxCharts.start = startOwnChart;

/** What this part puts on `wade`. */
export const members = {
  loadScene: sceneLoader({ background: false }),
  preloadScene: sceneLoader({ background: true }),
  importScene,
  exportScene,
  runFlowChart,
  ...timelineMembers,
  flowstage,
};
