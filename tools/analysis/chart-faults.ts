import { type AdvisedOptions, literalText, nodesOfKind, subChartNames } from '../../flows/check/context.ts';
import { checkFlow } from '../../flows/check/index.ts';
import type { FunctionSignature } from '../../flows/expressions/own-functions.ts';
import { type Limits, resolveLimits } from '../../flows/limits.ts';
import type { FlowChart } from '../../flows/model.ts';
import { namesOf } from '../../flows/nodes/built-in.ts';
import type { NodeSignature } from '../../flows/nodes/signature.ts';
import { isPlainObject } from '../../flows/plain-data.ts';
import { type DataFault, describeProblem, type FlowProblem, toProblem } from '../../flows/problem.ts';
import type { Fault } from '../cli/faults.ts';
import { kindAdvice, withoutScriptKinds } from '../cli/project/custom-kinds.ts';
import type { Locate } from '../cli/project/files.ts';
import { pastedNames } from './pasted-names.ts';

/** What charts are checked against. */
export interface Setting {
  readonly nodes: readonly NodeSignature[];
  readonly functions: readonly FunctionSignature[];
  readonly flows: readonly FlowChart[];
  readonly limits: Partial<Limits>;
  /** Whether a sub-chart that is unknown may be in a file that could not be read. */
  mayBeUnread(name: string): boolean;
  /** The scripts have errors or were not run, so a name that is unknown may be one of its own. */
  readonly lacksScripts: boolean;
  /** There is no scene, so the advice is about files and options. */
  readonly isBare: boolean;
}

/** The errors and warnings of one chart. */
export function chartProblems(chart: FlowChart, setting: Setting): FlowProblem[] {
  const { nodes, functions, flows, limits, mayBeUnread, lacksScripts, isBare } = setting;
  const subChartAdvice = isBare ? 'put it in a file of that name, beside this one' : undefined;
  const options: AdvisedOptions = { nodes, functions, flows, limits, kindAdvice, subChartAdvice };
  const found = checkFlow(chart, options);
  // A diamond with a script's node in it has been read as a condition, and so has lost that node's outcomes.
  const unknownCalls = new Set(found.flatMap(({ code, node }) => (code === 'unknown-function' ? node : [])));
  const isEcho = ({ code, node = '' }: FlowProblem): boolean =>
    code === 'unknown-outcome'
      ? lacksScripts && unknownCalls.has(node) && chart.nodes[node].do === 'branch'
      : code === 'unknown-sub-chart' && (lacksScripts || mayBeUnread(String(chart.nodes[node].with?.flow)));
  const problems = found.filter((problem) => !isEcho(problem));
  const pasted = isPlainObject(chart) ? pastedNames(chart, nodes, limits) : [];
  return [...withoutScriptKinds(problems, lacksScripts), ...pasted.map((fault) => toProblem(fault, 'warning'))];
}

/** An error in a chart, led by its node. */
export function located(fault: DataFault, locate: Locate, severity: Fault['severity'] = 'error'): Fault {
  return { ...locate(fault), severity, code: fault.code, message: describeProblem(toProblem(fault)) };
}

/** The first `run` node that lies deeper below `root` than the limit allows, by even the shortest way. */
export function tooDeepRun(root: FlowChart, { nodes, flows, limits }: Setting): [FlowChart, DataFault] | undefined {
  const { nesting } = resolveLimits(limits);
  if (flows.length <= nesting) return undefined;
  const byName = new Map(flows.map((chart) => [chart?.name, chart]));
  const own = namesOf(nodes);
  const depths = new Map([[root, 0]]);
  for (const [chart, depth] of depths) {
    for (const name of subChartNames(chart, own)) {
      const called = byName.get(name);
      if (called === undefined || depths.has(called)) continue;
      depths.set(called, depth + 1);
      if (depth < nesting) continue;
      const node = nodesOfKind(chart, 'run', own).find((each) => literalText(each.with?.flow) === name);
      const id = Object.keys(chart.nodes).find((each) => chart.nodes[each] === node) as string;
      const message = `sub-charts are nested more than ${nesting} deep (limits.nesting)`;
      return [chart, { path: ['nodes', id, 'with', 'flow'], code: 'over-limit', message }];
    }
  }
  return undefined;
}
