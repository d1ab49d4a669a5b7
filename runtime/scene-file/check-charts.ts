import { checkFlow } from '../../flows/check/index.ts';
import { FlowError } from '../../flows/flow-error.ts';
import type { FlowChart } from '../../flows/model.ts';
import { describeValue, isPlainObject } from '../../flows/plain-data.ts';
import { type DataFault, describeProblem, type FlowProblem } from '../../flows/problem.ts';
import type { Engine } from '../core/engine.ts';
import { chartSlots, itemsOf, type SceneData } from './scene-data.ts';

/** The errors of all the charts in a scene. It registers none of them. */
export function chartFaults(engine: Engine, data: SceneData): DataFault[] {
  const flows = itemsOf(data.flows).filter((chart) => isPlainObject(chart));
  const names = new Set<unknown>();
  const errorsByChart = new Map<object, readonly FlowProblem[]>();

  return chartSlots(data).flatMap(({ path, value }): DataFault[] => {
    if (typeof value === 'string') {
      const message = `${describeValue(value)} is a file name, and world.load reads no files: put the chart itself here (parseFlow reads one), or use the flowstage command`;
      return [{ path, message }];
    }
    if (!isPlainObject(value)) return [];
    const errors = errorsByChart.get(value) ?? errorsOf(engine, value as unknown as FlowChart, flows);
    errorsByChart.set(value, errors);
    const faults: DataFault[] = errors.map((error) => ({
      ...error,
      path: [...path, ...error.path],
      message: describeProblem(error),
    }));
    if (path[0] !== 'flows') return faults;
    if (!value.name) faults.push({ path, message: 'each of "flows" needs a name, by which other charts run it' });
    else if (names.has(value.name)) {
      faults.push({ path: [...path, 'name'], message: `"flows" has two charts named ${describeValue(value.name)}` });
    }
    names.add(value.name);
    return faults;
  });
}

/** The world judges the chart, but for `run` nodes that lead to charts which it does not have yet. */
function errorsOf(engine: Engine, chart: FlowChart, flows: readonly FlowChart[]): readonly FlowProblem[] {
  const byWorld = errorsInWorld(engine, chart);
  if (flows.length === 0 || !isPlainObject(chart.nodes)) return byWorld;
  const unresolved = new Set(byWorld.filter(({ path }) => path[3] === 'flow').map(({ node }) => node));
  const sceneRuns = new Set<string | undefined>();
  for (const [id, node] of Object.entries(chart.nodes)) {
    if (node?.do !== 'run') continue;
    if (unresolved.has(id) || flows.some(({ name }) => name === node.with?.flow)) sceneRuns.add(id);
  }
  if (sceneRuns.size === 0) return byWorld;
  const byScene = checkFlow(chart, { flows, limits: engine.settings.limits });
  return [
    ...byWorld.filter(({ node }) => !sceneRuns.has(node)),
    ...byScene.filter(({ node, severity }) => sceneRuns.has(node) && severity === 'error'),
  ];
}

function errorsInWorld(engine: Engine, chart: FlowChart): readonly FlowProblem[] {
  try {
    engine.flows.programOf(chart);
    return [];
  } catch (error) {
    if (error instanceof FlowError) return error.problems;
    throw error;
  }
}
