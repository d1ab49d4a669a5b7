import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { flowstage, folderWith, redPng, startPlay, startServer, writeFiles } from '../tools/cli/command.ts';
import { describeInBrowser } from './support/index.ts';

const FILES = {
  'title.scene.json': {
    scene: 1,
    background: '#000080',
    scenes: { cave: 'levels/cave.scene.json' },
    flowChart: 'title.mmd',
  },
  'title.mmd': `flowchart LR\na["waitFor('onKeyDown')"] --> b["changeScene('cave')"]`,
  'levels/cave.scene.json': {
    scene: 1,
    background: '#008000',
    flowChart: 'cave.mmd',
    sceneObjects: [{ name: 'rock', sprites: [{ image: 'rock.png' }] }],
  },
  'levels/cave.mmd': 'flowchart LR\na["world.depth = 1"]',
  'levels/rock.png': redPng(40, 40),
};

/** The colours at the centre and in a corner. */
const COLORS = `(() => {
  const { stage } = flowstage;
  stage.draw();
  const context = new OffscreenCanvas(stage.canvas.width, stage.canvas.height).getContext('2d');
  context.drawImage(stage.canvas, 0, 0);
  return [[stage.canvas.width / 2, stage.canvas.height / 2], [2, 2]].map(([x, y]) => String(context.getImageData(x, y, 1, 1).data));
})()`;

describeInBrowser('a game of several scenes', (browser) => {
  const newPage = async () => {
    const page = await browser().newPage();
    onTestFinished(() => page.close());
    return page;
  };

  it("starts without a later scene's image, and takes no steps while it waits for it", async () => {
    const folder = folderWith(FILES);
    expect(await flowstage(folder, 'build', 'title.scene.json')).toMatchObject({ code: 0, stderr: '' });
    const server = await startServer(folder, ['preview', join(folder, 'dist')]);
    onTestFinished(server.stop);
    const page = await newPage();
    let open = (): void => {};
    const gate = new Promise<void>((resolve) => {
      open = resolve;
    });
    await page.route('**/rock.png*', (route) => gate.then(() => route.continue()));
    await page.goto(server.address, { waitUntil: 'commit' });
    await page.waitForFunction('window.flowstage && !document.getElementById("loading")');
    expect(await page.evaluate(COLORS)).toEqual(['0,0,128,255', '0,0,128,255']);

    await page.keyboard.press('a');
    await page.waitForSelector('#loading progress');
    const stepAfterFrames = `(async () => {
      for (let i = 0; i < 5; i++) await new Promise(requestAnimationFrame);
      return flowstage.world.stepCount;
    })()`;
    const step = await page.evaluate(stepAfterFrames);
    expect(await page.evaluate(stepAfterFrames)).toBe(step);
    open();
    await page.waitForFunction(`flowstage.world.stepCount > ${step} && !document.getElementById("loading")`);
    expect(await page.evaluate(COLORS)).toEqual(['255,0,0,255', '0,128,0,255']);
  });

  it("reads a later scene's pixels at once, and takes an edit to its chart without a restart", async () => {
    const folder = folderWith(FILES);
    const server = await startPlay(folder, ['title.scene.json']);
    onTestFinished(server.stop);
    const page = await newPage();
    await page.goto(server.address);
    await page.waitForFunction('window.flowstage && !document.getElementById("loading")');
    expect(
      await page.evaluate('window.first = flowstage.world, String(first.getImage("levels/rock.png").data.slice(0, 4))'),
    ).toBe('255,0,0,255');
    writeFiles(folder, { 'levels/cave.mmd': 'flowchart LR\na["world.depth = 2"]' });
    await page.waitForFunction('flowstage.world.changeScene("cave"), flowstage.world.state.depth === 2');
    expect(await page.evaluate('flowstage.world === first')).toBe(true);
  });
});
