import { inspectExpression, inspectPlace, isExpression } from '../expressions/index.ts';
import type { Limits } from '../limits.ts';
import { type FlowChart, type FlowNode, statementsOf } from '../model.ts';
import { type ArgumentSpec, argumentList, type NodeSignature } from '../nodes/signature.ts';
import { isContainer, isPlainObject } from '../plain-data.ts';
import type { DataPlace, KeyPath } from '../problem.ts';
import { triggersOf } from '../triggers.ts';
import { literalText } from './context.ts';

/** A place where a chart names something outside itself. */
export interface ChartMention extends DataPlace {
  readonly what: NonNullable<ArgumentSpec['names']>;
  /** As written: an expression, if `isComputed`. */
  readonly name: string;
  readonly isComputed?: boolean;
  /** The kind of the node whose argument it is. */
  readonly kind?: string;
}

const entriesOf = (value: unknown): [string, unknown][] => (isPlainObject(value) ? Object.entries(value) : []);

/** All that a chart names in arguments, event edges and `objects.NAME`. The chart may have errors. */
export function mentionsIn(
  chart: FlowChart,
  kinds: ReadonlyMap<string, NodeSignature>,
  limits: Limits,
): ChartMention[] {
  const found: ChartMention[] = [];
  const inExpressions = (value: unknown, path: KeyPath): void => {
    if (isExpression(value) && /objects|\(/.test(value)) {
      for (const mention of inspectExpression(value, limits).names) found.push({ path, ...mention });
    } else if (isContainer(value) && path.length < limits.nesting) {
      for (const [key, item] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
        if (typeof item === 'object' || isExpression(item)) inExpressions(item, [...path, key]);
      }
    }
  };
  const inEdges = (holder: unknown, above: KeyPath): void => {
    if (!isPlainObject(holder)) return;
    for (const [name] of entriesOf(holder.on)) {
      found.push({ what: 'awaited event', name, path: [...above, 'on', name], atKey: true });
    }
    for (const { from, path } of triggersOf(holder)) {
      if (typeof from === 'string') found.push({ what: 'object', name: from, path: [...above, ...path, 'from'] });
    }
    for (const key of ['on', 'when', 'after']) inExpressions(holder[key], [...above, key]);
  };

  for (const [id, node] of entriesOf(chart.nodes)) {
    if (!isPlainObject(node)) continue;
    for (const [statement, below] of statementsOf(node as unknown as FlowNode)) {
      const kind = kinds.get(statement?.do);
      const given = isPlainObject(statement?.with) ? statement.with : {};
      const at = ['nodes', id, ...below, 'with'];
      for (const [argument, { names: what }] of kind ? argumentList(kind) : []) {
        const value = given[argument];
        if (what === undefined || typeof value !== 'string') continue;
        const path = [...at, argument];
        found.push({
          what,
          name: literalText(value) ?? value,
          isComputed: isExpression(value),
          kind: kind?.name,
          path,
        });
      }
      for (const place of Object.keys(given).filter((key) => key.startsWith('objects'))) {
        for (const mention of inspectPlace(place, limits).names)
          found.push({ path: [...at, place], atKey: true, ...mention });
      }
      inExpressions(given, at);
    }
    inEdges(node, ['nodes', id]);
  }
  for (const [id, group] of entriesOf(chart.groups)) inEdges(group, ['groups', id]);
  inEdges(chart, []);
  return found;
}
