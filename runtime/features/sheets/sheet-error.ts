import type { DataFault } from '../../../flows/problem.ts';
import { formatFault, type TextRange } from '../../../flows/text/source-error.ts';
import { faultList, faultText } from '../../kernel/problem-list.ts';

type SheetFault = DataFault & Partial<TextRange>;

/** A sheet that cannot be read. Each problem has its `path` in the data and, if it came as text, a start and an end. */
export class SheetError extends Error {
  /** Always `SheetError`. */
  override readonly name = 'SheetError';
  /** Every error that was found. */
  readonly problems: readonly SheetFault[];

  /** `label` is the sheet's file or name, for the message. */
  constructor(label: string | undefined, problems: readonly SheetFault[]) {
    const lineOf = (fault: SheetFault): string => {
      const { line, column = 1, message } = fault;
      return line === undefined ? faultText(fault) : formatFault(label, { line, column, message });
    };
    super(faultList(label ? `The sheet "${label}"` : 'The sheet', problems, lineOf));
    this.problems = problems;
  }
}
