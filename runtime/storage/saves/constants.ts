import type { Program } from '../../../flows/compiler/program.ts';
import type { FlowChart, Json } from '../../../flows/model.ts';
import { isContainer } from '../../../flows/plain-data.ts';
import type { Engine } from '../../scene/engine.ts';
import type { ChartChoice } from './charts.ts';

// A list or object that is written in a chart is one value for all who run it, before a save and after.
// So a variable that holds one is saved as a reference into the chart.

/** Where each list and object lies in the charts that a world uses. */
export class Constants {
  readonly #places = new Map<unknown, { readonly chart: FlowChart; readonly path: readonly string[] }>();

  constructor({ scene, flows }: Engine) {
    for (const chart of flows.registered()) this.add(flows.programOf(chart));
    for (const { flow } of [...scene.entities.values(), ...scene.directors]) {
      if (flow !== null) this.add(flow.root.program);
      for (const thread of flow?.threads() ?? []) this.add(thread.program);
    }
  }

  add({ chart }: Program): void {
    if (this.#places.has(chart)) return;
    const found: [object, string[]][] = [[chart, []]];
    for (const [holder, path] of found) {
      this.#places.set(holder, { chart, path });
      for (const [key, value] of Object.entries(holder)) if (isContainer(value)) found.push([value, [...path, key]]);
    }
  }

  referTo(value: object, indexOf: (chart: FlowChart) => number): Json | undefined {
    const place = this.#places.get(value);
    return place && { $: 'constant', chart: indexOf(place.chart), path: [...place.path] };
  }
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
