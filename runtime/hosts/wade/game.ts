import { RECORD } from '../../kernel/internals.ts';
import type { Engine } from '../../scene/engine.ts';
import { createWorld, type World } from '../../world.ts';

// WADE's API is global: a page has one game. So this folder, unlike the rest, keeps state in its modules.

const NEWEST = '4.1';

/** From `data-version` on the script tag, which can be read only while the script first runs. */
const version = (typeof document === 'undefined' ? undefined : document.currentScript?.dataset.version) ?? NEWEST;

/** Negative if `a` is older than `b`. */
export function compareVersions(a: string, b: string): number {
  const [first, second] = [a, b].map((text) => String(text).split('.').map(Number));
  for (let i = 0; i < Math.max(first.length, second.length); i++) {
    const difference = (first[i] || 0) - (second[i] || 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** Whether the page asks for the behaviour of a version before this one. */
export function isBefore(newer: string): boolean {
  return compareVersions(version, newer) < 0;
}

/** The world under the game. Scene files hold code, and the game is the page's own. */
export const world: World = createWorld({ stepsPerSecond: isBefore('1.4') ? 30 : 60, allowCode: true });
export const engine: Engine = world[RECORD];

/** The fields of `wade` that games write, and that the drop-in reads back. */
export interface WadeFields {
  /** 0 until the App has been constructed. */
  app: Record<string, unknown> | 0;
  defaultLayer: number;
  [member: string]: unknown;
}

/** The global `wade`. `index.ts` puts every module's members on it; games and plug-ins add their own. */
export const wade: WadeFields = { app: 0, defaultLayer: 1 };

const warned = new Set<string>();

/** Says, once, that a game has asked for something that the drop-in lacks. */
export function unsupported(feature: string): void {
  if (warned.has(feature)) return;
  warned.add(feature);
  console.warn(`Flowstage's wade.js does not support ${feature}.`);
}

/** Runs a game's code. A throw shows in the console as an uncaught error would, and the game goes on. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    reportError(error);
    return undefined;
  }
}
