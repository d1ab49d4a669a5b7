import { FlowError } from '../../../flows/flow-error.ts';
import type { FlowLibrary } from '../../../flows/library.ts';
import type { FlowChart } from '../../../flows/model.ts';
import { describeValue, isPlainObject } from '../../../flows/plain-data.ts';
import { type DataFault, describeProblem, type FlowProblem } from '../../../flows/problem.ts';
import { type CoreSceneData, chartSlots } from '../../scene/scene-data.ts';

type Holder = { flowChart?: FlowChart | string | null };

/** A copy of a scene, in which it and each of its objects has been through `change`. The data need not be sound. */
export function mapHolders<Data extends object>(data: Data, change: (holder: Holder) => Holder): Data {
  const visit = (holder: unknown, key: string): unknown => {
    if (!isPlainObject(holder)) return holder;
    const objects = holder[key];
    const own = change(holder);
    return Array.isArray(objects) ? { ...own, [key]: objects.map((each) => visit(each, 'children')) } : own;
  };
  return visit(data, 'sceneObjects') as Data;
}

/** The scene, with each `flowChart` that names one of the library's charts replaced by that chart. */
export function withNamedCharts(library: FlowLibrary, data: CoreSceneData<FlowChart | string>): CoreSceneData {
  return mapHolders(data, (holder) => {
    const flowChart = typeof holder.flowChart === 'string' && library.find(holder.flowChart);
    return flowChart ? { ...holder, flowChart } : holder;
  }) as CoreSceneData;
}

/** The problems of all the charts in a scene, each told once. `library` knows the scene's `flows`. */
export function chartFaults(
  library: FlowLibrary,
  data: CoreSceneData,
  problemsOf = (chart: FlowChart) => compileErrors(library, chart),
): DataFault[] {
  const seen = new Set<unknown>();
  return chartSlots(data).flatMap(({ path, value }): DataFault[] => {
    if (typeof value === 'string') {
      const isFile = path[0] === 'flows' || /[./]/.test(value);
      const message = isFile
        ? `${describeValue(value)} is a file name, and world.load reads no files: put the chart itself here (parseFlow reads one), or use the flowstage command`
        : `there is no chart named ${describeValue(value)}${library.hintFor(value) || ': add it to "flows"'}`;
      return [{ path, code: isFile ? 'file-not-inlined' : 'unknown-chart', message }];
    }
    if (!isPlainObject(value) || seen.has(value)) return [];
    seen.add(value);
    return problemsOf(value as unknown as FlowChart).map((each) => ({
      ...each,
      path: [...path, ...each.path],
      message: describeProblem(each),
    }));
  });
}

function compileErrors(library: FlowLibrary, chart: FlowChart): readonly FlowProblem[] {
  try {
    library.programOf(chart);
    return [];
  } catch (error) {
    if (!(error instanceof FlowError)) throw error;
    return error.problems;
  }
}
