import { createWorld, SceneObject } from 'flowstage';
import { concat, defer, repeat } from 'rxjs';
import { stepAndRead } from '../positions.js';
import { SPEED, STEP_X, STEP_Y, signOf, stepsOf, workOf } from './plan.js';

export function setUp({ count, withConcat = false }) {
  const world = createWorld();
  let moves = 0;
  for (let i = 0; i < count; i++) {
    const object = world.add(new SceneObject());
    let leg = 0;
    const next$ = defer(() => {
      const steps = stepsOf(i, leg) * signOf(leg);
      const { x, y } = object.getPosition();
      leg += 1;
      moves += 1;
      return object.moveTo$(x + steps * STEP_X, y + steps * STEP_Y, SPEED);
    });
    object.run((withConcat ? concat(next$, next$) : next$).pipe(repeat()));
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
