import type { Dialect } from '../../flows/expressions/own-functions.ts';
import { RECORD } from '../../runtime/kernel/internals.ts';
import { refuse } from '../../runtime/kernel/require.ts';
import { World } from '../../runtime/world.ts';
import { Campaign } from './campaign.ts';
import { settingsFor } from './settings.ts';
import { settle } from './settle.ts';
import { tasksFor } from './tasks.ts';
import type { BuildWorld, ExploreOptions, ExploreReport } from './types.ts';

async function dialectIn(buildWorld: BuildWorld): Promise<Dialect | undefined> {
  // An error as the game loads is for the runs to find.
  const world = await buildWorld({ seed: 1, beforeLoad: ({ error$ }) => void error$.subscribe() });
  if (!(world instanceof World)) return undefined;
  const { dialect } = world[RECORD].flows;
  world.dispose();
  return dialect;
}

/**
 * Plays a game many times with seeded random input, and reports errors, lock-ups, breaches of `always`, and the nodes
 * and edges that were never reached. The same game and options give the same report.
 *
 * ```ts
 * const { findings } = await explore(buildWorld, { always: ['world.lives >= 0'] });
 * expect(findings).toEqual([]);
 * ```
 */
export async function explore(buildWorld: BuildWorld, options: ExploreOptions = {}): Promise<ExploreReport> {
  if (typeof buildWorld !== 'function') refuse('explore: buildWorld', 'a function that makes a world', buildWorld);
  const settings = await settingsFor(options, () => dialectIn(buildWorld));
  const tasks = tasksFor({ build: buildWorld, options: settings, settle });
  // One world at a time, in case the game's code keeps anything outside its world.
  let last: Promise<unknown> = Promise.resolve();
  const inTurn = <Result>(work: () => Promise<Result>): Promise<Result> => {
    const result = last.then(work);
    last = result;
    return result;
  };
  return new Campaign(settings).run({
    play: (plan) => inTurn(() => tasks.play(plan)),
    shrink: (found) => inTurn(() => tasks.shrink(found)),
  });
}
