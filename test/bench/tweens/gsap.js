import { steppedGsap } from '../gsap-clock.js';
import { DIM, placeOf, stepsOf, workOf } from './plan.js';

// One tween an object, which goes to and fro by itself.
export function setUp({ count }) {
  const objects = Array.from({ length: count }, () => ({ x: 0, y: 0, opacity: 1 }));
  const { gsap, step } = steppedGsap(objects);
  for (const [i, object] of objects.entries()) {
    gsap.to(object, {
      ...placeOf(i),
      opacity: DIM,
      duration: stepsOf(i),
      ease: 'power2.inOut',
      repeat: -1,
      yoyo: true,
    });
  }
  return { step, work: () => workOf(objects) };
}
