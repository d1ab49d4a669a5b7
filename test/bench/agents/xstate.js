import { assign, createActor, createMachine } from 'xstate';
import { createMachinery } from './machinery.js';
import { LAPS_A_ROUND, REST_STEPS, RUN_STEP, raiseAlarms, strideOf, WALK_STEP, workOf } from './plan.js';

const ARRIVED = { type: 'arrived' };
const RESTED = { type: 'rested' };

export function setUp({ count }) {
  const machinery = createMachinery(count, {
    arrived: (agent) => actors[agent].send(ARRIVED),
    rested: (agent) => actors[agent].send(RESTED),
  });
  const countLap = assign({ laps: ({ context }) => context.laps + 1 });
  const machine = createMachine({
    id: 'agent',
    context: ({ input }) => ({ id: input, laps: 0, stride: strideOf(input) }),
    initial: 'patrol',
    states: {
      patrol: {
        initial: 'walk',
        on: { alarm: { target: 'chase', guard: ({ event }) => event.level > 1 } },
        states: {
          walk: {
            entry: ({ context: { id, stride } }) => machinery.move(id, machinery.x[id] + stride, WALK_STEP),
            on: { arrived: 'rest' },
          },
          rest: {
            entry: ({ context }) => machinery.wait(context.id, REST_STEPS),
            on: {
              rested: [
                {
                  guard: ({ context }) => (context.laps + 1) % LAPS_A_ROUND === 0,
                  actions: countLap,
                  target: '#agent.home',
                },
                { actions: countLap, target: 'walk' },
              ],
            },
          },
        },
      },
      home: { entry: ({ context }) => machinery.move(context.id, 0, RUN_STEP), on: { arrived: 'patrol' } },
      chase: {
        entry: ({ context, event }) => machinery.move(context.id, event.x, RUN_STEP),
        on: { arrived: 'patrol' },
      },
    },
  });
  const actors = Array.from({ length: count }, (_, i) => createActor(machine, { input: i }).start());
  const raise = (agent, { level, x }) => actors[agent].send({ type: 'alarm', level, x });
  return {
    step() {
      machinery.step();
      raiseAlarms(machinery.now, count, raise);
    },
    work: () => workOf(actors.map((actor, i) => ({ laps: actor.getSnapshot().context.laps, x: machinery.x[i] }))),
  };
}
