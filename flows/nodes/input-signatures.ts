import type { NodeSignature } from './signature.ts';

const clock = { type: 'string', default: 'main', names: 'clock', doc: 'The name of the clock.' } as const;

/** The built-in kinds for controls and clocks. */
export const inputSignatures = {
  rebind: {
    name: 'rebind',
    doc: "Changes what works a control, or one direction of it, such as `'move.left'`.",
    args: {
      control: { type: 'string', names: 'control', doc: 'A button, or a direction of an axis.' },
      to: {
        type: ['string', 'list'],
        names: 'binding',
        doc: 'One binding replaces those of its own device. A list replaces all.',
      },
    },
    instant: true,
  },
  resetControls: { name: 'resetControls', doc: 'Undoes every `rebind`.', args: {}, instant: true },
  pauseClock: {
    name: 'pauseClock',
    doc: "Stops a clock, and keeps input from its objects. The scene's own chart still hears input.",
    args: { clock, blockInput: { type: 'boolean', default: true, doc: 'False lets its objects hear input.' } },
    instant: true,
  },
  resumeClock: { name: 'resumeClock', doc: "Ends a clock's pause.", args: { clock }, instant: true },
  setClockScale: {
    name: 'setClockScale',
    doc: 'Slows a clock down, or speeds it up.',
    args: { scale: { type: 'number', min: 0, doc: '1 is normal speed. At most 1,000.' }, clock },
    instant: true,
  },
} as const satisfies Record<string, NodeSignature>;
