import type { Box, Point } from '../../../kernel/math/geometry.ts';
import { attempt, compareVersions } from '../game.ts';
import { cloneArray, cloneObject, extend } from './copies.ts';
import { createPseudoArray } from './pseudo-array.ts';
import { EPSILON, vec2 } from './vec2.ts';

const VERSION = '4.1';

function requireVersion(least: string, mode?: string, message?: string): boolean {
  if (compareVersions(VERSION, least) >= 0) return true;
  const text = message || `This needs WADE ${least} or newer, and the page has ${VERSION}.`;
  if (mode === 'alert') alert(text);
  else if (mode === 'console') console.warn(text);
  return false;
}

/** Returns the array's new length. */
function removeObjectFromArrayByIndex(index: number, array?: unknown[]): number | undefined {
  if (index >= 0) array?.splice(index, 1);
  return array?.length;
}

export const helperMembers = {
  vec2,
  c_epsilon: EPSILON,
  cloneObject,
  cloneArray,
  extend,
  createPseudoArray,
  isArray: Array.isArray,
  doNothing(): void {},
  log: (...values: unknown[]) => console.log(...values),
  warn: (...values: unknown[]) => console.warn(...values),
  error: (...values: unknown[]) => console.error(...values),
  getVersion: () => VERSION,
  requireVersion,
  removeObjectFromArrayByIndex,
  removeObjectFromArray: (item: unknown, array?: unknown[]) =>
    removeObjectFromArrayByIndex(array?.lastIndexOf(item) ?? -1, array),
  boxContainsPoint: (box: Box, { x, y }: Point) => x >= box.minX && x <= box.maxX && y >= box.minY && y <= box.maxY,
  boxContainsBox: (a: Box, b: Box) => a.minX <= b.minX && a.maxX >= b.maxX && a.minY <= b.minY && a.maxY >= b.maxY,
  boxIntersectsBox: (a: Box, b: Box) => a.minX <= b.maxX && a.maxX >= b.minX && a.minY <= b.maxY && a.maxY >= b.minY,
  // Storage may be full or forbidden, and may hold text that is not JSON.
  storeLocalObject: (key: string, value: unknown) =>
    attempt(() => localStorage.setItem(key, JSON.stringify(value) ?? 'null')),
  retrieveLocalObject: (key: string): unknown => attempt(() => JSON.parse(localStorage.getItem(key) || 'null')) ?? null,
};
