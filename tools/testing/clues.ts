import { childrenOf, type Syntax } from '../../flows/expressions/syntax.ts';
import type { FlowLibrary } from '../../flows/library.ts';
import { type FlowChart, outcomeEdges } from '../../flows/model.ts';
import { builtInName } from '../../flows/nodes/built-in.ts';
import { allExitsOf, argumentsOf, literal, sentBy } from './charts.ts';
import { conditionSyntax, expressionsIn, pathOf, readsOf } from './reads.ts';

/** What charts do with one field of a payload. */
export interface FieldClues {
  /** Values that are worth sending. */
  readonly values: unknown[];
  /** Expressions that it is compared with, whose values are known only while the game runs. */
  readonly rivals: Syntax[];
}

/** By the field's path as JSON. `[]` is the payload itself. */
export type Fields = Map<string, FieldClues>;

const COMPARISONS = ['==', '===', '!=', '!==', '<', '<=', '>', '>='];

/** A value, and those that fall on the other side of a comparison with it. */
export function around(value: unknown): unknown[] {
  if (typeof value === 'number') return [value, value + 1, value - 1];
  if (typeof value === 'boolean') return [true, false];
  return typeof value === 'string' ? [value, value, 'other'] : [value, 1];
}

/** What the text of a game's charts says about its events. */
export class Clues {
  /** The events that charts wait for. */
  readonly awaited = new Map<string, Fields>();
  /** The events that charts send. */
  readonly sent = new Set<string>();
  /** The objects that expressions name. */
  readonly landmarks = new Set<string>();
  readonly #read = new Set<FlowChart>();
  readonly #flows: FlowLibrary;

  constructor(flows: FlowLibrary) {
    this.#flows = flows;
  }

  read(chart: FlowChart): void {
    if (this.#read.has(chart)) return;
    this.#read.add(chart);
    for (const { event, to, if: guard } of allExitsOf(chart)) {
      if (event !== undefined) this.#follow(chart, event, guard, [to]);
      else this.#noteLandmarks([guard]);
    }
    for (const node of Object.values(chart.nodes)) {
      for (const sent of sentBy(node, this.#flows.own)) if (sent) this.sent.add(sent);
      const event = builtInName(node, this.#flows.own) === 'waitFor' ? literal(node, 'event') : undefined;
      const next = outcomeEdges(node).flatMap(([outcome, targets]) => (outcome === 'done' ? targets : []));
      if (event !== undefined) this.#follow(chart, event, node.with?.if, next);
      this.#noteLandmarks(argumentsOf(node));
    }
  }

  #noteLandmarks(values: unknown[]): void {
    for (const [root, name] of expressionsIn(values, this.#flows.dialect).flatMap(readsOf)) {
      if (root === 'objects' && name) this.landmarks.add(name);
    }
  }

  /** `event` keeps its value from node to node, until the next `waitFor`. */
  #follow(chart: FlowChart, event: string, guard: unknown, first: string[]): void {
    const fields = this.awaited.get(event) ?? new Map();
    this.awaited.set(event, fields);
    const condition = conditionSyntax(guard, this.#flows.dialect);
    if (condition) mine(condition, fields, true);
    const ids = new Set(first);
    for (const id of ids) {
      const node = chart.nodes[id];
      const kind = builtInName(node, this.#flows.own);
      if (kind === 'waitFor') continue;
      const edges = outcomeEdges(node).filter(([outcome]) => outcome !== 'error');
      for (const syntax of expressionsIn(argumentsOf(node), this.#flows.dialect)) {
        mine(syntax, fields, kind === 'branch');
        if (kind === 'forEach') fieldOf(syntax, fields)?.values.push([], [1, 2]);
        if (kind !== 'switch') continue;
        const cases = edges.map(([outcome]) => (outcome === 'default' ? 'other' : outcome));
        fieldOf(syntax, fields)?.values.push(...cases);
      }
      for (const to of edges.flatMap(([, targets]) => targets)) ids.add(to);
    }
  }
}

function fieldOf(syntax: Syntax, fields: Fields, extra: string[] = []): FieldClues | undefined {
  const [root, ...path] = pathOf(syntax);
  if (root !== 'event') return undefined;
  const key = JSON.stringify([...path, ...extra]);
  if (!fields.has(key)) fields.set(key, { values: [], rivals: [] });
  return fields.get(key);
}

function mine(syntax: Syntax, fields: Fields, isTest: boolean): void {
  const field = fieldOf(syntax, fields);
  if (field) {
    if (isTest) field.values.push(true, false);
    return;
  }
  if (
    syntax.type === 'Call' &&
    !syntax.own &&
    ['distance', 'angleTo'].includes(syntax.name) &&
    syntax.items.length === 2
  ) {
    for (const item of syntax.items) for (const axis of 'xy') fieldOf(item, fields, [axis]);
  }
  if (syntax.type === 'BinaryExpression' && COMPARISONS.includes(syntax.operator)) {
    const { left, right } = syntax;
    for (const [side, other] of [
      [left, right],
      [right, left],
    ]) {
      if (readsOf(other).some(([root]) => root === 'event' || root === 'random' || root === 'call')) continue;
      for (const read of eventReads(side)) {
        const clues = fieldOf(read, fields);
        if (other.type === 'Literal') clues?.values.push(...around(other.value));
        else clues?.rivals.push(other);
      }
    }
  }
  const isLogic =
    'operator' in syntax && (syntax.operator === '!' || (isTest && ['&&', '||'].includes(syntax.operator)));
  for (const [at, child] of childrenOf(syntax).entries()) {
    mine(child, fields, isLogic || (syntax.type === 'Conditional' && at === 0));
  }
}

function eventReads(syntax: Syntax): Syntax[] {
  return pathOf(syntax)[0] === 'event' ? [syntax] : childrenOf(syntax).flatMap(eventReads);
}
