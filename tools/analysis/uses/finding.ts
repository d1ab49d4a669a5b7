import { childrenOf, type Syntax } from '../../../flows/expressions/syntax.ts';
import type { DataFault } from '../../../flows/problem.ts';
import type { ProblemCode } from '../../../flows/problem-codes.ts';
import type { Site } from './sites.ts';

/** A warning, with the chart or the scene into which its path leads. */
export interface Finding extends DataFault {
  readonly source: Site['source'];
}

export function findingAt(
  { source, path }: Site,
  code: ProblemCode,
  message: string,
  offset?: number,
  atKey?: true,
): Finding {
  return { source, path, code, message, ...(offset !== undefined && { offset }), ...(atKey && { atKey }) };
}

/** An expression and all that is inside it. */
export function partsOf(syntax: Syntax): Syntax[] {
  const parts = [syntax];
  for (const part of parts) for (const child of childrenOf(part)) parts.push(child);
  return parts;
}
