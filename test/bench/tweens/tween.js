import { Easing, Group, Tween } from '@tweenjs/tween.js';
import { readPoints } from '../positions.js';
import { DIM, placeOf, stepsOf, workOf } from './plan.js';

// One Tween an object, which goes to and fro by itself. Time is counted in steps.
export function setUp({ count }) {
  const group = new Group();
  const objects = Array.from({ length: count }, () => ({ x: 0, y: 0, opacity: 1 }));
  for (const [i, object] of objects.entries()) {
    new Tween(object, group)
      .to({ ...placeOf(i), opacity: DIM }, stepsOf(i))
      .easing(Easing.Cubic.InOut)
      .repeat(Infinity)
      .yoyo(true)
      .start(0);
  }
  let now = 0;
  return {
    step() {
      group.update(++now);
      readPoints(objects);
    },
    work: () => workOf(objects),
  };
}
