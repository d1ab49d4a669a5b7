import type { Dialect } from '../../flows/expressions/own-functions.ts';
import { messageOf } from '../../runtime/kernel/errors.ts';
import { RECORD } from '../../runtime/kernel/internals.ts';
import { finite, oneOf, refuse, wholeNumber } from '../../runtime/kernel/require.ts';
import { World } from '../../runtime/world.ts';
import { Invariant } from './always.ts';
import { type BuildWorld, type ExploreOptions, OptionError } from './types.ts';

const NAMES = ['runs', 'steps', 'seed', 'always', 'events', 'payloads', 'forge', 'rest'];

/** The options, checked, and with their defaults. Throws an OptionError. */
export async function settingsFor(options: ExploreOptions, build: BuildWorld, limits?: Dialect): Promise<Settings> {
  try {
    return settingsFrom(options, limits);
  } catch (error) {
    // Only a world knows the game's own functions, which `always` may call.
    if (!String(options?.always).includes('(')) throw error;
    const world = await build({ seed: 1, beforeLoad() {} });
    if (!(world instanceof World)) throw error;
    const { dialect } = world[RECORD].flows;
    world.dispose();
    return settingsFrom(options, dialect);
  }
}

function settingsFrom(options: ExploreOptions, dialect?: Dialect) {
  const { runs = 48, steps = 900, seed = 1, always = [], events, payloads, forge = true, rest = [] } = options;
  try {
    for (const key of Object.keys(options)) oneOf(NAMES, key, 'each option of explore');
    wholeNumber(1, runs, 'runs');
    wholeNumber(1, steps, 'steps');
    if (typeof seed !== 'string') finite(seed, 'seed');
    for (const [name, list] of Object.entries({ always, events: events ?? [], rest })) {
      const isText = Array.isArray(list) && list.every((item) => typeof item === 'string' && item !== '');
      if (!isText) refuse(name, 'a list of strings, none empty', list);
    }
    for (const [name, list] of Object.entries(payloads ?? {})) {
      if (!Array.isArray(list)) refuse(`payloads.${name}`, 'a list', list);
    }
  } catch (error) {
    throw new OptionError(messageOf(error));
  }
  for (const text of always) new Invariant(text, dialect);
  return { runs, steps, seed, always, events, payloads, forge, rest };
}

export type Settings = ReturnType<typeof settingsFrom>;
