import { expect, it } from 'vitest';
import { ATLAS } from '../runtime/sheets/exports.ts';
import { describeInBrowser, screenshot } from './support/index.ts';
import { BLUE, GREEN, is, RED, useStagePage } from './support/stage-page.ts';

const box = (left, top, side = 10) => ({ count: side * side, left, top, right: left + side, bottom: top + side });

describeInBrowser("drawing a system's sprites", (browser) => {
  const openStage = useStagePage(browser);
  const open = async () => {
    const page = await openStage();
    await page.evaluate(() => {
      const fields = { marks: 'list' };
      const draw = (pen, { marks }) => {
        window.seen = pen.visible;
        for (const mark of marks) pen.image(...mark);
      };
      window.marks = defineSystem({
        name: 'marks',
        sprites: { Own: { fields, draw }, InWorld: { fields, draw, inWorld: true } },
      });
      window.dot = (x, y, tint) => ['procedural_square', x, y, { width: 10, height: 10, tint }];
      window.errors = [];
      world.register({ systems: [marks] });
      world.setLayer(1, { smoothing: false });
    });
    return page;
  };
  const found = async (page, ...colors) => {
    await page.evaluate(() => stage.draw());
    const shot = await screenshot(page);
    return colors.map((color) => shot.find(is(color)));
  };

  it('draws on its own axes or in the world, under the camera, and drops what is no longer drawn', async () => {
    const page = await open();
    await page.evaluate(async () => {
      add({ type: 'Own', marks: [dot(20, 0, 'red')] }, 30, 0, { rotation: Math.PI / 2, name: 'own' });
      add({ type: 'InWorld', marks: [dot(-20, 0)], tint: 'blue' }, 30, 0, { rotation: 1 });
      world.camera.setPosition({ x: 10, y: 0 });
      await start();
    });
    expect(await found(page, RED, BLUE)).toMatchObject([box(115, 65), box(65, 45)]);
    expect(await page.evaluate(() => seen)).toEqual({ minX: -90, minY: -50, maxX: 110, maxY: 50 });
    await page.evaluate(() => {
      world.system(marks).fieldsOf(world.get('own').getSprite()).marks.pop();
      world.step();
    });
    expect(await found(page, RED, BLUE)).toMatchObject([{ count: 0 }, { count: 100 }]);
  });

  it('keeps to order, visibility and opacity, also after a restore', async () => {
    const page = await open();
    await page.evaluate(async () => {
      add({ type: 'Own', marks: [dot(0, 0, 'red'), dot(5, 0, 'red')] });
      add(square('blue', 10));
      add({ type: 'Own', marks: [dot(0, 0, 'lime')], layer: 2 });
      add({ type: 'Own', marks: [dot(40, 0, 'lime')], visible: false });
      add({ type: 'Own', marks: [dot(-40, 0, 'lime')], opacity: 0.5 });
      await start();
      stage.draw();
      world.restore(world.snapshot());
    });
    const counts = (await found(page, RED, BLUE, GREEN, [0, 128, 0])).map(({ count }) => count);
    expect(counts).toEqual([50, 100, 0, 100]);
  });

  it('draws an image that loads late, a part of one, and a frame of a sheet', async () => {
    const page = await open();
    await page.evaluate(async (sheet) => {
      await start();
      add({ type: 'Own', marks: [['green.png', -50, 0]] });
      window.sheet = sheet;
    }, ATLAS);
    await expect.poll(() => found(page, GREEN), { timeout: 20_000 }).toMatchObject([box(45, 45)]);
    await page.evaluate(() => {
      add({ type: 'Own', marks: [['strip.png', 50, 0, { area: { minX: 2 / 3, minY: 0, maxX: 1, maxY: 1 } }]] });
      const frames = { first: { frame: { x: 0, y: 0, w: 10, h: 10 } } };
      world.register({ sheets: [{ frames, meta: sheet.meta }] });
      add({ type: 'Own', marks: [['first', 0, 0]] });
    });
    await expect.poll(() => found(page, RED, BLUE), { timeout: 20_000 }).toMatchObject([box(95, 45), box(145, 45)]);
  });

  it('reports an error once, and draws all else', async () => {
    const page = await open();
    await page.evaluate(async () => {
      for (let i = 0; i < 2; i++) add({ type: 'Own', marks: [null] });
      add({ type: 'Own', marks: [dot(0, 0, 'red')] });
      await start({ onError: (error) => errors.push(error.message) });
      for (let i = 0; i < 3; i++) {
        world.step();
        stage.draw();
        await frames(1);
      }
    });
    expect(await found(page, RED)).toMatchObject([box(95, 45)]);
    expect(await page.evaluate(() => errors)).toEqual([expect.stringContaining('Own.draw')]);
  });
});
