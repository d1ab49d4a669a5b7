import { readColumns } from '../positions.js';
import { STEP_X, STEP_Y, signOf, stepsOf, workOf } from './plan.js';

export function setUp({ count }) {
  const [x, y, stepX, stepY] = Array.from({ length: 4 }, () => new Float64Array(count));
  const left = new Int32Array(count);
  const legs = new Int32Array(count);
  let moves = 0;
  const next = (i) => {
    left[i] = stepsOf(i, legs[i]);
    stepX[i] = STEP_X * signOf(legs[i]);
    stepY[i] = STEP_Y * signOf(legs[i]);
    legs[i] += 1;
    moves += 1;
  };
  for (let i = 0; i < count; i++) next(i);
  return {
    step() {
      for (let i = 0; i < count; i++) {
        x[i] += stepX[i];
        y[i] += stepY[i];
        if (--left[i] === 0) next(i);
      }
      readColumns(x, y);
    },
    work: () =>
      workOf(
        moves,
        Array.from(x, (_, i) => ({ x: x[i], y: y[i] })),
      ),
  };
}
