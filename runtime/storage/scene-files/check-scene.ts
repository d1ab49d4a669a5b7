import type { FlowLibrary } from '../../../flows/library.ts';
import type { FlowChart } from '../../../flows/model.ts';
import { type DataFault, type FlowProblem, withCode } from '../../../flows/problem.ts';
import type { Engine } from '../../scene/engine.ts';
import { type CoreSceneData, itemsOf, type SceneCheck } from '../../scene/scene-data.ts';
import { Assembly } from './assemble.ts';
import { chartFaults, withNamedCharts } from './check-charts.ts';

/** Apart from `replaces`, what a tool that has read the whole project knows, and a world does not. */
interface CheckOptions extends Pick<SceneCheck, 'mayCreate'>, Partial<Pick<SceneCheck, 'replaces'>> {
  /** Takes the place of compiling a chart, and may give warnings too. */
  problemsOf?(chart: FlowChart): readonly FlowProblem[];
}

export interface CheckedScene {
  readonly problems: readonly (DataFault & Partial<FlowProblem>)[];
  /** The scene, with charts in the place of their names. */
  readonly data: CoreSceneData;
  readonly assembly: Assembly;
  /** The world's charts with the scene's. */
  readonly trial: FlowLibrary;
}

/** Finds every problem that a scene would have in a world, and changes nothing there. */
export function checkScene(
  engine: Engine,
  given: CoreSceneData<FlowChart | string>,
  allowCode: boolean,
  { mayCreate, problemsOf, replaces = false }: CheckOptions = {},
): CheckedScene {
  const trial = engine.flows.trial(itemsOf(given?.flows));
  const data = withNamedCharts(trial, given);
  const assembly = new Assembly(engine, data, allowCode, replaces);
  if (assembly.isScene) {
    assembly.mayCreate = mayCreate;
    for (const fault of chartFaults(trial, data, problemsOf)) assembly.faults.push(fault);
    for (const check of engine.features.each('checkCharts')) check(data, assembly);
  }
  return { problems: withCode('invalid-value', assembly.faults), data, assembly, trial };
}
