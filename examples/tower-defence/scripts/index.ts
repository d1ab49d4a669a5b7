import type { Point } from 'flowstage';

// What this module exports, the scene file and the charts can use by name.
export { Combos } from './combos.ts';
export { Creep } from './creep.ts';
export { RangePreview, Scoreboard } from './hud.ts';
export { Tower } from './tower.ts';

declare module 'flowstage' {
  interface GameEvents {
    /** A tower is loaded, and has a creep in range at this point. */
    fireAt: Point & { angle: number };
    /** A shot has reached a creep. */
    struck: { damage: number; chills?: boolean };
    /** A creep has fallen at this point. */
    slain: Point;
    /** A run of quick kills has ended at this point. */
    combo: Point & { kills: number };
  }

  interface WorldState {
    gold: number;
    lives: number;
    wave: number;
    /** The template of the tower to build next. */
    pick: string;
  }
}
