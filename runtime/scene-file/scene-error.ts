import type { DataFault, KeyPath } from '../../flows/problem.ts';

const MOST_LISTED = 100;

/** A scene that cannot be loaded. The message lists its faults, one a line, each led by its place in the data. */
export class SceneError extends Error {
  override readonly name = 'SceneError';
  readonly problems: readonly DataFault[];

  constructor(problems: readonly DataFault[]) {
    const lines = problems
      .slice(0, MOST_LISTED)
      .map(({ path, message }) => (path.length === 0 ? message : `${pathText(path)}: ${message}`));
    if (problems.length > MOST_LISTED) lines.push(`and ${problems.length - MOST_LISTED} more`);
    super(`The scene has ${problems.length} error${problems.length === 1 ? '' : 's'}:\n  ${lines.join('\n  ')}`);
    this.problems = problems;
  }
}

function pathText(path: KeyPath): string {
  return path.map((key, index) => (typeof key === 'number' ? `[${key}]` : index === 0 ? key : `.${key}`)).join('');
}
