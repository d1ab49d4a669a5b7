import type { Point } from 'flowstage';

// What this module exports, the scene file and the charts can use by name.
export { Controls } from './controls.ts';
export { Torch } from './torch.ts';
export { walkTo } from './walk-to.ts';
export { Walker } from './walker.ts';

declare module 'flowstage' {
  interface GameEvents {
    /** A new game. Everybody goes back to their place. */
    begin: undefined;
    /** A guard has the thief in the light, at this point. */
    sighting: Point;
    /** A guard calls the others to this point. */
    alarm: Point;
    /** Look this many radians further clockwise. */
    turn: number;
    goTo: Point & { speed: number };
    caught: undefined;
    gameOver: undefined;
  }

  interface WorldState {
    phase: 'title' | 'playing' | 'won' | 'caught';
    stolen: number;
  }
}
