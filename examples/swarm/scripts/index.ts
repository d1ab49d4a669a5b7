import type { Point } from 'flowstage';
import type { Figure } from './figures.ts';
import { showMeter } from './meter.ts';

export { Firefly } from './firefly.ts';
export { Pointer } from './pointer.ts';

// The scripts also load in Node, to check the scene or run it headless.
if (typeof document !== 'undefined') showMeter();

declare module 'flowstage' {
  interface GameEvents {
    /** The pointer has passed this point. */
    startle: Point;
    /** Asks a firefly to choose its place in the present figure. */
    findSeat: undefined;
  }

  interface WorldState {
    /** What the swarm is to form. Empty while it roams. */
    figure: Figure | '';
  }
}
