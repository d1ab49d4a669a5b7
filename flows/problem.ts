import type { ProblemCode } from './problem-codes.ts';
/** Keys and indices that lead from the top of some data to one value. */
export type KeyPath = readonly (string | number)[];

/** A place in data, which a reader can turn into a line and a column. */
export interface DataPlace {
  /** The keys and indices that lead to it. */
  readonly path: KeyPath;
  /** True if the last key is meant, and not its value. */
  readonly atKey?: boolean;
  /** An index into the string at that place, for an error inside an expression. */
  readonly offset?: number;
}

/** Something wrong at a place in data. */
export interface DataFault extends DataPlace {
  /** The kind of problem. Every problem that Flowstage reports has one. */
  readonly code?: ProblemCode;
  /** The cause, and if one is known, a fix. */
  readonly message: string;
}

/** One finding of `checkFlow`. A chart with an error does not load. */
export interface FlowProblem extends DataFault {
  /** An error stops the chart from loading; a warning does not. */
  readonly severity: 'error' | 'warning';
  /** The id of the node or group; `undefined` for the chart as a whole. */
  readonly node: string | undefined;
}

/** Gives a code to those of the problems that have no more exact one. */
export function withCode<Fault extends { readonly code?: ProblemCode; readonly message: string }>(
  code: ProblemCode,
  faults: readonly Fault[],
): (Fault & { readonly code: ProblemCode })[] {
  return faults.map((fault) => ({ ...fault, code: fault.code ?? code }));
}

/** A problem that belongs to the node or group through which its path leads. */
export function toProblem(fault: DataFault, severity: FlowProblem['severity'] = 'error'): FlowProblem {
  const [section, id] = fault.path;
  const isOwned = (section === 'nodes' || section === 'groups') && id !== undefined;
  return { severity, node: isOwned ? String(id) : undefined, code: 'invalid-value', ...fault };
}

/** The message, led by the node or group that it is about. */
export function describeProblem({ node, path, message }: FlowProblem): string {
  return node === undefined ? message : `${path[0] === 'groups' ? 'group' : 'node'} "${node}": ${message}`;
}
