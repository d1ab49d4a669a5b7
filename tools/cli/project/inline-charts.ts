import { extname } from 'node:path';
import type { FlowChart } from '../../../flows/model.ts';
import { isPlainObject } from '../../../flows/plain-data.ts';
import { didYouMean } from '../../../flows/suggest.ts';
import type { SceneData } from '../../../runtime/objects/data.ts';
import { chartSlots, itemsOf } from '../../../runtime/scene/scene-data.ts';
import type { Place } from '../faults.ts';
import type { ChartFiles } from './charts.ts';
import { besideFile, isFile } from './files.ts';
import type { SceneFile } from './given-file.ts';

/** Edits a scene so that it holds its charts in place of their names. What cannot be had stays a name. */
export function inlineCharts(
  { file: sceneFile, scene, locate }: SceneFile,
  charts: ChartFiles,
  fromScripts: readonly FlowChart[],
): void {
  const addFlows = (more: readonly FlowChart[]): void => {
    if (more.length > 0 && Array.isArray(scene.flows ?? [])) scene.flows = [...itemsOf(scene.flows), ...more];
  };
  const find = (text: string, isFlow: boolean, namedAt: () => Place): FlowChart | undefined => {
    const flows = isFlow ? [] : itemsOf(scene.flows);
    const named = flows.find((chart) => chart?.name === text);
    if (named !== undefined) return named;
    const [file, name] = splitReference(sceneFile, text);
    if (extname(file) === '' || text === '') {
      const hint = didYouMean(
        text,
        flows.flatMap((chart) => (typeof chart?.name === 'string' ? chart.name : [])),
      );
      const message = `"${text}" is neither a file name nor a chart from "flows" or "scripts"${hint}`;
      charts.faults.push({ ...namedAt(), code: 'unknown-chart', message });
      return undefined;
    }
    const [first, ...rest] = charts.all(file, namedAt);
    if (!isFlow || name !== undefined) return charts.choose(file, name, namedAt);
    addFlows(rest);
    return first;
  };

  addFlows(fromScripts);
  for (const { path, value } of chartSlots(scene)) {
    const chart = typeof value === 'string' && find(value, path[0] === 'flows', () => locate({ path }));
    const holder = path.slice(0, -1).reduce((data: object, key) => Reflect.get(data, key), scene);
    if (chart) Reflect.set(holder, path[path.length - 1], chart);
  }
  addFlows(charts.subChartsOf(chartsOf(scene), itemsOf(scene.flows)));
}

/** The charts that a scene holds, each once. */
export function chartsOf(scene: SceneData): FlowChart[] {
  const values = new Set(chartSlots(scene).map(({ value }) => value));
  return [...values].filter((value): value is FlowChart => isPlainObject(value));
}

/** `file.md#chart`. A file may have a `#` in its own name, too. */
function splitReference(sceneFile: string, text: string): [file: string, name?: string] {
  const [, file, name] = /^(.+?\.\w+)#(.+)$/.exec(text) ?? [];
  const whole = besideFile(sceneFile, text);
  return file === undefined || isFile(whole) ? [whole] : [besideFile(sceneFile, file), name];
}
