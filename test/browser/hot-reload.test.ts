import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { folderWith, redPng, startPlay, writeFiles } from '../tools/cli/command.ts';
import { describeInBrowser, screenshot } from './support/index.ts';

const chart = (last = 'rest["idle()"]') =>
  `flowchart TD\n  %% vars: { laps: 0 }\n  count["vars.laps += 1"] --> ${last}\n`;
const BOX = { name: 'box', sprites: [{ image: 'box.png' }], behaviors: ['keys'], flowChart: 'box.mmd' };
const SCENE = {
  scene: 1,
  size: { width: 200, height: 100 },
  state: { score: 0 },
  scripts: ['keys.ts'],
  sceneObjects: [BOX],
};
const GAME = {
  'game.scene.json': SCENE,
  'box.mmd': chart(),
  'box.png': redPng(20, 10),
  'rules/points.ts': 'export const POINTS = 1;',
  'keys.ts': `
    import { defineBehavior } from 'flowstage';
    import { POINTS } from './rules/points.ts';
    export const keys = defineBehavior({
      name: 'keys',
      on: { onKeyDown: (_, { world }) => world.update((state) => { state.score += POINTS; }) },
    });`,
};

describeInBrowser('hot reload in flowstage play', (browser) => {
  async function open(...args) {
    const folder = folderWith(GAME);
    const server = await startPlay(folder, ['game.scene.json', '--port', '0', ...args]);
    onTestFinished(server.stop);
    const page = await browser().newPage({ viewport: { width: 1100, height: 700 } });
    onTestFinished(() => page.close());
    await page.goto(server.address);
    await page.waitForFunction(() => window.flowstage);
    await page.evaluate(() => Object.assign(window, { firstWorld: flowstage.world }));
    const isSameWorld = () => page.evaluate(() => window.firstWorld === flowstage.world);
    const active = (id) => page.locator(`[data-node="${id}"][aria-current]`).waitFor();
    return { folder, page, server, isSameWorld, active };
  }

  it('changes a saved chart in the running game, and runs on through a faulty edit', async () => {
    const { folder, page, server, isSameWorld, active } = await open();
    await active('rest');
    writeFiles(folder, { '.box.mmd.swap': chart('nap["idle()"]') });
    renameSync(join(folder, '.box.mmd.swap'), join(folder, 'box.mmd'));
    await active('nap');
    expect(await page.evaluate(() => flowstage.world.get('box').getFlowStatus().vars)).toEqual({ laps: 2 });

    writeFiles(folder, { 'box.mmd': chart('nap["idel()"]') });
    const problem = page.getByText(/box\.mmd:3:\d+:.*idel/);
    await problem.waitFor();
    await expect.poll(() => server.output.stderr).toMatch(/box\.mmd:3:\d+:.*idel/);
    await active('nap');

    for (const id of ['a', 'b', 'doze']) writeFiles(folder, { 'box.mmd': chart(`${id}["idle()"]`) });
    await active('doze');
    await problem.waitFor({ state: 'hidden' });
    expect(await isSameWorld()).toBe(true);
  });

  it('restarts for a file that a script imports, and replays the inputs on request', async () => {
    const { folder, page, isSameWorld } = await open();
    await page.locator('canvas').first().click();
    await page.keyboard.press('q');
    await page.keyboard.press('q');
    await page.waitForFunction(() => flowstage.world.state.score === 2);
    writeFiles(folder, { 'rules/points.ts': 'export const POINTS = 10;' });
    const replay = page.getByRole('button', { name: /replay/i });
    await replay.waitFor();
    expect(await isSameWorld()).toBe(false);
    expect(await page.evaluate(() => flowstage.world.state.score)).toBe(0);
    await replay.click();
    await page.waitForFunction(() => flowstage.world.state.score === 20);
  });

  it('follows files that the scene newly names, even before they exist', async () => {
    const { folder, page, active } = await open();
    writeFiles(folder, { 'game.scene.json': { ...SCENE, sceneObjects: [{ ...BOX, flowChart: 'new/next.mmd' }] } });
    await page.getByText(/cannot read new.next\.mmd/).waitFor();
    writeFiles(folder, { 'new/next.mmd': chart('first["idle()"]') });
    await active('first');
    writeFiles(folder, { 'new/next.mmd': chart('second["idle()"]') });
    await active('second');
  });

  it('shows an edited image and background', async () => {
    const { folder, page, isSameWorld } = await open();
    await page.evaluate(() => Object.assign(window, { firstStage: flowstage.stage }));
    writeFiles(folder, { 'game.scene.json': { ...SCENE, background: '#0000ff', quickSave: { name: 'slot' } } });
    await page.waitForFunction(() => flowstage.stage !== window.firstStage);
    expect(await isSameWorld()).toBe(true);
    writeFiles(folder, { 'box.png': redPng(100, 10) });
    await page.waitForFunction(() => flowstage.world.get('box').getSprite().getSize().x === 100);
    const colours = async () => {
      const { x, y, width, height } = await page.locator('canvas').first().boundingBox();
      const picture = await screenshot(page);
      return [0.35, 0.1].map((share) => picture.at(Math.round(x + width * share), Math.round(y + height / 2)));
    };
    await expect.poll(colours, { timeout: 15_000 }).toEqual([
      [255, 0, 0],
      [0, 0, 255],
    ]);
  });

  it('keeps the edited chart and the seed when the game is started again', async () => {
    const { folder, page, active } = await open('--seed', '7');
    const counts = () =>
      page.evaluate(() => [...flowstage.session.activity(flowstage.session.selectedId, 'box').visits.keys()]);
    expect(await counts()).toEqual(['count', 'rest']);
    writeFiles(folder, { 'box.mmd': chart('nap["idle()"]').replace('+= 1', '+= 10') });
    await active('nap');
    const seen = await page.evaluate(async () => {
      await flowstage.session.restart();
      const { active, vars } = flowstage.world.get('box').getFlowStatus();
      return { active, vars, seed: String(flowstage.session.exportRecording().seed) };
    });
    expect(seen).toEqual({ active: ['nap'], vars: { laps: 10 }, seed: '7' });
    expect(await counts()).toEqual(['count', 'nap']);
  });
});
