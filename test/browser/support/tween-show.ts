import { createWorld, Path, SceneObject, SteeringPath } from 'flowstage';
import { EASINGS, TWEEN_TYPES } from '../../../flows/nodes/easing-names.ts';

/** Every easing, every tween type on a path, steering and rotation, for ever. A click sends the tweens there. */
export function tweenShow({ seed = 'show' } = {}) {
  const world = createWorld({ seed, size: { x: 200, y: 150 } });
  const add = (nodes, on?) =>
    world.add(new SceneObject({ sprites: [{ image: 'procedural_star' }], flowChart: { flow: 1, nodes, on } }));
  const anywhere = () => ({ x: world.random() * 200 - 100, y: world.random() * 150 - 75 });
  for (const easing of EASINGS) {
    const tween = (to) => ({ do: 'tween', with: { to, ms: '=300 + random() * 900', easing }, next: 'pick' });
    const pick = { do: 'set', with: { 'self.state.to': '=random() * 200 - 100' }, next: 'roam' };
    const roam = tween('={ position: { x: self.state.to, y: self.x }, rotation: self.state.to / 9 }');
    add({ pick, roam, come: tween('={ position: event.screenPosition }') }, { onClick: 'come' });
  }
  for (const tweenType of TWEEN_TYPES) {
    const nodes = [1, 2, 3, 4].map((rotation) => ({ position: anywhere(), rotation, tweenType, duration: 0.73 }));
    world.add(new Path({ name: tweenType, nodes }));
    add({ go: { do: 'followPath', with: { path: tweenType }, next: 'go' } });
  }
  world.add(new SteeringPath({ name: 'lane', nodes: [1, 2, 3, 4].map(() => ({ position: anywhere() })) }));
  add({
    drive: { do: 'steer', with: { path: 'lane', speed: 90, options: { force: 6, orient: true } }, next: 'drive' },
  });
  add({
    spin: { do: 'rotateTo', with: { angle: '=random() * 6', velocity: 2.5 }, next: 'look' },
    look: { do: 'face', with: { angle: '=random() * 6', speed: 4 }, next: 'spin' },
  });
  return world;
}
