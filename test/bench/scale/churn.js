import { createWorld, defineFlow, SceneObject } from 'flowstage';

const chart = defineFlow({ nodes: { walk: { do: 'moveBy', with: { x: 10_000, y: 0, speed: 10 } } } });

// At each step one object in a hundred, picked by chance, is removed, and a new one takes its place.
export function setUp({ count }) {
  const world = createWorld();
  let added = 0;
  const add = () => world.add(new SceneObject({ name: `object${added++}`, flowChart: chart }));
  const objects = Array.from({ length: count }, add);
  return {
    step() {
      for (let i = 0; i < count / 100; i++) {
        const index = Math.floor(world.random() * count);
        world.remove(objects[index]);
        objects[index] = add();
      }
      world.step();
    },
    work: () => ({ added }),
  };
}
