import { Group, Tween } from '@tweenjs/tween.js';
import { readPoints } from '../positions.js';
import { placeOf, STEP_X, STEP_Y, signOf, stepsOf, workOf } from './plan.js';

// One Tween an object, in one Group, used again for each leg. Time is counted in steps.
export function setUp({ count, sameLength = false }) {
  const group = new Group();
  const positions = [];
  const finished = [];
  let now = 0;
  let moves = 0;
  for (let i = 0; i < count; i++) {
    const position = { x: 0, y: 0 };
    const tween = new Tween(position, group);
    let leg = 0;
    const next = () => {
      const steps = stepsOf(i, sameLength ? 0 : leg);
      const way = steps * signOf(leg);
      tween.to({ x: position.x + way * STEP_X, y: position.y + way * STEP_Y }, steps).startFromCurrentValues(now);
      leg += 1;
      moves += 1;
    };
    // A tween cannot be started again from inside its own onComplete.
    tween.onComplete(() => finished.push(next));
    positions.push(position);
    next();
  }
  return {
    step() {
      now += 1;
      group.update(now);
      for (const next of finished) next();
      finished.length = 0;
      readPoints(positions);
    },
    work: () => (sameLength ? placeOf(positions) : workOf(moves, positions)),
  };
}
