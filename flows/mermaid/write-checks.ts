import { checkGroups } from '../check/check-groups.ts';
import { checkIds } from '../check/check-ids.ts';
import { checkShape } from '../check/check-shape.ts';
import { checkExpressions } from '../check/check-values.ts';
import { CheckContext, type CheckOptions } from '../check/context.ts';
import { buildGraph } from '../check/graph.ts';
import { FlowError } from '../flow-error.ts';
import { resolveLimits } from '../limits.ts';
import { type FlowChart, statementsOf } from '../model.ts';
import { toProblem } from '../problem.ts';

const KIND_NAME = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;

/**
 * Throws a FlowError for the errors that no drawing can hold: those of shape, ids, groups, targets and expressions.
 * Kinds, arguments, outcomes and variables are left to `checkFlow`. Returns the group of each member.
 */
export function assertWritable(chart: FlowChart, options: CheckOptions): ReadonlyMap<string, string> {
  const limits = resolveLimits(options.limits);
  const { faults } = checkShape(chart, limits);
  if (faults.length > 0) {
    throw new FlowError(
      typeof chart?.name === 'string' ? chart.name : undefined,
      faults.map((fault) => toProblem(fault)),
    );
  }
  const context = new CheckContext(chart, options, limits);
  checkIds(context);
  const { parents } = buildGraph(context, checkGroups(context));
  for (const [id, node] of context.nodes) {
    for (const [statement, below] of statementsOf(node)) {
      const at = ['nodes', id, ...below];
      if (!KIND_NAME.test(statement.do))
        context.error('invalid-value', { path: [...at, 'do'] }, 'a node kind must be an identifier');
      checkExpressions(context, statement.with, [...at, 'with'], true);
    }
  }
  const errors = context.problems.filter(
    ({ severity, code }) => severity === 'error' && code !== 'undeclared-variable',
  );
  if (errors.length > 0) throw new FlowError(chart.name, errors);
  return parents;
}
