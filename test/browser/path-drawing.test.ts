import { expect, it } from 'vitest';
import { describeInBrowser, screenshot } from './support/index.ts';
import { BLACK, is, useStagePage } from './support/stage-page.ts';

describeInBrowser('Path.debugDraw', (browser) => {
  const open = useStagePage(browser);

  it('shows the nodes and segments, until the path is removed', async () => {
    const page = await open();
    await page.evaluate(async () => {
      const at = (x, y) => ({ position: { x, y } });
      window.path = world.add(new Path([at(-80, -30), at(0, -30), at(60, 30)]));
      path.debugDraw();
      await start();
      stage.draw();
    });
    const shot = await screenshot(page);
    expect(shot.at(20, 20)).toSatisfy(is([74, 222, 128]));
    expect(shot.at(160, 80)).toSatisfy(is([255, 210, 74]));
    for (const line of [shot.at(60, 20), shot.at(130, 50)]) expect(line).toSatisfy(is([74, 163, 255]));
    await page.evaluate(() => {
      world.remove(path);
      stage.draw();
    });
    expect((await screenshot(page)).find(is(BLACK)).count).toBe(200 * 100);
  });
});
