import type { Point } from 'flowstage';

// What this module exports, the scene file and the charts can use by name.
export { Chill } from './chill.ts';
export { Combos } from './combos.ts';

declare module 'flowstage' {
  interface GameEvents {
    /** A blast has reached a creep. */
    struck: { chills: boolean };
    /** A creep has fallen at this point. */
    slain: Point;
    /** A run of quick kills has ended at this point. */
    combo: Point & { kills: number };
  }
}
