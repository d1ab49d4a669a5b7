import type { Dialect } from '../../flows/expressions/own-functions.ts';
import type { Limits } from '../../flows/limits.ts';
import { messageOf } from '../../runtime/kernel/errors.ts';
import { finite, oneOf, refuse, wholeNumber } from '../../runtime/kernel/require.ts';
import { Invariant } from './always.ts';
import { type ExploreOptions, OptionError } from './types.ts';

const NAMES = ['runs', 'steps', 'seed', 'always', 'events', 'payloads', 'forge', 'rest', 'verify'];

/**
 * The options, checked, and with their defaults. Throws an OptionError. Only the game knows its own functions, so
 * `gameDialect` is asked if `always` may call one.
 */
export async function settingsFor(
  options: ExploreOptions,
  gameDialect: () => Promise<Dialect | undefined>,
  limits?: Limits,
): Promise<Settings> {
  const settings = withDefaults(options);
  const dialect = settings.always.some((text) => text.includes('(')) ? await gameDialect() : limits;
  for (const text of settings.always) new Invariant(text, dialect);
  return settings;
}

function withDefaults(options: ExploreOptions) {
  const { runs = 48, steps = 900, seed = 1, always = [], events, payloads, forge = true, rest = [] } = options;
  const { verify = false } = options;
  try {
    for (const key of Object.keys(options)) oneOf(NAMES, key, 'each option of explore');
    wholeNumber(1, runs, 'runs');
    wholeNumber(1, steps, 'steps');
    if (typeof verify !== 'boolean') refuse('verify', 'true or false', verify);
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
  return { runs, steps, seed, always, events, payloads, forge, rest, verify };
}

export type Settings = ReturnType<typeof withDefaults>;
