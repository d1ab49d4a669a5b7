import { shorten } from '../plain-data.ts';

/** An error in an expression, found when it is read or when it runs. */
export class ExpressionError extends Error {
  override readonly name = 'ExpressionError';
  /** The cause alone, without the expression. */
  readonly reason: string;
  /** An index into the string as the chart has it, its leading `=` included. */
  readonly offset: number;

  constructor(reason: string, source: string, offset: number) {
    super(`${reason} (in "${shorten(source, 100)}")`);
    this.reason = reason;
    this.offset = offset;
  }
}

/** Throws an ExpressionError for one place in one expression. */
export type Fail = (reason: string) => never;

export function failAt(source: string, offset: number): Fail {
  return (reason) => {
    throw new ExpressionError(reason, source, offset);
  };
}
