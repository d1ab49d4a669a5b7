import { FlowError } from '../flow-error.ts';
import { resolveLimits } from '../limits.ts';
import { type FlowChart, type FlowStatement, statementsOf } from '../model.ts';
import type { NodeSignature } from '../nodes/signature.ts';
import { isPlainObject } from '../plain-data.ts';
import { type FlowProblem, type KeyPath, toProblem } from '../problem.ts';
import { checkArguments } from './check-arguments.ts';
import { checkBranches } from './check-branches.ts';
import { checkGroups } from './check-groups.ts';
import { checkIds } from './check-ids.ts';
import { checkLoops } from './check-loops.ts';
import { checkOutcomes } from './check-outcomes.ts';
import { checkReach } from './check-reach.ts';
import { checkShape } from './check-shape.ts';
import { checkSubCharts } from './check-sub-charts.ts';
import { checkExpressions } from './check-values.ts';
import { type AdvisedOptions, CheckContext, type CheckOptions, KIND_ADVICE, unknownKind } from './context.ts';
import { buildGraph } from './graph.ts';

export type { CheckOptions };

/** Finds all the errors and warnings of a chart without running it, errors first. It takes any value, and never throws. */
export function checkFlow(chart: unknown, options?: CheckOptions): FlowProblem[] {
  try {
    const problems = findProblems(chart, options ?? {});
    return problems.sort((a, b) => Number(a.severity === 'warning') - Number(b.severity === 'warning'));
  } catch (error) {
    // Bad options, or a getter in the chart that throws.
    const cause = error instanceof Error ? error.message : 'reading it threw';
    return [toProblem({ path: [], code: 'not-checked', message: `the chart could not be checked: ${cause}` })];
  }
}

/** Throws a FlowError with all the errors of a chart, if it has any. */
export function assertFlow(chart: unknown, options?: CheckOptions): void {
  const errors = checkFlow(chart, options).filter((problem) => problem.severity === 'error');
  if (errors.length === 0) return;
  throw new FlowError(isPlainObject(chart) && typeof chart.name === 'string' ? chart.name : undefined, errors);
}

function findProblems(chart: unknown, options: AdvisedOptions): FlowProblem[] {
  const limits = resolveLimits(options.limits);
  const { faults, usable } = checkShape(chart, limits);
  const shapeProblems = faults.map((fault) => toProblem(fault));
  if (usable === undefined) return shapeProblems;

  const context = new CheckContext(usable, options, limits);
  checkIds(context);
  checkNodes(context, chart as FlowChart, options.kindAdvice);
  checkSubCharts(context, options.flows, options.subChartAdvice);
  const graph = buildGraph(context, checkGroups(context));
  checkBranches(context, graph);
  checkLoops(context);
  checkReach(context, graph);
  // With parts of the chart left out, a warning would most likely be an echo of that.
  return shapeProblems.concat(context.problems.filter(({ severity }) => faults.length === 0 || severity === 'error'));
}

function checkNodes(context: CheckContext, written: FlowChart, advice = KIND_ADVICE): void {
  for (const [id, node] of context.nodes) {
    for (const [statement, below] of statementsOf(node)) {
      const at = ['nodes', id, ...below];
      const kind = context.kinds.get(statement.do);
      if (kind !== undefined) {
        checkArguments(context, at, statement, kind);
        if (statement === node) checkOutcomes(context, id, node, kind);
        else checkEarly(context, at, statement, kind);
        continue;
      }
      // The two differ where the check of the shape has reported the node already.
      if (statement !== node || node.do === written.nodes[id]?.do) {
        const hint = context.suggest(statement.do, context.kinds.keys());
        const [code, message] = unknownKind(
          statement.do,
          context.limits.functions?.has(statement.do) === true,
          hint,
          advice,
        );
        context.error(code, { path: [...at, 'do'] }, message);
      }
      checkExpressions(context, statement.with, [...at, 'with']);
    }
  }
}

/** A statement before the last of its box. */
function checkEarly(context: CheckContext, at: KeyPath, statement: FlowStatement, kind: NodeSignature): void {
  const { name, instant, outcomes = [] } = kind;
  const builtIn = context.builtIn(statement);
  if (instant && outcomes.length === 0 && builtIn !== 'finish' && builtIn !== 'resume') return;
  const cause = instant ? 'decides what comes next' : builtIn ? 'takes time' : 'is not declared instant';
  const message = `${name} ${cause}, so it must be the last statement of its box`;
  context.error('invalid-value', { path: [...at, 'do'] }, message);
}
