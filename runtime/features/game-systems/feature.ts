import { deepCopy } from '../../kernel/copy.ts';
import type { Feature } from '../../scene/feature.ts';
import { refuseMissingSystems } from './saved-systems.ts';
import { SystemRuns } from './system-run.ts';

/** The keys that objects had before systems could add any. A system wins over a built-in key that is newer. */
export const BUILT_IN_KEYS: ReadonlySet<string> = new Set(
  `type name clock position rotation state properties isTemplate behaviors flowChart grid addToScene functions
   sprites spriteOffsets visible path alignment tags overlapTags swept parent children`.split(/\s+/),
);

/** What all of a game's systems share: their data on objects and sprites, which an object has in any world or none. */
export const gameSystems: Feature = {
  name: 'systems',

  extras: ['systemData', 'unclaimed'],
  readObject(entity, data) {
    for (const [key, value] of Object.entries(data)) {
      if (BUILT_IN_KEYS.has(key) || value === undefined) continue;
      entity.extras.unclaimed = { ...entity.extras.unclaimed, [key]: value };
    }
  },
  writeObject: ({ rare }) => deepCopy(rare?.systemData ?? {}),
  prepare(entity, engine) {
    const missing = Object.keys(entity.rare?.systemData ?? {}).find(
      (name) => !engine.part(SystemRuns).byName.has(name),
    );
    if (missing !== undefined) throw new Error(`add: "${entity.label}" needs the system "${missing}"`);
  },
  // What no system has claimed by now means nothing.
  enter({ rare }) {
    if (rare?.unclaimed) rare.unclaimed = undefined;
  },

  hashObject({ rare, sprites }, digest) {
    if (rare?.systemData && Object.keys(rare.systemData).length > 0) digest.value(rare.systemData);
    for (const { custom } of sprites) if (custom !== null) digest.value(custom.data);
  },
  admit: refuseMissingSystems,
};
