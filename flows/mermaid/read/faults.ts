import { shorten } from '../../plain-data.ts';
import type { ProblemCode } from '../../problem-codes.ts';

const MOST_FAULTS = 1000;

/** An error at an index in some text. Thrown, it gives up one label or one statement. */
export class TextFault {
  readonly at: number;
  readonly message: string;
  readonly code: ProblemCode;

  constructor(at: number, message: string, code: ProblemCode = 'invalid-mermaid') {
    this.code = code;
    this.at = at;
    this.message = message;
  }
}

/** Thrown to give up the whole diagram. Its cause is in the FaultList. */
export class StopReading extends Error {}

/** The errors of one diagram. */
export class FaultList {
  readonly found: TextFault[] = [];

  add(at: number, message: string, code?: ProblemCode): void {
    if (this.found.length >= MOST_FAULTS)
      this.stop(at, `reading stops here, after ${MOST_FAULTS} errors`, 'over-limit');
    this.found.push(new TextFault(at, message, code));
  }

  stop(at: number, message: string, code?: ProblemCode): never {
    this.found.push(new TextFault(at, message, code));
    throw new StopReading(message);
  }

  /** Runs one part of the reading, and keeps the error that it throws. */
  attempt<Result>(read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof TextFault)) throw error;
      this.add(error.at, error.message, error.code);
      return undefined;
    }
  }
}

/** Text from the file, cut and on one line, for a message. */
export function quote(text: string): string {
  return `"${shorten(text).replace(/\s+/g, ' ')}"`;
}
