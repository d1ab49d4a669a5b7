import { RECORD } from '../../runtime/kernel/internals.ts';
import { refuse, wholeNumber } from '../../runtime/kernel/require.ts';
import type { World } from '../../runtime/world.ts';
import { runningCharts } from './charts.ts';

const MOST_LISTED = 10;

/**
 * Steps a world until the condition holds, and returns how many steps that took: 0 if it holds already.
 * After `maxSteps` (default 3,600) it throws an error that says where each chart stands.
 */
export function stepUntil<State extends object>(
  world: World<State>,
  condition: (world: World<State>) => unknown,
  { maxSteps = 3600 }: { maxSteps?: number } = {},
): number {
  if (typeof condition !== 'function') refuse('stepUntil: condition', 'a function', condition);
  wholeNumber(0, maxSteps, 'stepUntil: maxSteps');
  for (let taken = 0; ; taken++) {
    const result = condition(world);
    if (result instanceof Promise) throw new TypeError('stepUntil: condition must not be async');
    if (result) return taken;
    if (taken === maxSteps) break;
    world.step();
  }
  const charts = runningCharts(world[RECORD]).map(
    ({ entity, run }) => `  ${entity.hidden ? 'the scene' : entity.label} is at ${run.status().active.join(', ')}`,
  );
  const more = charts.length > MOST_LISTED ? [`  and ${charts.length - MOST_LISTED} more charts`] : [];
  const head = `stepUntil: still false after ${maxSteps} steps (maxSteps), at step ${world.stepCount}: ${condition}`;
  throw new Error([head, ...charts.slice(0, MOST_LISTED), ...more].join('\n'));
}
