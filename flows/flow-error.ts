import { describeProblem, type FlowProblem } from './problem.ts';

const MOST_LISTED = 100;

/** A chart that cannot run. The message lists its errors, one a line. */
export class FlowError extends Error {
  /** Tells it from other errors without `instanceof`. */
  override readonly name = 'FlowError';
  /** Every error, including those past the first 100, which the message leaves out. */
  readonly problems: readonly FlowProblem[];

  /** Makes the message from the problems, led by the chart's name if it has one. */
  constructor(chartName: string | undefined, problems: readonly FlowProblem[]) {
    const lines = problems.slice(0, MOST_LISTED).map(describeProblem);
    if (problems.length > MOST_LISTED) lines.push(`and ${problems.length - MOST_LISTED} more`);
    const subject = chartName === undefined ? 'The chart' : `Chart "${chartName}"`;
    super(`${subject} has ${problems.length} error${problems.length === 1 ? '' : 's'}:\n  ${lines.join('\n  ')}`);
    this.problems = problems;
  }
}
