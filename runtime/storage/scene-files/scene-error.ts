import type { DataFault } from '../../../flows/problem.ts';
import { faultList, faultText } from '../../kernel/problem-list.ts';

/** A scene that cannot be loaded. The message lists its errors, one a line, each led by its place in the data. */
export class SceneError extends Error {
  /** Always `SceneError`. */
  override readonly name = 'SceneError';
  /** Every error, with the keys that lead to its place in the data. */
  readonly problems: readonly DataFault[];

  /** The message lists the first 100 problems. */
  constructor(problems: readonly DataFault[], subject = 'The scene') {
    super(faultList(subject, problems, faultText));
    this.problems = problems;
  }
}
