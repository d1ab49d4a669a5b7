import type { Limits } from '../../flows/limits.ts';
import { decodeLoosely } from '../../flows/text/decode.ts';
import { rangesIn } from '../../flows/text/source-error.ts';
import { type Fault, InputError } from '../cli/faults.ts';
import { isFile, readBytes } from '../cli/project/files.ts';

/** An error or a warning, with its file, its range and its code. */
export type Problem = Required<Fault>;

/** Fills in what the finder of a problem left out. One that has only a start, as from a stack, ends with its token. */
export function toProblems(faults: readonly Fault[], limits: Partial<Limits>): Problem[] {
  const lines = new Map<string, string[]>();
  const endOf = ({ file, line, column }: Fault): number => {
    if (!lines.has(file)) lines.set(file, textOf(file, limits).split(/\r\n?|\n/));
    return rangesIn(lines.get(file)?.[line - 1] ?? '')(column - 1).endColumn;
  };
  return faults.map((fault) => {
    const { file, line, column, endLine = line, endColumn = endOf(fault) } = fault;
    const { severity = 'error', code = 'invalid-value', message } = fault;
    return { file, line, column, endLine, endColumn, severity, code, message };
  });
}

function textOf(file: string, limits: Partial<Limits>): string {
  try {
    // A pipe cannot be read twice.
    return isFile(file) ? decodeLoosely(readBytes(file, limits)) : '';
  } catch (error) {
    if (error instanceof InputError) return '';
    throw error;
  }
}
