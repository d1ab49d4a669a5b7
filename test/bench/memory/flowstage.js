import { createWorld, defineFlow, SceneObject } from 'flowstage';

const chart = defineFlow({
  vars: { wakings: 0 },
  nodes: {
    asleep: { do: 'waitFor', with: { event: 'wake' }, next: 'count' },
    count: { do: 'set', with: { 'vars.wakings': '=vars.wakings + 1' }, next: 'asleep' },
  },
});

export function addIdleObjects(world, count) {
  for (let i = 0; i < count; i++) world.add(new SceneObject({ flowChart: chart }));
}

export function setUp({ count }) {
  const world = createWorld();
  addIdleObjects(world, count);
  const isAsleep = (object) => object.getFlowStatus().active[0] === 'asleep';
  return { step: () => world.step(), work: () => world.objects().filter(isAsleep).length };
}
