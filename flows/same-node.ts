import type { FlowNode } from './model.ts';
import { isPlainObject } from './plain-data.ts';

function inKeyOrder(_key: string, value: unknown): unknown {
  return isPlainObject(value) ? Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)) : value;
}

/** Whether two nodes do the same, wherever they lead. One that is running can then carry on as the other. */
export function isSameNode(a: FlowNode | undefined, b: FlowNode | undefined): boolean {
  if (a === undefined || b === undefined) return false;
  if (a === b) return true;
  return a.do === b.do && JSON.stringify(a.with ?? {}, inKeyOrder) === JSON.stringify(b.with ?? {}, inKeyOrder);
}
