import type { inputSignatures } from '../../flows/nodes/input-signatures.ts';

/** On `EXAMPLE_SCENE`, whose `jump` is bound to `space` and `pad:a`. */
export const INPUT_EXAMPLES = {
  rebind: {
    chart: ['ask["waitFor(\'onAnyPress\')"] --> choose["rebind(\'jump\', event.binding)"]'],
    event: { step: 10, name: 'onAnyPress', data: { binding: 'KeyJ' } },
    ends: 10,
    leaves: "bindings('jump').includes('KeyJ') && bindings('jump').includes('pad:a')",
  },
  resetControls: {
    chart: ['choose["rebind(\'jump\', \'KeyJ\')"] --> undo["resetControls()"]'],
    ends: 0,
    leaves: "bindings('jump')[0] == 'space'",
  },
  pauseClock: {
    chart: ['stop["pauseClock()"] --> nap["wait(100)"]', 'nap -.->|on go| carryOn["resumeClock()"]'],
    event: { step: 30, name: 'go' },
    ends: 30,
    remark: 'The wait stands still, since its clock does.',
  },
  resumeClock: {
    chart: ['stop["pauseClock()"] --> ask["waitFor(\'go\')"] --> carryOn["resumeClock()"] --> nap["wait(100)"]'],
    event: { step: 30, name: 'go' },
    ends: 36,
  },
  setClockScale: { chart: ['slow["setClockScale(0.5)"] --> nap["wait(500)"]'], ends: 60 },
} as const satisfies Record<keyof typeof inputSignatures, object>;
