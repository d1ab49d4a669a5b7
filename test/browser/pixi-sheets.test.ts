import { expect, it } from 'vitest';
import { ATLAS } from '../runtime/sheets/exports.ts';
import { describeInBrowser, screenshot } from './support/index.ts';
import { BLUE, GREEN, is, RED, useStagePage } from './support/stage-page.ts';

const box = (left, top, side = 10) => ({ count: side * side, left, top, right: left + side, bottom: top + side });

describeInBrowser('drawing sheets', (browser) => {
  const open = useStagePage(browser);
  const show = async (sprite, sheet = ATLAS) => {
    const page = await open();
    const setUp = async ([sprite, sheet]) => {
      world.register({ sheets: [sheet] });
      world.setLayer(1, { smoothing: false });
      add(sprite);
      await start();
      stage.draw();
    };
    await page.evaluate(setUp, [sprite, sheet]);
    return page;
  };
  const squares = async (page) => {
    const shot = await screenshot(page);
    return [RED, GREEN, BLUE].map((color) => shot.find(is(color)));
  };

  it('puts a trimmed frame where it was cut from, and turns a rotated one upright', async () => {
    // The untrimmed frame is 40 by 60, so its corner is at 80, 20.
    const page = await show({ sheet: 'strip', currentAnimation: 'spin' });
    expect(await squares(page)).toMatchObject([box(84, 28), box(94, 28), { count: 0 }]);
    await page.evaluate(() => {
      world.step(3);
      stage.draw();
    });
    expect(await squares(page)).toEqual([box(106, 42), box(106, 32), box(106, 22)]);
  });

  it("puts a frame's anchor on the sprite's position, at the sheet's scale", async () => {
    const page = await show({ image: 'standing' }, { ...ATLAS, meta: { ...ATLAS.meta, scale: '0.5' } });
    expect((await squares(page))[2]).toEqual(box(100, 30, 20));
  });
});
