import { expect, it, onTestFinished } from 'vitest';
import { CARDS, DEFENCE, PANEL, SCENE } from '../examples/tower-defence-plays.ts';
import { startPlay } from '../tools/cli/command.ts';
import { describeInBrowser, screenshot } from './support/index.ts';

/** The game's own size, so that one unit is one pixel. */
const viewport = { width: 960, height: 600 };

const onPage = ({ x, y }) => [x + viewport.width / 2, y + viewport.height / 2];

describeInBrowser('Tower Defence, served by `flowstage play`', (browser) => {
  it('is won with real clicks', { timeout: 120_000 }, async () => {
    const page = await browser().newPage({ viewport });
    page.setDefaultTimeout(90_000);
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    const { address, stop } = await startPlay(process.cwd(), [SCENE, '--port', '0']);
    onTestFinished(stop);
    await page.goto(`${address}?bare&paused`);
    await page.waitForFunction(() => window.flowstage && !document.getElementById('loading'));

    async function click(point) {
      await page.mouse.click(...onPage(point));
      await page.evaluate(() => flowstage.world.step());
    }
    /** Plays on until there is gold for that tower, or with none until the end. */
    const playOn = (tower?: string) =>
      page.evaluate((wanted) => {
        const { world } = flowstage;
        while (world.state.battle === 'on' && !(world.state.gold >= world.state.prices[wanted])) world.step();
      }, tower);

    await click(PANEL);
    for (const plan of DEFENCE) {
      await playOn(plan.tower);
      await click(CARDS[plan.tower]);
      await click(plan);
    }
    await playOn();
    expect(await page.evaluate(() => flowstage.world.state)).toMatchObject({ battle: 'won', wave: 5 });

    await page.evaluate(() => {
      flowstage.world.step(60);
      flowstage.stage.draw();
    });
    const button = (await screenshot(page)).at(...onPage({ x: -104, y: PANEL.y }));
    expect(button).toEqual([0x8b, 0xe5, 0x9b]);
    expect(errors).toEqual([]);
    expect(await page.locator('#errors').isHidden()).toBe(true);
    await page.close();
  });
});
