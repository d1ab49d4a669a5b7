import { readColumns } from '../positions.js';

const WHEEL = 64;

/** A hand-written mover and timer wheel, so that a peer pays only for its chart logic. */
export function createMachinery(count, { arrived, rested }) {
  const [x, stepX, toX] = Array.from({ length: 3 }, () => new Float64Array(count));
  const left = new Int32Array(count);
  const due = new Int32Array(count);
  const wheel = Array.from({ length: WHEEL }, () => []);
  let now = 0;
  return {
    x,
    get now() {
      return now;
    },
    move(agent, target, unitsAStep) {
      due[agent] = 0;
      toX[agent] = target;
      stepX[agent] = Math.sign(target - x[agent]) * unitsAStep;
      left[agent] = Math.max(1, Math.ceil(Math.abs(target - x[agent]) / unitsAStep));
    },
    wait(agent, steps) {
      due[agent] = now + steps;
      wheel[due[agent] % WHEEL].push(agent);
    },
    step() {
      now += 1;
      for (let agent = 0; agent < count; agent++) {
        if (left[agent] === 0) continue;
        if (--left[agent] > 0) x[agent] += stepX[agent];
        else {
          x[agent] = toX[agent];
          arrived(agent);
        }
      }
      const slot = wheel[now % WHEEL];
      for (const agent of slot) if (due[agent] === now) rested(agent);
      slot.length = 0;
      readColumns(x);
    },
  };
}
