import { type FlowNode, statementsOf } from './model.ts';
import { isPlainObject } from './plain-data.ts';

function inKeyOrder(_key: string, value: unknown): unknown {
  return isPlainObject(value) ? Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)) : value;
}

const textOf = (node: FlowNode): string =>
  JSON.stringify(
    statementsOf(node).map(([each]) => [each.do, each.with ?? {}]),
    inKeyOrder,
  );

/** Whether two nodes do the same, wherever they lead. One that is running can then carry on as the other. */
export function isSameNode(a: FlowNode | undefined, b: FlowNode | undefined): boolean {
  if (a === undefined || b === undefined) return false;
  if (a === b) return true;
  return textOf(a) === textOf(b);
}
