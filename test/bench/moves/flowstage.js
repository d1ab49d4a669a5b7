import { createWorld, SceneObject } from 'flowstage';
import { stepAndRead } from '../positions.js';
import { SPEED, STEP_X, STEP_Y, signOf, stepsOf, workOf } from './plan.js';

export function setUp({ count }) {
  const world = createWorld();
  let moves = 0;
  for (let i = 0; i < count; i++) {
    const object = world.add(new SceneObject());
    let leg = 0;
    const next = () => {
      const steps = stepsOf(i, leg) * signOf(leg);
      const { x, y } = object.getPosition();
      object.moveTo(x + steps * STEP_X, y + steps * STEP_Y, SPEED);
      leg += 1;
      moves += 1;
    };
    object.event$('onMoveComplete').subscribe(next);
    next();
  }
  return {
    step: stepAndRead(world),
    work: () =>
      workOf(
        moves,
        world.objects().map((object) => object.getPosition()),
      ),
  };
}
