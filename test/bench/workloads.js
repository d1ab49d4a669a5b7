import { printReading } from './reading.js';
import { printSaves } from './saves.js';

const options = { count: 10_000, warmUp: 300, steps: 900 };

/** Flowstage comes first in each contest. */
export const workloads = {
  moves: {
    title: "10,000 objects, each starting its next move from event$('onMoveComplete')",
    options,
    contenders: {
      Flowstage: 'moves/flowstage.js',
      'tween.js': 'moves/tween.js',
      'hand-written': 'moves/hand-written.js',
    },
  },
  agents: {
    title: '10,000 agents on one chart: move, wait, branch, interrupt',
    options,
    contenders: {
      Flowstage: 'agents/flowstage.js',
      XState: 'agents/xstate.js',
      'hand-written': 'agents/hand-written.js',
    },
  },
  saves: { title: 'the size of a save, and the time to take and restore it', print: printSaves },
  reading: { title: 'reading and checking large charts, and refusing input past each limit', print: printReading },
};
