import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { CARDS, DEFENCE, PANEL, SCENE } from '../examples/tower-defence-plays.ts';
import { describeInBrowser, screenshot } from './support/index.ts';

const COMMAND = fileURLToPath(new URL('../../tools/cli/main.ts', import.meta.url));
/** The game's own size, so that one unit is one pixel. */
const viewport = { width: 960, height: 600 };

const onPage = ({ x, y }) => [x + viewport.width / 2, y + viewport.height / 2];

function serve(): Promise<string> {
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

describeInBrowser('Tower Defence, served by `flowstage play`', (browser) => {
  it('is won with real clicks', { timeout: 120_000 }, async () => {
    const page = await browser().newPage({ viewport });
    page.setDefaultTimeout(90_000);
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(`${await serve()}?bare&paused`);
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
