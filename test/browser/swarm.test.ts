import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { loadProject } from '../../tools/cli/project/load-project.ts';
import { startPlay } from '../tools/cli/command.ts';
import { describeInBrowser, screenshot } from './support/index.ts';

const SCENE = fileURLToPath(new URL('../../examples/swarm/swarm.scene.json', import.meta.url));
const STEPS = 60;

describeInBrowser('Swarm, served by `flowstage play`', (browser) => {
  it('shows the fireflies and a meter, and runs exactly as it does headless', { timeout: 120_000 }, async () => {
    const page = await browser().newPage({ viewport: { width: 640, height: 360 } });
    onTestFinished(() => page.close());
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    const { address, stop } = await startPlay(process.cwd(), [SCENE, '--port', '0']);
    onTestFinished(stop);
    await page.goto(`${address}?bare&paused`);
    await page.waitForFunction(() => window.flowstage && !document.getElementById('loading'));
    const places = await page.evaluate((steps) => {
      flowstage.world.step(steps);
      flowstage.stage.draw();
      return JSON.stringify(flowstage.world.objects().map((object) => object.getPosition()));
    }, STEPS);

    const world = await (await loadProject(SCENE)).createWorld();
    world.step(STEPS);
    expect(places).toBe(JSON.stringify(world.objects().map((object) => object.getPosition())));
    expect(await page.getAttribute('#frame-meter', 'aria-label')).toMatch(/^\d+\.\d ms a frame, \d+ fps$/);
    expect((await screenshot(page)).find(([, green]) => green > 80).count).toBeGreaterThan(5000);
    expect(errors).toEqual([]);
  });
});
