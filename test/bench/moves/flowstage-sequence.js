import { createWorld, loop, SceneObject, sequence } from 'flowstage';
import { stepAndRead } from '../positions.js';
import { placeOf, SPEED, STEP_X, STEP_Y, stepsOf } from './plan.js';

export function setUp({ count }) {
  const world = createWorld();
  for (let i = 0; i < count; i++) {
    const object = world.add(new SceneObject());
    const steps = stepsOf(i, 0);
    object.run(loop(sequence(object.moveTo$(steps * STEP_X, steps * STEP_Y, SPEED), object.moveTo$(0, 0, SPEED))));
  }
  return { step: stepAndRead(world), work: () => placeOf(world.objects().map((object) => object.getPosition())) };
}
