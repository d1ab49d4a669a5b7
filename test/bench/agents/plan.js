// Each agent walks, rests, counts a lap, and after every third lap goes home. An alarm during its walk or rest
// sends it to a point instead. Speeds are a whole number of units a step, so rounding cannot change the work.

export const WALK_STEP = 1;
export const RUN_STEP = 4;
export const REST_STEPS = 30;
export const LAPS_A_ROUND = 3;

export const strideOf = (agent) => 30 + ((agent * 7) % 60);

/** Calls `raise` for the one agent in 500 that hears an alarm after this step. Half the alarms are too faint. */
export function raiseAlarms(step, count, raise) {
  for (let agent = (step * 37) % 500; agent < count; agent += 500) {
    raise(agent, { level: 1 + ((agent + (step >> 1)) % 2), x: -((agent + step) % 90) });
  }
}

export function workOf(agents) {
  const sum = (key) => Math.round(agents.reduce((total, agent) => total + agent[key], 0));
  return { laps: sum('laps'), place: sum('x') };
}
