import { assign, createActor, createMachine } from 'xstate';

const machine = createMachine({
  context: () => ({ wakings: 0 }),
  initial: 'asleep',
  states: { asleep: { on: { wake: { actions: assign({ wakings: ({ context }) => context.wakings + 1 }) } } } },
});

export function setUp({ count }) {
  const actors = Array.from({ length: count }, () => createActor(machine).start());
  return { step() {}, work: () => actors.filter((actor) => actor.getSnapshot().value === 'asleep').length };
}
