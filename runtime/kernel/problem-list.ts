import type { DataFault, KeyPath } from '../../flows/problem.ts';

const MOST_LISTED = 100;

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
