import { steppedGsap } from '../gsap-clock.js';
import { FRAMES, routeOf, STEPS_A_FRAME, workOf } from './plan.js';

// One repeating timeline an object for its route, and one repeating tween for its frame.
export function setUp({ count }) {
  const objects = Array.from({ length: count }, () => ({ x: 0, y: 0, frame: 0 }));
  const { gsap, step } = steppedGsap(objects);
  for (const [i, object] of objects.entries()) {
    const timeline = gsap.timeline({ repeat: -1, defaults: { ease: 'power2.inOut' } });
    const route = routeOf(i);
    for (const [corner, { x, y }] of route.slice(1).entries())
      timeline.to(object, { x, y, duration: route[corner].steps });
    gsap.to(object, { frame: FRAMES, duration: FRAMES * STEPS_A_FRAME, ease: 'none', repeat: -1 });
  }
  return {
    step,
    work: () => workOf(objects.map((object) => ({ ...object, frame: Math.floor(object.frame) % FRAMES }))),
  };
}
