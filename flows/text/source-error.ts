/** A place in a text. Both count from 1. */
export interface Position {
  /** The line, from 1. */
  readonly line: number;
  /** The column, from 1, in UTF-16 code units. */
  readonly column: number;
}

/** One error in a text, with its line and column. */
export interface SourceFault extends Position {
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
