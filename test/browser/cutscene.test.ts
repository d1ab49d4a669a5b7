import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { startPlay } from '../tools/cli/command.ts';
import { describeInBrowser, screenshot } from './support/index.ts';

const FOLDER = fileURLToPath(new URL('../../examples/cutscene', import.meta.url));

describeInBrowser('the cutscene, served by `flowstage play`', (browser) => {
  it('is saved and loaded in mid-sentence, answered by click and key, and skipped', async () => {
    const { address, stop } = await startPlay(FOLDER, ['cutscene.scene.json', '--port', '0']);
    onTestFinished(stop);
    const page = await browser().newPage({ viewport: { width: 960, height: 540 } });
    page.setDefaultTimeout(90_000);
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(`${address}?bare&paused`);
    await page.waitForFunction(() => window.flowstage && !document.getElementById('loading'));
    const lineAfter = (steps) =>
      page.evaluate((count) => {
        flowstage.world.step(count);
        return flowstage.world.get('line').getSprite().getText();
      }, steps);

    const saved = await lineAfter(280);
    await page.keyboard.press('k');
    const whole = await lineAfter(100);
    expect(whole).toBe('The lamp is out, the oil is gone, and there is still a boat at sea.');
    expect(saved).toMatch(/^The lamp[^.]*$/);
    await page.keyboard.press('l');
    expect([await lineAfter(0), await lineAfter(100)]).toEqual([saved, whole]);

    expect(await lineAfter(1200)).toMatch(/What happens now\?$/);
    await page.mouse.click(750, 370);
    expect(await lineAfter(200)).toMatch(/Where shall I shine\?$/);
    await page.keyboard.press('1');
    await lineAfter(30);
    await page.mouse.click(920, 22);
    await lineAfter(150);
    expect(await page.evaluate(() => flowstage.world.state)).toEqual({ ending: 'lighthouse', over: true });

    await page.evaluate(() => flowstage.stage.draw());
    const starInLamp = (await screenshot(page)).at(150, 110);
    expect(starInLamp).toEqual([0xff, 0xe6, 0x78]);
    expect(errors).toEqual([]);
    await page.close();
  });
});
