import { constantOf, isExpression } from '../expressions/index.ts';
import { type Dialect, dialectOf, type FunctionSignature } from '../expressions/own-functions.ts';
import type { Limits } from '../limits.ts';
import type { FlowChart, FlowGroup, FlowNode } from '../model.ts';
import { builtInName, builtInSignatures, namesOf, type OwnNames } from '../nodes/built-in.ts';
import type { NodeSignature } from '../nodes/signature.ts';
import { isPlainObject, shorten } from '../plain-data.ts';
import { type DataPlace, type FlowProblem, toProblem } from '../problem.ts';
import type { ProblemCode } from '../problem-codes.ts';
import { didYouMean } from '../suggest.ts';

/** Nobody reads further, and a suggestion costs far more than finding the error. */
const MOST_SUGGESTIONS = 300;

/** What a chart is checked against. */
export interface CheckOptions {
  /** Custom node kinds. Each wins over a built-in one of its name. */
  readonly nodes?: readonly NodeSignature[];
  /** Custom functions for expressions, from `defineFunction`. Each wins over a built-in one of its name. */
  readonly functions?: readonly FunctionSignature[];
  /** The charts that `run` may name. Without this, their names are not checked. */
  readonly flows?: readonly FlowChart[];
  /** The limits to change from their defaults. */
  readonly limits?: Partial<Limits>;
}

/** For a tool in which kinds and sub-charts come from elsewhere than these options: how to supply one that is unknown. */
export interface AdvisedOptions extends CheckOptions {
  readonly kindAdvice?: string;
  readonly subChartAdvice?: string;
}

export const KIND_ADVICE = 'a custom kind must be given in "nodes"';

/** The code and message for a node of a kind that does not exist. */
export function unknownKind(name: string, isFunction: boolean, hint: string, advice: string): [ProblemCode, string] {
  if (isFunction) {
    return ['unknown-node-kind', `${name} is a function, not a node: call it in a condition or an assignment`];
  }
  const message = `unknown node kind ${shorten(name) || '""'}${hint || `: ${advice}`}`;
  return [hint ? 'misspelled-node-kind' : 'unknown-node-kind', message];
}

/** One run of the checks: the chart's look-up tables, and what has been found. */
export class CheckContext {
  readonly chart: FlowChart;
  readonly limits: Dialect;
  readonly own: OwnNames;
  readonly nodes: ReadonlyMap<string, FlowNode>;
  readonly groups: ReadonlyMap<string, FlowGroup>;
  readonly kinds: ReadonlyMap<string, NodeSignature>;
  readonly variables: ReadonlySet<string>;
  readonly problems: FlowProblem[] = [];
  private suggestions = 0;

  constructor(chart: FlowChart, { nodes = [], functions }: CheckOptions, limits: Limits) {
    this.chart = chart;
    this.own = namesOf(nodes);
    this.limits = { ...dialectOf(limits, functions), ownNodes: this.own };
    this.nodes = new Map(Object.entries(chart.nodes));
    this.groups = new Map(Object.entries(chart.groups ?? {}));
    this.kinds = kindsWith(nodes);
    this.variables = declaredVariables(chart, this.own);
  }

  /** The name of a node's kind if it is a built-in one, and else ''. */
  builtIn(node: FlowNode | undefined): string {
    return builtInName(node, this.own);
  }

  error(code: ProblemCode, place: DataPlace, message: string): void {
    this.problems.push(toProblem({ ...place, code, message }));
  }

  warn(code: ProblemCode, place: DataPlace, message: string): void {
    this.problems.push(toProblem({ ...place, code, message }, 'warning'));
  }

  suggest(word: string, candidates: Iterable<string>): string {
    return ++this.suggestions > MOST_SUGGESTIONS ? '' : didYouMean(word, candidates);
  }
}

/** The built-in kinds and these, by name. */
export function kindsWith(customKinds: readonly NodeSignature[]): Map<string, NodeSignature> {
  return new Map([...Object.values(builtInSignatures), ...customKinds].map((kind) => [kind.name, kind]));
}

/** The text that an argument stands for, unless it is computed or is no text. */
export function literalText(value: unknown): string | undefined {
  return typeof value === 'string' && !isExpression(value) ? (constantOf(value) as string) : undefined;
}

/** The names of the charts that a chart runs, as far as they are written out. */
export function subChartNames(chart: FlowChart, own: OwnNames): string[] {
  return nodesOfKind(chart, 'run', own).flatMap((node) => literalText(node.with?.flow) ?? []);
}

/** The nodes of a chart that may not have been checked yet. */
export function nodesOfKind(chart: FlowChart, kind: string, own: OwnNames): FlowNode[] {
  return Object.values(chart.nodes ?? {}).filter((node) => builtInName(node, own) === kind);
}

/** The keys of `vars`, and the name that each `forEach` gives its item. */
export function declaredVariables(chart: FlowChart, own: OwnNames): Set<string> {
  const names = new Set(isPlainObject(chart.vars) ? Object.keys(chart.vars) : []);
  for (const node of nodesOfKind(chart, 'forEach', own)) {
    if (typeof node.with?.as === 'string') names.add(node.with.as);
  }
  return names;
}
