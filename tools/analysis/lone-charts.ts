import { kindsWith, subChartNames } from '../../flows/check/context.ts';
import { mentionsIn } from '../../flows/check/mentions.ts';
import { type Limits, resolveLimits } from '../../flows/limits.ts';
import type { FlowChart } from '../../flows/model.ts';
import { namesOf } from '../../flows/nodes/built-in.ts';
import type { Fault } from '../cli/faults.ts';
import type { ChartFiles } from '../cli/project/charts.ts';
import type { Locate } from '../cli/project/files.ts';
import type { LoadedScripts } from '../cli/project/load-scripts.ts';
import { chartProblems, located, tooDeepRun } from './chart-faults.ts';
import { ScriptWords } from './script-words.ts';
import { SentEvents } from './unsent-events.ts';
import { suspectUses } from './uses/index.ts';

/** The errors of charts that belong to no scene, and of those that they run. `groups` has the charts of each file. */
export function loneChartFaults(
  groups: readonly (readonly FlowChart[])[],
  others: readonly FlowChart[],
  charts: ChartFiles,
  loaded: readonly LoadedScripts[],
  limits: Partial<Limits>,
): Fault[] {
  const nodes = loaded.flatMap((each) => each.nodes);
  const functions = loaded.flatMap((each) => each.functions);
  const systems = loaded.flatMap((each) => each.systems);
  const lacksScripts = loaded.some(({ isKnown }) => !isKnown);
  const search = { others: [...groups.flat(), ...loaded.flatMap((each) => each.flows), ...others], siblings: true };
  const locatorOf = (chart: FlowChart): Locate => charts.locatorOf(chart) as Locate;
  const mayBeUnread = (name: string): boolean => charts.couldNotRead(name);
  // Those of a scene have been checked there.
  const checked = new Set(others);
  const found: Fault[][] = [];
  for (const group of groups) {
    const subCharts = charts.subChartsOf(group, [], search);
    // Of two with one name the last counts. The rest are there to be suggested.
    const flows = [...search.others, ...subCharts];
    const setting = { nodes, functions, flows, limits, lacksScripts, mayBeUnread, isBare: true };
    for (const chart of [...group, ...subCharts]) {
      if (!checked.has(chart))
        found.push(chartProblems(chart, setting).map((each) => located(each, locatorOf(chart), each.severity)));
      checked.add(chart);
    }
    const called = new Set(group.flatMap((chart) => subChartNames(chart, namesOf(nodes))));
    for (const root of group.filter(({ name }, index) => index === 0 || !called.has(name as string))) {
      const [chart, fault] = tooDeepRun(root, setting) ?? [];
      if (fault && charts.locatorOf(chart)) found.push([located(fault, locatorOf(chart as FlowChart))]);
    }
  }
  const words = new ScriptWords(loaded.map(({ scripts }) => scripts.code).join('\n'));
  const inScenes = new Set<object>(others);
  for (const finding of suspectUses({ charts: [...checked], scenes: [], nodes, functions, systems, words, limits })) {
    if (!inScenes.has(finding.source))
      found.push([located(finding, locatorOf(finding.source as FlowChart), 'warning')]);
  }
  if (lacksScripts || charts.couldNotRead()) return found.flat();

  const [kinds, allLimits] = [kindsWith(nodes), resolveLimits(limits)];
  const mentions = new Map([...checked].map((chart) => [chart, mentionsIn(chart, kinds, allLimits)]));
  const events = new SentEvents([...mentions.values()].flat(), words);
  for (const chart of others) mentions.delete(chart);
  for (const [chart, list] of mentions) {
    for (const mention of list) {
      const message = events.warningFor(mention, 'if its game sends it, check the scene instead');
      if (message !== undefined)
        found.push([located({ ...mention, code: 'unsent-event', message }, locatorOf(chart), 'warning')]);
    }
  }
  return found.flat();
}
