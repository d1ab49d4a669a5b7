import { createWorld, Path, SceneObject } from 'flowstage';
import { stepAndRead } from '../positions.js';
import { FRAMES, ROUTES, routeOf, STEPS_A_FRAME, workOf } from './plan.js';

export function setUp({ count }) {
  const world = createWorld();
  const nodeOf = ({ x, y, steps }) => ({ position: { x, y }, duration: steps / 60, tweenType: 'cubic' });
  const paths = Array.from({ length: ROUTES }, (_, route) => new Path(routeOf(route).map(nodeOf)));
  const walk = { numCells: { x: FRAMES, y: 1 }, speed: 60 / STEPS_A_FRAME, looping: true };
  for (let i = 0; i < count; i++) {
    const object = world.add(new SceneObject({ sprites: [{ animations: { walk } }] }));
    object.event$('onPathEnd').subscribe(({ path }) => object.setPath(path));
    object.setPath(paths[i % ROUTES]);
  }
  const look = (object) => ({ ...object.getPosition(), frame: object.getSprite().getAnimation().getFrameNumber() });
  return { step: stepAndRead(world), work: () => workOf(world.objects().map(look)) };
}
