import { createWorld, SceneObject } from 'flowstage';
import { parseFlow } from 'flowstage/flows';

const SEEKERS = 1000;
const flowChart = parseFlow(`flowchart LR
  %% vars: { sum: 0 }
  look["vars.sum += distance(self, nearest('prey')); wait(0)"] --> look`);

// 1,000 objects each ask for the nearest at every step. All of the others have the tag, and all drift.
export function setUp({ count }) {
  const world = createWorld();
  const side = Math.sqrt(count) * 60;
  for (let i = 0; i < count; i++) {
    const position = { x: world.random() * side, y: world.random() * side };
    world
      .add(new SceneObject({ position, tags: ['prey'] }))
      .setVelocity(world.random() * 120 - 60, world.random() * 120 - 60);
  }
  const seekers = world.objects().slice(0, SEEKERS);
  for (const seeker of seekers) seeker.setFlowChart(flowChart);
  return {
    step: () => world.step(),
    work: () => ({ distance: Math.round(seekers.reduce((sum, seeker) => sum + seeker.getFlowStatus().vars.sum, 0)) }),
  };
}
