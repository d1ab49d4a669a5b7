import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadProject } from '../../../tools/cli/project/load-project.ts';
import { ROOT } from './command.ts';

// The samples stand for files that users already have. Never edit them: a new version gets new ones.
it('a version-1 scene and chart open, and mean what they always did', async () => {
  const project = await loadProject(join(ROOT, 'test/fixtures/formats/v1.scene.json'));
  const world = await project.createWorld();
  const [sentry, cart] = world.objects();
  world.step(120);
  expect([world.size, world.state, world.getLayer(2).sorting]).toEqual([
    { x: 320, y: 200 },
    { opened: true },
    'bottomToTop',
  ]);
  expect([cart.getPosition(), cart.load, cart.getSprite(1).getText()]).toEqual([{ x: 100, y: 50 }, 2, 'coal']);
  expect(sentry.getPosition()).toEqual({ x: 60, y: 0 });
  expect(sentry.getFlowStatus()).toMatchObject({ active: ['sleep'], vars: { laps: 2 } });

  world.emit('alarm', { level: 2, x: 0, y: 80 });
  world.step(10);
  expect(sentry.getPosition()).toEqual({ x: 0, y: 80 });
});
