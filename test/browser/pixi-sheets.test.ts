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

  it('sorts by the centre of a frame, wherever its anchor is', async () => {
    const page = await show({ frame: 'standing' });
    await page.evaluate(() => {
      world.setLayer(1, { sorting: 'bottomToTop' });
      // The blue square stands on 0, so its centre is at -5, behind a red one at -4.
      add({ image: 'strip.png', imageArea: { maxX: 1 / 3 }, size: { x: 10, y: 10 } }).setPosition(5, -4);
      stage.draw();
    });
    expect((await squares(page)).map(({ count }) => count)).toEqual([100, 0, 10]);
  });

  it('shows the same frame after its sheet is repacked, and nothing once the frame has gone', async () => {
    const page = await show({ frame: 'standing' });
    const repack = (frames) =>
      page.evaluate(
        (sheet) => {
          world.error$.subscribe(() => {});
          world.register({ sheets: [sheet] });
          stage.draw();
        },
        { frames, meta: ATLAS.meta },
      );
    await repack({ standing: { frame: { x: 10, y: 0, w: 10, h: 10 } } });
    expect(await squares(page)).toMatchObject([{ count: 0 }, box(95, 45), { count: 0 }]);
    await repack({ other: ATLAS.frames.whole });
    expect((await squares(page)).map(({ count }) => count)).toEqual([0, 0, 0]);
  });
});
