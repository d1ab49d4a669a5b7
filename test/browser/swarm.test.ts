import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { loadProject } from '../../tools/cli/project/load-project.ts';
import { describeInBrowser, screenshot } from './support/index.ts';

const COMMAND = fileURLToPath(new URL('../../tools/cli/main.ts', import.meta.url));
const SCENE = fileURLToPath(new URL('../../examples/swarm/swarm.scene.json', import.meta.url));
const STEPS = 60;

function play(): Promise<string> {
  const server = spawn(process.execPath, ['--import', 'tsx', COMMAND, 'play', SCENE, '--port', '0']);
  onTestFinished(() => void server.kill());
  let output = '';
  return new Promise((resolve, reject) => {
    const read = (text) => {
      output += text;
      const found = output.match(/http:\S+\//);
      if (found) resolve(found[0]);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.on('exit', () => reject(new Error(output)));
  });
}

describeInBrowser('Swarm, served by `flowstage play`', (browser) => {
  it('shows the fireflies and a meter, and runs exactly as it does headless', { timeout: 120_000 }, async () => {
    const page = await browser().newPage({ viewport: { width: 640, height: 360 } });
    onTestFinished(() => page.close());
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(`${await play()}?bare&paused`);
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
