import type { ProblemCode } from '../problem-codes.ts';
/** A place in a text. Both count from 1. */
export interface Position {
  /** The line, from 1. */
  readonly line: number;
  /** The column, from 1, in UTF-16 code units. */
  readonly column: number;
}

/** A stretch of a text. */
export interface TextRange extends Position {
  /** The line on which it ends. */
  readonly endLine: number;
  /** The column just after its last character. */
  readonly endColumn: number;
}

/** One error in a text, with its start and its end. */
export interface SourceFault extends Position {
  /** The line on which it ends. Every error that Flowstage reports has an end. */
  readonly endLine?: number;
  /** The column just after its last character. */
  readonly endColumn?: number;
  /** The kind of problem. Every problem that Flowstage reports has one. */
  readonly code?: ProblemCode;
  /** The cause, and if one is known, a fix. */
  readonly message: string;
}

/** Text that cannot be read. The message has one `file:line:column: message` line for each error. */
export class SourceError extends Error {
  /** Tells it from other errors without `instanceof`. */
  override readonly name = 'SourceError';
  /** The name that was given as `file`, if any. */
  readonly file: string | undefined;
  /** Every error, with its place. */
  readonly faults: readonly SourceFault[];

  /** Makes the message from the errors. */
  constructor(file: string | undefined, faults: readonly SourceFault[]) {
    super(faults.map((fault) => formatFault(file, fault)).join('\n'));
    this.file = file;
    this.faults = faults;
  }
}

/** One line in the form that editors and terminals link to its place. */
export function formatFault(file: string | undefined, { line, column, message }: SourceFault): string {
  return `${file ?? '<text>'}:${line}:${column}: ${message.replace(/[\r\n]+/g, ' ')}`;
}

/** For what is wrong with a text as a whole. */
export const TEXT_START: TextRange = { line: 1, column: 1, endLine: 1, endColumn: 1 };

/** Quoted text, a word, an arrow, or one sign. The bounds keep many errors on one long line cheap. */
const TOKEN = /"[^"\r\n]{0,999}"|'[^'\r\n]{0,999}'|[\p{L}\p{M}\p{N}_$]{1,999}|[-=.<>]{1,9}|.|/uy;

/** A way from indexes to a range. With no end, the range is the token at the start. */
export function rangesIn(text: string): (start: number, end?: number) => TextRange {
  const positionOf = positionsIn(text);
  return (start, end) => {
    TOKEN.lastIndex = start;
    const { line, column } = positionOf(end ?? start + (TOKEN.exec(text)?.[0].length ?? 0));
    return { ...positionOf(start), endLine: line, endColumn: column };
  };
}

/** A way from an index to its line and column. It reads the text only as far as it is asked to. */
export function positionsIn(text: string): (offset: number) => Position {
  const lineStarts = [0];
  const lineBreaks = text.matchAll(/\r\n?|\n/g);
  return (offset) => {
    while (lineStarts[lineStarts.length - 1] <= offset) {
      const { value } = lineBreaks.next();
      lineStarts.push(value ? value.index + value[0].length : Number.POSITIVE_INFINITY);
    }
    let low = 0;
    let high = lineStarts.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (lineStarts[middle] <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: offset - lineStarts[low] + 1 };
  };
}
