import { assign, createActor, createMachine } from 'xstate';

const guard = ({ event }) => event.by > 0;
const machine = createMachine({
  context: { total: 0 },
  initial: 'off',
  states: {
    off: {
      on: {
        toggle: { target: 'on', guard, actions: assign({ total: ({ context, event }) => context.total + event.by }) },
      },
    },
    on: { on: { toggle: { target: 'off', guard, actions: assign({ total: ({ context }) => context.total + 1 }) } } },
  },
});

export function setUp({ count }) {
  const lamp = createActor(machine).start();
  const event = { type: 'toggle', by: 2 };
  return {
    step() {
      for (let i = 0; i < count; i++) lamp.send(event);
    },
    work: () => lamp.getSnapshot().context,
  };
}
