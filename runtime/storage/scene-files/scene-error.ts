import type { DataFault, KeyPath } from '../../../flows/problem.ts';

const MOST_LISTED = 100;

/** A scene that cannot be loaded. The message lists its errors, one a line, each led by its place in the data. */
export class SceneError extends Error {
  /** Always `SceneError`. */
  override readonly name = 'SceneError';
  /** Every error, with the keys that lead to its place in the data. */
  readonly problems: readonly DataFault[];

  /** The message lists the first 100 problems. */
  constructor(problems: readonly DataFault[]) {
    super(faultList('The scene', problems, faultText));
    this.problems = problems;
  }
}

export function faultList<Fault>(subject: string, faults: readonly Fault[], lineOf: (fault: Fault) => string): string {
  const lines = faults.slice(0, MOST_LISTED).map(lineOf);
  if (faults.length > MOST_LISTED) lines.push(`and ${faults.length - MOST_LISTED} more`);
  return `${subject} has ${faults.length} error${faults.length === 1 ? '' : 's'}:\n  ${lines.join('\n  ')}`;
}

export function faultText({ path, message }: DataFault): string {
  return path.length === 0 ? message : `${pathText(path)}: ${message}`;
}

function pathText(path: KeyPath): string {
  return path.map((key, index) => (typeof key === 'number' ? `[${key}]` : index === 0 ? key : `.${key}`)).join('');
}
