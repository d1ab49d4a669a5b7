/** A place in a text. Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface SourceFault extends Position {
  readonly message: string;
}

/** Text that cannot be read. The message has one `file:line:column: message` line for each fault. */
export class SourceError extends Error {
  override readonly name = 'SourceError';
  readonly file: string | undefined;
  readonly faults: readonly SourceFault[];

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
