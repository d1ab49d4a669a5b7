import { shorten } from '../../plain-data.ts';

const MOST_FAULTS = 1000;

/** An error at an index in some text. Thrown, it gives up one label or one statement. */
export class TextFault {
  readonly at: number;
  readonly message: string;

  constructor(at: number, message: string) {
    this.at = at;
    this.message = message;
  }
}

/** Thrown to give up the whole diagram. Its cause is in the FaultList. */
export class StopReading extends Error {}

/** The errors of one diagram. */
export class FaultList {
  readonly found: TextFault[] = [];

  add(at: number, message: string): void {
    if (this.found.length >= MOST_FAULTS) this.stop(at, `reading stops here, after ${MOST_FAULTS} errors`);
    this.found.push(new TextFault(at, message));
  }

  stop(at: number, message: string): never {
    this.found.push(new TextFault(at, message));
    throw new StopReading(message);
  }

  /** Runs one part of the reading, and keeps the error that it throws. */
  attempt<Result>(read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof TextFault)) throw error;
      this.add(error.at, error.message);
      return undefined;
    }
  }
}

/** Text from the file, cut and on one line, for a message. */
export function quote(text: string): string {
  return `"${shorten(text).replace(/\s+/g, ' ')}"`;
}
