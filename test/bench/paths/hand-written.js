import { readColumns } from '../positions.js';
import { FRAMES, ROUTES, routeOf, STEPS_A_FRAME, workOf } from './plan.js';

export function setUp({ count }) {
  const routes = Array.from({ length: ROUTES }, (_, route) => routeOf(route));
  const [x, y] = [new Float64Array(count), new Float64Array(count)];
  const [corner, elapsed, age, frame] = Array.from({ length: 4 }, () => new Int32Array(count));
  return {
    step() {
      for (let i = 0; i < count; i++) {
        const from = routes[i % ROUTES][corner[i]];
        const to = routes[i % ROUTES][corner[i] + 1];
        const t = ++elapsed[i] / from.steps;
        const rest = 1 - t;
        const eased = t < 0.5 ? 4 * t * t * t : 1 - 4 * rest * rest * rest;
        x[i] = from.x + (to.x - from.x) * eased;
        y[i] = from.y + (to.y - from.y) * eased;
        frame[i] = ((++age[i] / STEPS_A_FRAME) | 0) % FRAMES;
        if (t < 1) continue;
        elapsed[i] = 0;
        corner[i] = (corner[i] + 1) % 3;
      }
      readColumns(x, y);
    },
    work: () => workOf(Array.from(x, (_, i) => ({ x: x[i], y: y[i], frame: frame[i] }))),
  };
}
