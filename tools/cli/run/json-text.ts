import { RECORD } from '../../../runtime/core/internals.ts';
import { Path, SceneObject } from '../../../runtime/index.ts';

/** An object's name, or `#id` if it has none, as in the trace. */
export function labelOf(object: SceneObject): string {
  return object[RECORD].label;
}

/** JSON for whatever a game puts in its state or its events. Objects and paths are given by name. */
export function jsonText(value: unknown, indent?: number): string {
  const ancestors: unknown[] = [];
  function replace(this: unknown, _key: string, item: unknown): unknown {
    if (typeof item === 'bigint') return String(item);
    if (typeof item !== 'object' || item === null) return item;
    if (item instanceof SceneObject) return labelOf(item);
    if (item instanceof Path) return item.getName();
    if (item instanceof Error) return item.message;
    if (RECORD in item) return `[${item.constructor.name}]`;
    while (ancestors.length > 0 && ancestors.at(-1) !== this) ancestors.pop();
    if (ancestors.includes(item)) return '[circular]';
    ancestors.push(item);
    if (!(item instanceof Map || item instanceof Set)) return item;
    ancestors.push([...item]);
    return ancestors.at(-1);
  }
  return JSON.stringify(value, replace, indent) ?? '';
}
