import { expect, it, onTestFinished } from 'vitest';
import { describeInBrowser } from './support/index.ts';
import { serveWade, wadePage } from './support/wade.ts';

const MEASURE = `{
  const div = wade_main_div, { left, top, width, height } = div.querySelector('canvas').getBoundingClientRect();
  ({
    screen: [wade.getScreenWidth(), wade.getScreenHeight()],
    attributes: [div.getAttribute('width'), div.getAttribute('height')],
    css: [div.style.width, div.style.height],
    box: [left, top, width, height],
  });
}`;

const fixed = (x: number, y: number) => `wade.setMinScreenSize(${x}, ${y}); wade.setMaxScreenSize(${x}, ${y});`;

describeInBrowser("the layout of a WADE game's div", (browser) => {
  /** In a window of 1000 by 600, once `init` has run and a few steps have passed. */
  async function layoutAfter(init: string, css = '') {
    const site = await serveWade({
      '/index.html': `${wadePage()}<style>${css}</style>`,
      '/app.js': `App = function () { this.init = function () { ${init} }; };`,
    });
    const page = await browser().newPage({ viewport: { width: 1000, height: 600 } });
    onTestFinished(async () => {
      await page.close();
      await site.close();
    });
    await page.goto(site.url);
    await page.waitForFunction('wade.getAppTime() > 0.15');
    return page.evaluate(MEASURE);
  }

  it("keeps in container mode the size that a scene's limits gave in full mode", async () => {
    const size = '{ x: 900, y: 500 }';
    expect(
      await layoutAfter(
        `wade.importScene({ minScreenSize: ${size}, maxScreenSize: ${size}, windowMode: 'container' })`,
      ),
    ).toEqual({ screen: [900, 500], attributes: ['900', '500'], css: ['900px', '500px'], box: [50, 50, 900, 500] });
  });

  it("keeps the page's size if container mode comes first", async () => {
    expect(await layoutAfter("wade.setWindowMode('container')")).toMatchObject({ screen: [800, 600] });
  });

  it("writes the window's size to the attributes", async () => {
    expect(await layoutAfter('')).toMatchObject({ attributes: ['1000', '600'] });
  });

  it('centres a div whose stylesheet gives it no margins', async () => {
    const layout = await layoutAfter(fixed(300, 300), 'canvas, #wade_main_div { margin: 0 }');
    expect(layout).toMatchObject({ box: [200, 0, 600, 600] });
  });

  it.each([
    [fixed(500, 350), [71.5, 0, 857, 600]],
    [fixed(1300, 700), [0, 31, 1000, 538]],
    ["wade.setWindowMode('stretch to fit'); wade.setScreenSize(500, 350);", [71.5, 0, 857, 600]],
  ])('rounds down to whole pixels after %s', async (init, box) => {
    expect(await layoutAfter(init)).toMatchObject({ box });
  });
});
