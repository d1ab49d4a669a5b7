import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { bundleWade } from '../../scripts/bundle-wade.ts';
import { describeInBrowser, type Site } from './support/index.ts';
import { servePage } from './support/site.ts';

const PAGE = `<!doctype html><link rel="icon" href="data:,"><script src="wade.js"></script>
  <script>
    class App { init() { window.started = true; } onClick() { window.clicked = true; } }
    wade.setLoadingBar(true);
    wade.init();
    addEventListener('load', () => setTimeout(() => {
      document.body.innerHTML = '<div id="wade_main_div" width="800" height="600"></div>';
    }));
  </script><body style="margin: 0"></body>`;

describeInBrowser('the minified drop-in', (browser) => {
  let site: Site;
  let page: Page;
  const errors: string[] = [];

  beforeAll(async () => {
    const files = { '/index.html': PAGE, '/wade.js': await bundleWade(), '/a.js': 'with ({ n: 2 }) sloppy = n;' };
    site = await servePage('', { files });
    page = await browser().newPage();
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(site.url);
    await page.waitForFunction('window.started');
  }, 60_000);
  afterAll(() => site?.close());

  it("starts a page's own class App from the head, once the div has been made", async () => {
    expect(await page.evaluate('[wade.app instanceof App, SceneObject.name]')).toEqual([true, 'SceneObject']);
    expect(errors).toEqual([]);
  });

  it('runs scripts in sloppy mode', async () => {
    expect(await page.evaluate(`new Promise((done) => wade.loadScript('a.js', () => done(sloppy)))`)).toBe(2);
  });

  it("does not draw a sprite that a fade's callback has just removed", async () => {
    const draws = await page.evaluate(`{
      const [behind, inFront] = [0, 1].map(() => wade.addSceneObject(new SceneObject(new Sprite('procedural_square'))));
      let draws = 0;
      behind.getSprite().setDrawFunction(wade.drawFunctions.fadeOpacity_(1, 0, 0, null, wade.clearScene));
      inFront.getSprite().setDrawFunction(() => draws++);
      wade.draw();
      draws;
    }`);
    expect(draws).toBe(0);
  });

  it("is not disturbed by a game's globals named Map, Set and focus", async () => {
    const level = await page.evaluate(`{
      const natives = { Map, Set };
      window.Map = function () { this.level = 3; };
      window.Set = window.focus = 0;
      try {
        const data = { sprites: [{ image: 'procedural_square' }], behaviors: [{ name: 'Map' }] };
        const object = wade.addSceneObject(new SceneObject(data).clone());
        wade.step();
        wade.draw();
        object.getBehavior('Map').level;
      } finally {
        Object.assign(window, natives);
      }
    }`);
    await page.mouse.click(100, 100);
    expect([level, await page.evaluate('window.clicked'), errors]).toEqual([3, true, []]);
  });
});
