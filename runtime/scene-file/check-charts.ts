import { FlowError } from '../../flows/flow-error.ts';
import type { FlowLibrary } from '../../flows/library.ts';
import type { FlowChart } from '../../flows/model.ts';
import { describeValue, isPlainObject } from '../../flows/plain-data.ts';
import { type DataFault, describeProblem } from '../../flows/problem.ts';
import { chartSlots, type SceneData } from './scene-data.ts';

/** The errors of all the charts in a scene, each told once. `library` knows the scene's `flows`. */
export function chartFaults(library: FlowLibrary, data: SceneData): DataFault[] {
  const seen = new Set<unknown>();
  return chartSlots(data).flatMap(({ path, value }): DataFault[] => {
    if (typeof value === 'string') {
      const message = `${describeValue(value)} is a file name, and world.load reads no files: put the chart itself here (parseFlow reads one), or use the flowstage command`;
      return [{ path, message }];
    }
    if (!isPlainObject(value) || seen.has(value)) return [];
    seen.add(value);
    try {
      library.programOf(value as unknown as FlowChart);
      return [];
    } catch (error) {
      if (!(error instanceof FlowError)) throw error;
      return error.problems.map((each) => ({ ...each, path: [...path, ...each.path], message: describeProblem(each) }));
    }
  });
}
