import { expect, it, onTestFinished } from 'vitest';
import { flowstage, folderWith, redPng, startPlay, writeFiles } from '../tools/cli/command.ts';
import { describeInBrowser, screenshot } from './support/index.ts';

const SCENE = {
  scene: 1,
  size: { width: 200, height: 100 },
  background: '#0000ff',
  scripts: ['drift.ts'],
  sceneObjects: [{ name: 'box', sprites: [{ image: 'art/box #1.png' }], behaviors: ['drift'] }],
};
const GAME = {
  'game.scene.json': SCENE,
  'art/box #1.png': redPng(20, 10),
  'drift.ts': `
    import { defineBehavior } from 'flowstage';
    export const drift = defineBehavior({
      name: 'drift',
      on: {
        onAddToScene: (_, { owner, world }) => owner.setVelocity(owner.getSprite().getSize().x * world.random(), 0),
        onKeyDown() { throw new Error('<i>broken</i>'); },
      },
    });`,
};

describeInBrowser('the page of flowstage play --no-inspector', (browser) => {
  async function open(query = '', ...args) {
    const folder = folderWith(GAME);
    const server = await startPlay(folder, ['game.scene.json', '--port', '0', '--no-inspector', ...args]);
    onTestFinished(server.stop);
    const page = await browser().newPage({ viewport: { width: 400, height: 200 } });
    onTestFinished(() => page.close());
    await page.goto(server.address + query);
    await page.locator('#loading').waitFor({ state: 'detached' });
    return { folder, page };
  }

  it('fills the window, waits when paused, and gives the same run as the command', async () => {
    const { folder, page } = await open('?paused', '--seed', '5');
    const picture = await screenshot(page);
    expect([picture.at(200, 100), picture.at(2, 2), picture.at(397, 197)]).toEqual([
      [255, 0, 0],
      [0, 0, 255],
      [0, 0, 255],
    ]);
    const seen = await page.evaluate(() => {
      const { world, stage } = window.flowstage;
      world.step(90);
      return { autoStep: stage.autoStep, step: world.stepCount, x: world.get('box').getPosition().x };
    });
    const { stdout } = await flowstage(folder, 'run', 'game.scene.json', '--steps', '90', '--seed', '5', '--json');
    expect(seen).toEqual({ autoStep: false, step: 90, x: JSON.parse(stdout).objects.box.x });
    expect(seen.x).toBeGreaterThan(0);
  });

  it('runs by itself, and shows a throw as text while the game goes on', async () => {
    const { page } = await open();
    await page.keyboard.press('a');
    await page.getByRole('alert').waitFor();
    expect(await page.getByRole('alert').innerText()).toContain('object "box", event "onKeyDown": <i>broken</i>');
    const step = await page.evaluate(() => window.flowstage.world.stepCount);
    await page.waitForFunction((before) => window.flowstage.world.stepCount > before, step);
    await page.getByRole('button', { name: 'Hide' }).click();
    expect(await page.getByRole('alert').isVisible()).toBe(false);
  });

  it('picks up edits on a reload, and shows where a faulty one is', async () => {
    const { folder, page } = await open('?paused');
    writeFiles(folder, { 'game.scene.json': { scene: 1, sise: {} } });
    await page.reload();
    await page.getByRole('alert').waitFor();
    expect(await page.getByRole('alert').innerText()).toContain(
      'game.scene.json:3:3: unknown key sise: did you mean size?',
    );

    writeFiles(folder, { 'game.scene.json': { ...SCENE, state: { edited: true } } });
    await page.reload();
    await page.waitForFunction(() => window.flowstage);
    expect(await page.evaluate(() => window.flowstage.world.state)).toEqual({ edited: true });
  });
});
