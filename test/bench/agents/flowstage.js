import { createWorld, defineFlow, SceneObject } from 'flowstage';
import { addIdleObjects } from '../memory/flowstage.js';
import { readObjects } from '../positions.js';
import { LAPS_A_ROUND, REST_STEPS, RUN_STEP, raiseAlarms, strideOf, WALK_STEP, workOf } from './plan.js';

const chart = defineFlow({
  name: 'agent',
  vars: { laps: 0 },
  nodes: {
    walk: { do: 'moveBy', with: { x: '=self.state.stride', y: 0, speed: WALK_STEP * 60 }, next: 'rest' },
    rest: { do: 'wait', with: { ms: (REST_STEPS * 1000) / 60 }, next: 'count' },
    count: { do: 'set', with: { 'vars.laps': '=vars.laps + 1' }, next: 'tired' },
    tired: { do: 'branch', with: { if: `=vars.laps % ${LAPS_A_ROUND} == 0` }, next: { yes: 'home', no: 'walk' } },
    home: { do: 'moveTo', with: { x: 0, y: 0, speed: RUN_STEP * 60 }, next: 'walk' },
    chase: { do: 'moveTo', with: { x: '=event.x', y: 0, speed: RUN_STEP * 60 }, next: 'walk' },
  },
  groups: { patrol: { nodes: ['walk', 'rest'], on: { alarm: { to: 'chase', if: '=event.level > 1' } } } },
});

export function setUp({ count, idle = 0 }) {
  const world = createWorld();
  const agents = Array.from({ length: count }, (_, i) =>
    world.add(new SceneObject({ state: { stride: strideOf(i) }, flowChart: chart })),
  );
  addIdleObjects(world, idle);
  const raise = (agent, alarm) => agents[agent].process('alarm', alarm);
  return {
    step() {
      world.step();
      raiseAlarms(world.stepCount, count, raise);
      readObjects(agents);
    },
    work: () => workOf(agents.map((agent) => ({ laps: agent.getFlowStatus().vars.laps, x: agent.getPosition().x }))),
  };
}
