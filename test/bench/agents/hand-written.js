import { createMachinery } from './machinery.js';
import { LAPS_A_ROUND, REST_STEPS, RUN_STEP, raiseAlarms, strideOf, WALK_STEP, workOf } from './plan.js';

export function setUp({ count }) {
  const agents = Array.from({ length: count }, (_, i) => ({ mode: 'walk', laps: 0, stride: strideOf(i) }));
  const enter = (i, mode, target) => {
    agents[i].mode = mode;
    if (mode === 'walk') machinery.move(i, machinery.x[i] + agents[i].stride, WALK_STEP);
    else if (mode === 'rest') machinery.wait(i, REST_STEPS);
    else machinery.move(i, target, RUN_STEP);
  };
  const machinery = createMachinery(count, {
    arrived: (i) => enter(i, agents[i].mode === 'walk' ? 'rest' : 'walk', 0),
    rested: (i) => enter(i, ++agents[i].laps % LAPS_A_ROUND === 0 ? 'run' : 'walk', 0),
  });
  const raise = (i, alarm) => agents[i].mode !== 'run' && alarm.level > 1 && enter(i, 'run', alarm.x);
  for (let i = 0; i < count; i++) enter(i, 'walk', 0);
  return {
    step() {
      machinery.step();
      raiseAlarms(machinery.now, count, raise);
    },
    work: () => workOf(agents.map(({ laps }, i) => ({ laps, x: machinery.x[i] }))),
  };
}
