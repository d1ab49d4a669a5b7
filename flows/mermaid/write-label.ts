import type { CheckOptions } from '../check/context.ts';
import { isExpression } from '../expressions/values.ts';
import { type Limits, resolveLimits } from '../limits.ts';
import { type FlowChart, type FlowNode, type FlowStatement, type Json, statementsOf } from '../model.ts';
import { builtInName } from '../nodes/built-in.ts';
import { type ArgumentSpec, argumentList, type NodeSignature } from '../nodes/signature.ts';
import { isPlainObject } from '../plain-data.ts';
import { isPlainlyNumber, parametersOf } from './read/call.ts';
import { type LabelGrammar, labelGrammar, readLabel } from './read/label.ts';
import { argumentSource, isWrapped, objectSource, syntaxOf } from './write-values.ts';

export type LabelShape = 'rectangle' | 'diamond' | 'stadium';

/** What a node's box shows, before any escaping. */
export interface Label {
  readonly shape: LabelShape;
  readonly text: string;
}

type Given = ReadonlyMap<string, Json>;

/** The label of each node of a chart, by id. */
export function labelsOf(chart: FlowChart, options: CheckOptions): Map<string, Label> {
  const grammar = labelGrammar(options);
  const limits = resolveLimits(options.limits);
  return new Map(Object.entries(chart.nodes).map(([id, node]) => [id, labelOf(node, grammar, limits)]));
}

/** A condition as it stands in a diamond, on an edge or in a call. */
export function conditionSource(condition: Json, limits: Limits): string {
  if (!isExpression(condition)) return argumentSource(condition, limits);
  const source = condition.slice(1);
  return isWrapped(source, limits) || source === 'true' || source === 'false' ? `(${source})` : source;
}

const givenTo = (statement: FlowStatement): Given =>
  new Map(Object.entries(statement.with ?? {}).filter(([, value]) => value !== undefined));

const callSource = (statement: FlowStatement, grammar: LabelGrammar, limits: Limits): string =>
  `${statement.do}(${callArguments(givenTo(statement), grammar.kinds.get(statement.do), limits).join(', ')})`;

/** A reader joins assignments to those before them, unless a place comes again. There a `set` is written as a call. */
function statementsSource(node: FlowNode, grammar: LabelGrammar, limits: Limits): string {
  let before: Given | undefined;
  const sources = statementsOf(node).map(([statement]) => {
    const given = givenTo(statement);
    const staysApart = before === undefined || before.has([...given.keys()][0]);
    const source = builtInName(statement, grammar.own) === 'set' && staysApart ? assignments(given, limits) : undefined;
    before = source === undefined ? undefined : given;
    return source ?? callSource(statement, grammar, limits);
  });
  return sources.join('; ');
}

function labelOf(node: FlowNode, grammar: LabelGrammar, limits: Limits): Label {
  const given = givenTo(node);
  const call = () => callSource(node, grammar, limits);
  const only = (name: string) => (given.size === 1 ? given.get(name) : undefined);
  switch (node.first?.length ? '' : builtInName(node, grammar.own)) {
    case 'branch':
      return { shape: 'diamond', text: bareCondition(only('if'), grammar, limits) ?? call() };
    case 'switch':
    case 'random':
      return { shape: 'diamond', text: call() };
    case 'mark': {
      const text = given.size === 0 ? '' : bareCaption(only('text'));
      return text === undefined ? { shape: 'rectangle', text: call() } : { shape: 'stadium', text };
    }
    default:
      return { shape: 'rectangle', text: statementsSource(node, grammar, limits) };
  }
}

function bareCondition(condition: Json | undefined, grammar: LabelGrammar, limits: Limits): string | undefined {
  if (typeof condition !== 'boolean' && !isExpression(condition)) return undefined;
  const source = conditionSource(condition, limits);
  // `random()` in a diamond is the node of that name, and not the function.
  const { node } = readLabel(source, 'diamond', grammar);
  return node?.do === 'branch' && node.with?.if === condition ? source : undefined;
}

/** A stadium's text is prose, so only what prose can hold goes there. */
function bareCaption(text: Json | undefined): string | undefined {
  if (typeof text !== 'string' || text === '' || text !== text.trim()) return undefined;
  return /^=|^mark\s*\(|[\p{Cc}\p{Cs}]/u.test(text) ? undefined : text;
}

function assignments(given: Given, limits: Limits): string | undefined {
  const isPlace = (place: string) => !isWrapped(place, limits) && syntaxOf(place, limits)?.type === 'Chain';
  if (given.size === 0 || ![...given.keys()].every(isPlace)) return undefined;
  return [...given].map(([place, value]) => assignment(place, value, limits)).join('; ');
}

function assignment(place: string, value: Json, limits: Limits): string {
  if (isExpression(value) && value.startsWith(`=${place} `)) {
    const [, operator, operand] = /^ ([-+*/]) (.+)$/s.exec(value.slice(place.length + 1)) ?? [];
    const type = operator && !isWrapped(operand, limits) && syntaxOf(operand, limits)?.type;
    if (type === 'Literal' || type === 'Chain' || type === 'Identifier') return `${place} ${operator}= ${operand}`;
  }
  const items = isExpression(value) && value.startsWith(`=[...${place}, `) && value.slice(place.length + 7, -1);
  if (items && items === items.trim() && syntaxOf(value.slice(1), limits)?.type === 'ArrayExpression') {
    return `${place}.push(${items})`;
  }
  return `${place} = ${argumentSource(value, limits)}`;
}

/** By position up to the first argument that is left out, and from there by name. */
function callArguments(given: Given, kind: NodeSignature | undefined, limits: Limits): string[] {
  const all = kind === undefined ? [] : argumentList(kind);
  const substitute = given.get(all.find(([, { insteadOf }]) => insteadOf)?.[0] as string);
  // What a reader would take for the other form goes by name.
  const isPlain = (value: Json | undefined) => value !== undefined && !isPlainlyNumber(argumentSource(value, limits));
  const specs = parametersOf(all, isPlain(substitute));
  const conditions = new Set(specs.flatMap(([name, { type }]) => (type === 'condition' ? name : [])));
  const sourceOf = (name: string, value: Json) =>
    conditions.has(name) ? conditionSource(value, limits) : argumentSource(value, limits);
  const rest = new Map(given);
  const written: string[] = [];
  let hasGap = false;
  for (const [name, spec] of specs) {
    const value = rest.get(name);
    hasGap ||= value === undefined || readsBetterByName(name, spec, value);
    // An object in the place of a parameter that takes one would be read as that argument.
    if (rest.size === 0 || (hasGap && !takesObject(spec))) break;
    written.push(value === undefined ? 'undefined' : sourceOf(name, value));
    rest.delete(name);
  }
  if (rest.size > 0) written.push(objectSource([...rest].map(([name, value]) => [name, sourceOf(name, value)])));
  return written;
}

function readsBetterByName(name: string, spec: ArgumentSpec, value: Json): boolean {
  return !takesObject(spec) && (isPlainObject(value) || (name === 'target' && spec.optional === true));
}

function takesObject({ type }: ArgumentSpec): boolean {
  return [type].flat().some((one) => one === 'object' || one === 'any');
}
