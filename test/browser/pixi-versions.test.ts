import { expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { describeInBrowser, screenshot } from './support/index.ts';
import { bundle } from './support/site.ts';
import { BLACK, BLUE, GREEN, is, RED, useStagePage, WHITE } from './support/stage-page.ts';

describeInBrowser('the oldest pixi.js', (browser) => {
  const open = useStagePage(browser, { pixi: process.env.PIXI ?? 'pixi.js-oldest' });

  it('is the low end of the range in peerDependencies', async () => {
    expect(`^${await (await open()).evaluate(() => pixi.VERSION)}`).toBe(manifest.peerDependencies['pixi.js']);
  });

  it.each(['an element', 'an Application'])(
    'draws images, frames, layers and text that change, in %s',
    async (target) => {
      const page = await open();
      await page.evaluate(async (target) => {
        window.hero = add(
          { image: 'strip.png', size: { x: 20, y: 20 }, imageArea: { minX: 0, minY: 0, maxX: 0.3, maxY: 1 } },
          -80,
        );
        window.front = add(square('lime', 20, { layer: 2 }), -40);
        add(square('blue', 20, { layer: 2 }), -40, -5);
        window.label = add({ type: 'TextSprite', text: 'H', font: '30px sans-serif', color: 'white' }).getSprite();
        if (target === 'an element') return start();
        const app = new pixi.Application();
        await app.init({ width: 200, height: 100, autoStart: false });
        box.append(app.canvas);
        window.stage = await mount(world, app, { autoStep: false, baseUrl: 'art' });
      }, target);
      const before = await screenshot(page);
      expect([20, 60, 80].map((x) => before.at(x, 50))).toEqual([RED, BLUE, BLACK]);
      await page.evaluate(() => {
        hero.getSprite().setImageArea(0.7, 0, 1, 1);
        hero.setPosition(-20, 0);
        world.setLayer(2, { sorting: 'bottomToTop' });
        label.setText('HHH');
        world.step();
        stage.draw();
      });
      const after = await screenshot(page);
      expect([20, 60, 80].map((x) => after.at(x, 50))).toEqual([BLACK, GREEN, BLUE]);
      expect(after.find(is(WHITE)).right - before.find(is(WHITE)).right).toBeGreaterThan(35);
      await page.evaluate(() => stage.unmount());
    },
  );

  it('refuses an Application of a second copy, and leaves it alone', async () => {
    const page = await open();
    const source =
      "import 'pixi.js/unsafe-eval'; import { Application } from 'pixi.js'; window.app = new Application();";
    await page.evaluate(await bundle(source));
    await expect(page.evaluate(() => mount(world, app))).rejects.toThrow(/another copy of pixi\.js.*npm ls pixi\.js/);
    expect(await page.evaluate(() => app.stage.children.length)).toBe(0);
  });
});
