import type { Program } from '../../flows/compiler/program.ts';
import type { FlowChart, Json } from '../../flows/model.ts';
import { isContainer } from '../../flows/plain-data.ts';
import type { Engine } from '../core/engine.ts';
import type { ChartChoice } from './charts.ts';

// A list or object that is written in a chart is one value for all who run it, before a save and after.
// So a variable that holds one is saved as a reference into the chart.

export interface ConstantPlace {
  readonly chart: FlowChart;
  readonly path: readonly string[];
}

function programsInUse({ scene, flows }: Engine): Set<Program> {
  const programs = new Set(flows.registered().map((chart) => flows.programOf(chart)));
  for (const { flow } of [...scene.entities.values(), ...scene.directors]) {
    if (flow !== null) programs.add(flow.root.program);
    for (const thread of flow?.threads() ?? []) programs.add(thread.program);
  }
  return programs;
}

/** Where each list and object lies in the charts that a world uses. */
export function constantsOf(engine: Engine): Map<unknown, ConstantPlace> {
  const places = new Map<unknown, ConstantPlace>();
  for (const { chart } of programsInUse(engine)) places.set(chart, { chart, path: [] });
  for (const [holder, { chart, path }] of places) {
    for (const [key, value] of Object.entries(holder as object)) {
      if (isContainer(value)) places.set(value, { chart, path: [...path, key] });
    }
  }
  return places;
}

/** Undefined if there is none. A chart that has been patched does not change what a variable holds. */
export function constantAt(charts: ChartChoice, index: Json, path: Json): unknown {
  const saved = charts.savedAt(index);
  let value: unknown = charts.chartAt(index) === saved ? charts.programAt(index).chart : saved;
  for (const key of path as string[]) {
    value = isContainer(value) && Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined;
  }
  return isContainer(value) ? value : undefined;
}
