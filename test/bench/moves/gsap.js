import { steppedGsap } from '../gsap-clock.js';
import { STEP_X, STEP_Y, signOf, stepsOf, workOf } from './plan.js';

export function setUp({ count }) {
  const positions = Array.from({ length: count }, () => ({ x: 0, y: 0 }));
  const { gsap, step } = steppedGsap(positions);
  let moves = 0;
  for (const [i, position] of positions.entries()) {
    let leg = 0;
    const next = () => {
      const duration = stepsOf(i, leg);
      const way = duration * signOf(leg);
      leg += 1;
      moves += 1;
      gsap.to(position, {
        x: position.x + way * STEP_X,
        y: position.y + way * STEP_Y,
        duration,
        ease: 'none',
        onComplete: next,
      });
    };
    next();
  }
  return { step, work: () => workOf(moves, positions) };
}
