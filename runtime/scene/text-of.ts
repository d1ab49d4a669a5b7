import { whyNoText } from '../../flows/text-size.ts';
import { RECORD } from '../kernel/internals.ts';
import { isSceneObject } from './object-class.ts';

const opens = (item: object): boolean =>
  !isSceneObject(item) && typeof (item as { toJSON?: unknown }).toJSON !== 'function';

/** What a node shows for a value: lists and objects as JSON, and a scene object as its name. */
export function textOf(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value);
  const reason = whyNoText(value, opens);
  if (reason !== undefined) throw new RangeError(reason);
  return JSON.stringify(value, (_key, item) => {
    if (typeof item === 'bigint') return String(item);
    return isSceneObject(item) ? item[RECORD].label : item;
  });
}

/** It never throws: a log is written only while someone traces, and tracing must not change the run. */
export function logTextOf(value: unknown): string {
  try {
    return textOf(value);
  } catch (error) {
    return `[${error instanceof Error ? error.message : 'a value that has no text'}]`;
  }
}
