import { createWorld, SceneObject } from 'flowstage';
import { parseFlow } from 'flowstage/flows';
import { stepAndRead } from '../positions.js';
import { DIM, placeOf, stepsOf, workOf } from './plan.js';

const flowChart = parseFlow(`flowchart LR
  out["tween({ position: self.state.place, opacity: ${DIM} }, self.state.ms, 'cubic')"] --> home
  home["tween({ position: { x: 0, y: 0 }, opacity: 1 }, self.state.ms, 'cubic')"] --> out`);

export function setUp({ count }) {
  const world = createWorld();
  for (let i = 0; i < count; i++) {
    const state = { place: placeOf(i), ms: (stepsOf(i) * 1000) / 60 };
    world.add(new SceneObject({ sprites: [{ image: 'procedural_square' }], state, flowChart }));
  }
  const look = (object) => ({ ...object.getPosition(), opacity: object.getSprite().getOpacity() });
  return { step: stepAndRead(world), work: () => workOf(world.objects().map(look)) };
}
