import { createWorld, SceneObject } from 'flowstage';

/** The side of the square of ground that each object has to itself, on average. */
const ROOM = 60;

// Every object drifts and listens for overlaps. The field grows with their number, so each meets as many others.
export function setUp({ count }) {
  const world = createWorld();
  const side = Math.sqrt(count) * ROOM;
  let overlaps = 0;
  class Counter {
    onOverlap() {
      overlaps += 1;
    }
  }
  for (let i = 0; i < count; i++) {
    const position = { x: world.random() * side, y: world.random() * side };
    const object = world.add(
      new SceneObject({ position, sprites: [{ size: { x: 16, y: 16 } }], behaviors: [Counter] }),
    );
    object.setVelocity(world.random() * 120 - 60, world.random() * 120 - 60);
  }
  return { step: () => world.step(), work: () => ({ overlaps }) };
}
