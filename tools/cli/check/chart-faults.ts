import { literalText, nodesOfKind, subChartNames } from '../../../flows/check/context.ts';
import { checkFlow } from '../../../flows/check/index.ts';
import { type Limits, resolveLimits } from '../../../flows/limits.ts';
import type { FlowChart } from '../../../flows/model.ts';
import type { NodeSignature } from '../../../flows/nodes/signature.ts';
import { type DataFault, describeProblem, type FlowProblem, toProblem } from '../../../flows/problem.ts';
import type { Fault } from '../faults.ts';
import type { Locate } from '../project/files.ts';

/** What charts are checked against. */
export interface Setting {
  readonly nodes: readonly NodeSignature[];
  readonly flows: readonly FlowChart[];
  readonly limits: Partial<Limits>;
  /** A chart or a script could not be read, so a name that is unknown may be one of theirs. */
  readonly lacksCharts: boolean;
  readonly lacksScripts: boolean;
  /** There is no scene, so the advice is about files and options. */
  readonly isBare: boolean;
}

/** The errors and warnings of one chart. */
export function chartFaults(chart: FlowChart, locate: Locate, setting: Setting): Fault[] {
  const { nodes, flows, limits, lacksCharts, lacksScripts, isBare } = setting;
  const isEcho = ({ message }: FlowProblem): boolean =>
    (message.startsWith('unknown sub-chart') && (lacksCharts || lacksScripts)) ||
    (message.startsWith('unknown node kind') && lacksScripts && !message.includes('did you mean'));
  return checkFlow(chart, { nodes, flows, limits })
    .filter((problem) => !isEcho(problem))
    .map((problem) => located({ ...problem, message: withAdvice(problem.message, isBare) }, locate, problem.severity));
}

/** A fault in a chart, led by its node. */
export function located(fault: DataFault, locate: Locate, severity: Fault['severity'] = 'error'): Fault {
  return { ...locate(fault), severity, message: describeProblem(toProblem(fault)) };
}

/** The first `run` node that lies deeper below `root` than the limit allows, by even the shortest way. */
export function tooDeepRun(root: FlowChart, { flows, limits }: Setting): [FlowChart, DataFault] | undefined {
  const { nesting } = resolveLimits(limits);
  if (flows.length <= nesting) return undefined;
  const byName = new Map(flows.map((chart) => [chart?.name, chart]));
  const depths = new Map([[root, 0]]);
  for (const [chart, depth] of depths) {
    for (const name of subChartNames(chart)) {
      const called = byName.get(name);
      if (called === undefined || depths.has(called)) continue;
      depths.set(called, depth + 1);
      if (depth < nesting) continue;
      const node = nodesOfKind(chart, 'run').find((each) => literalText(each.with?.flow) === name);
      const id = Object.keys(chart.nodes).find((each) => chart.nodes[each] === node) as string;
      const message = `sub-charts are nested more than ${nesting} deep (limits.nesting)`;
      return [chart, { path: ['nodes', id, 'with', 'flow'], message }];
    }
  }
  return undefined;
}

/** `checkFlow` gives its advice in terms of its own options. */
function withAdvice(message: string, isBare: boolean): string {
  const forKinds = isBare ? 'give its module with --scripts' : `export it from one of the scene's "scripts"`;
  const advised = message.replace('a custom kind must be given in "nodes"', `if it is a custom kind, ${forKinds}`);
  if (!isBare) return advised;
  return advised.replace('add a chart of that name to "flows"', 'put it in a file of that name, beside this one');
}
