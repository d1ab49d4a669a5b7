import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT, startPlay } from '../tools/cli/command.ts';
import { describeInBrowser, screenshot } from './support/index.ts';

const SCENE = join(ROOT, 'examples/shooter/shooter.scene.json');

describeInBrowser('the shooter, served by `flowstage play`', (browser) => {
  it('is played with keys, the mouse and a gamepad, to music', { timeout: 120_000 }, async () => {
    const page = await browser().newPage({ viewport: { width: 960, height: 600 } });
    page.setDefaultTimeout(90_000);
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.addInitScript(() => {
      const buttons = Array.from({ length: 17 }, () => ({ pressed: false, value: 0 }));
      window.pad = { index: 0, id: 'test pad', connected: true, mapping: 'standard', axes: [0, 0, 0, 0], buttons };
      navigator.getGamepads = () => [pad];
      const { start } = AudioBufferSourceNode.prototype;
      AudioBufferSourceNode.prototype.start = function (...args) {
        window.hasLooped ||= this.loop;
        start.apply(this, args);
      };
    });
    const { address, stop } = await startPlay(process.cwd(), [SCENE, '--port', '0']);
    onTestFinished(stop);
    await page.goto(`${address}?bare&paused`);
    await page.waitForFunction(() => window.flowstage && !document.getElementById('loading'));

    const step = (steps) =>
      page.evaluate((steps) => {
        const { world, stage } = flowstage;
        world.step(steps);
        stage.draw();
        const shell = world.objects().findLast((object) => object.getName().startsWith('shell#'));
        const tank = world.get('tank')?.getPosition();
        return {
          scene: world.getSceneName(),
          paused: world.clock().paused,
          score: world.state.score,
          tank,
          shot: shell?.getVelocity(),
        };
      }, steps);

    await page.keyboard.press('Space');
    expect(await step(2)).toMatchObject({ scene: 'arena', tank: { x: 0, y: 0 } });
    await page.waitForFunction(() => !document.getElementById('loading'));

    await page.evaluate(() => void flowstage.world.spawn('drone', { x: 0, y: -250 }));
    await page.mouse.move(480, 50);
    await page.mouse.down();
    expect((await step(30)).score).toBe(10);
    await page.mouse.up();
    await page.keyboard.down('d');
    expect((await step(20)).tank.x).toBeGreaterThan(60);
    await page.keyboard.up('d');

    await page.evaluate(() => Object.assign(pad, { axes: [0, 1, -1, 0] }));
    const { tank, shot } = await step(20);
    expect([tank.y > 60, Math.round(shot.x)]).toEqual([true, -1200]);
    await expect
      .poll(async () => (await step(0)) && (await screenshot(page)).at(100, 32), { timeout: 30_000 })
      .toEqual([0x6d, 0xff, 0xa0]);

    await page.evaluate(() => Object.assign(pad.buttons[9], { pressed: true, value: 1 }));
    const paused = await step(1);
    expect(paused.paused).toBe(true);
    expect(await step(30)).toEqual(paused);
    await expect
      .poll(async () => (await step(1)) && page.evaluate(() => window.hasLooped), { timeout: 30_000 })
      .toBe(true);
    await page.mouse.click(480, 392);
    expect((await step(2)).scene).toBe('title');

    expect(errors).toEqual([]);
    expect(await page.locator('#errors').isHidden()).toBe(true);
    await page.close();
  });
});
