import { replay } from 'flowstage';
import { expect, it, onTestFinished } from 'vitest';
import { describeInBrowser, screenshot, servePage } from './support/index.ts';
import { BLACK, is, RED, useStagePage } from './support/stage-page.ts';
import { tweenShow } from './support/tween-show.ts';

describeInBrowser('a recording made in Chromium', (browser) => {
  it('of every tween type, steering and rotation replays in Node at each of 3,600 steps', async () => {
    const site = await servePage(`
      import { record } from 'flowstage';
      import { mount } from 'flowstage/pixi';
      import { tweenShow } from './test/browser/support/tween-show.ts';
      const world = tweenShow();
      Object.assign(window, { world, recorder: record(world), mounted: mount(world, document.body, { autoStep: false }) });
    `);
    onTestFinished(() => site.close());
    const page = await browser().newPage({ viewport: { width: 200, height: 150 } });
    await page.goto(site.url);
    for (let round = 0; round < 12; round++) {
      await page.evaluate(async () => (await mounted).draw());
      await page.mouse.click(30 + round * 11, 120 - round * 7);
      await page.evaluate(() => world.step(300));
    }
    const text = await page.evaluate(() => JSON.stringify(recorder.stop()));
    const { inputs, checksums } = JSON.parse(text);
    expect(inputs.filter(({ name }) => name === 'onClick')).toHaveLength(12);
    expect(new Set(Object.values(checksums)).size).toBe(3601);
    const { world, ...verdict } = replay(tweenShow, text);
    expect(verdict).toEqual({ divergence: undefined, agreed: 3601, errors: [] });
    expect(world.objects().filter((object) => !object.getFlowStatus().running)).toEqual([]);
  });
});

describeInBrowser('a mounted world that is restored', (browser) => {
  const open = useStagePage(browser);

  it('shows the save at once, and keeps nothing of the scenes before', async () => {
    const page = await open();
    const counts = await page.evaluate(async () => {
      add(square('red'), -60, 0, { name: 'a' }).moveTo(60, 0, 120);
      await start();
      const save = world.snapshot();
      const count = (node) => node.children.reduce((sum, child) => sum + count(child), 1);
      const before = count(stage.app.stage);
      for (let i = 0; i < 20; i++) {
        add(square('blue'), 60, 30);
        world.camera.setPosition({ x: 20, y: 0 });
        world.advance(75);
        stage.draw();
        world.restore(save);
      }
      await frames(2);
      return [before, count(stage.app.stage)];
    });
    expect(counts[1]).toBe(counts[0]);
    const picture = await screenshot(page);
    expect([31, 48].map((x) => is(RED)(picture.at(x, 50)))).toEqual([true, true]);
    expect([picture.at(28, 50), picture.at(52, 50), picture.at(160, 80)]).toEqual([BLACK, BLACK, BLACK]);
  });

  it('releases the keys and buttons that are not really down, and is told its size again', async () => {
    const page = await open();
    await page.evaluate(() => start({ fit: 'resize' }));
    for (const key of ['a', 'b']) await page.keyboard.down(key);
    await page.mouse.move(50, 50);
    await page.mouse.down();
    const save = await page.evaluate(() => {
      world.step();
      return JSON.stringify(world.snapshot());
    });
    await page.keyboard.up('a');
    await page.mouse.up();
    await page.setViewportSize({ width: 300, height: 120 });
    const after = await page.evaluate(async (text) => {
      await frames(3);
      world.step();
      world.restore(text);
      const recorder = record(world);
      world.step();
      const recorded = recorder.stop().inputs.map(({ name }) => name);
      return [recorded.sort(), world.isKeyDown('a'), world.isKeyDown('b'), world.isMouseDown(), world.size];
    }, save);
    expect(after).toEqual([['onKeyUp', 'onMouseUp', 'onResize'], false, true, false, { x: 300, y: 120 }]);
  });
});
