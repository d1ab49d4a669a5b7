import type { DataFault, DataPlace } from '../../flows/problem.ts';
import { formatFault, type Position, SourceError, type SourceFault } from '../../flows/text/source-error.ts';

export const MOST_LISTED = 100;

/** A place in a file, whose name is as the user would type it. */
export interface Place extends Position {
  readonly file: string;
}

export interface Fault extends Place, SourceFault {
  /** An error, if left out. */
  readonly severity?: 'error' | 'warning';
}

/** Faults in what the user gave the command. Exit code 1. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly faults: readonly Fault[];

  constructor(faults: readonly Fault[]) {
    const lines = inReadingOrder(faults).map(faultLine);
    const more = lines.length > MOST_LISTED ? [`and ${lines.length - MOST_LISTED} more`] : [];
    super([...lines.slice(0, MOST_LISTED), ...more].join('\n'));
    this.faults = faults;
  }
}

/** A usage error. Exit code 2. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

export function startOf(file: string): Place {
  return { file, line: 1, column: 1 };
}

/** `file:line:column: message` */
export function faultLine(fault: Fault): string {
  const message = isError(fault) ? fault.message : `warning: ${fault.message}`;
  return printable(formatFault(fault.file, { ...fault, message }));
}

export function isError({ severity }: Fault): boolean {
  return severity !== 'warning';
}

/** A problem of some data, at its place in a file. */
export function placed(fault: DataFault & Pick<Fault, 'severity'>, locate: (place: DataPlace) => Place): Fault {
  const { code, severity, message } = fault;
  return { ...locate(fault), ...(severity && { severity }), code, message };
}

/** Text from a game must not move the terminal's cursor or break a line. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) =>
    JSON.stringify(character)
      .slice(1, -1)
      .replace(/\p{Cc}/u, '?'),
  );
}

/** The errors that an error stands for. Any other error is thrown again. */
export function faultsOf(error: unknown): readonly Fault[] {
  if (error instanceof InputError) return error.faults;
  if (error instanceof SourceError) return error.faults.map((fault) => ({ ...fault, file: error.file ?? '<text>' }));
  throw error;
}

/** File by file, from the top. A chart that several objects share has each of its errors told once. */
export function inReadingOrder(faults: readonly Fault[], firstFiles: readonly string[] = []): Fault[] {
  const files = new Map([...new Set(firstFiles)].map((file, index) => [file, index]));
  for (const { file } of faults) if (!files.has(file)) files.set(file, files.size);
  const rank = ({ file }: Fault): number => files.get(file) ?? 0;
  const distinct = new Map(faults.map((fault) => [faultLine(fault), fault]));
  return [...distinct.values()].sort((a, b) => rank(a) - rank(b) || a.line - b.line || a.column - b.column);
}
