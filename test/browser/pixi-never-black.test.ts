import { encode } from 'fast-png';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { describeInBrowser, screenshot } from './support/index.ts';
import { BLACK, BLUE, GREEN, is, RED, useStagePage } from './support/stage-page.ts';

const svg = (attributes: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}><rect width="100%" height="100%" fill="red"/><rect x="50%" width="50%" height="100%" fill="blue"/></svg>`;

/** Red on the left, and blue on the right. */
function wideImage(width: number): Uint8Array {
  const data = Uint8Array.from({ length: width * 3 }, (_, at) => (at < width * 1.5 ? RED : BLUE)[at % 3]);
  return encode({ width, height: 1, channels: 3, data });
}

const coloursOf = async (page: Page, ...xs: number[]) => {
  const shot = await screenshot(page);
  return xs.map((x) => shot.at(100 + x, 50));
};

describeInBrowser('what could be drawn black', (browser) => {
  const open = useStagePage(browser, {
    files: {
      '/art/box.svg': svg('viewBox="0,0,4,2"'),
      '/art/percent.svg': svg('width="100%" height="100%" viewBox="0 0 40 20"'),
      '/art/bare.svg': svg(''),
      '/art/wide.svg': svg('width="30" viewBox="0 0 40 20"'),
      '/art/map.svg': svg('viewBox="0 0 90000 45000"'),
      '/art/wide.png': wideImage(20_000),
      '/art/widest.png': wideImage(70_000),
    },
  });
  const openWithErrors = async (): Promise<Page> => {
    const page = await open();
    await page.evaluate(() => {
      window.errors = [];
      window.onError = (error) => errors.push(error.message);
    });
    return page;
  };

  it('draws an SVG without a size, sharply, and tells the world the size that the command reads', async () => {
    const page = await open();
    await page.evaluate(() => start());
    for (const [image, size] of [
      ['box.svg', [4, 2]],
      ['percent.svg', [40, 20]],
      ['bare.svg', [300, 150]],
      ['wide.svg', [30, 15]],
      ['map.svg', [90_000, 45_000]],
      [`data:image/svg+xml,${encodeURIComponent(svg('viewBox="0 0 24 24"'))}`, [24, 24]],
    ] as const) {
      const told = await page.evaluate(async (image) => {
        world.clear();
        add({ image, size: { x: 30, y: 30 } });
        while (inputs.at(-1)?.name !== image) await frames(1).then(() => world.step());
        stage.draw();
        return [inputs.at(-1).width, inputs.at(-1).height];
      }, image);
      expect([told, await coloursOf(page, -14, -3, 2, 13)], image).toEqual([size, [RED, RED, BLUE, BLUE]]);
    }
  });

  it('reads the pixels of such an SVG', async () => {
    const page = await open();
    await page.evaluate(async () => {
      add({ animations: { keyed: { image: 'percent.svg', colorKey: '#0000ff' } } });
      await start();
    });
    expect(await coloursOf(page, -10, 10)).toEqual([RED, BLACK]);
  });

  it('scales down an image past the texture limit, whole, in part, and as it is drawn on', async () => {
    const page = await open();
    await page.evaluate(async () => {
      add({ image: 'wide.png', size: { x: 40, y: 20 } }, -50);
      add({ image: 'wide.png', size: { x: 20, y: 20 }, imageArea: { minX: 0.6, minY: 0, maxX: 0.7, maxY: 1 } });
      window.fill = (rgb) => {
        const data = Array.from({ length: 80_000 }, (_, at) => [...rgb, 255][at % 4]);
        world.register({ images: { own: { width: 20_000, height: 1, data } } });
      };
      fill([255, 0, 0]);
      add({ image: 'own', size: { x: 20, y: 20 } }, 50);
      await start();
    });
    expect(await coloursOf(page, -60, -40, 0, 50)).toEqual([RED, BLUE, BLUE, RED]);
    await page.evaluate(() => fill([0, 255, 0]) ?? stage.draw());
    expect(await coloursOf(page, 50)).toEqual([GREEN]);
  });

  it('names, once each, an image that no canvas holds, a text that no texture holds, and a bad colour', async () => {
    const errors = await (await openWithErrors()).evaluate(async () => {
      add({ animations: { keyed: { image: 'widest.png', colorKey: '#0000ff' } } });
      add({ type: 'TextSprite', text: 'credits\n'.repeat(2000), font: '30px serif' }, 0, 0, { name: 'roll' });
      const label = add({ type: 'TextSprite', text: 'a', color: 'whte' }, 0, 0, { name: 'score' }).getSprite();
      await start({ onError });
      label.setText('b');
      world.step();
      await frames(2);
      return errors;
    });
    expect(errors).toEqual([
      expect.stringMatching(/image "widest.png" cannot be drawn: 70000 by 1/),
      expect.stringMatching(/object "roll".*too large/),
      expect.stringMatching(/object "score".*color.*"whte"/),
    ]);
  });

  it.each(['an element', 'an Application'])(
    'draws what first appeared during a lost context, in %s',
    async (target) => {
      const page = await open();
      await page.evaluate(async (target) => {
        if (target === 'an element') await start();
        else {
          const app = new pixi.Application();
          await app.init({ width: 200, height: 100 });
          box.append(app.canvas);
          window.stage = await mount(world, app, { autoStep: false, baseUrl: 'art' });
        }
        const event = (name) => new Promise((resolve) => stage.canvas.addEventListener(name, resolve));
        const extension = stage.app.renderer.gl.getExtension('WEBGL_lose_context');
        const lost = event('webglcontextlost');
        extension.loseContext();
        add(square('red'), -50);
        add({ type: 'TextSprite', text: 'H', font: 'bold 40px sans-serif', color: 'lime' });
        stage.draw();
        await lost;
        await frames(3);
        extension.restoreContext();
        await event('webglcontextrestored');
        await frames(3);
      }, target);
      const shot = await screenshot(page);
      expect(shot.find(is(RED)).count).toBe(400);
      expect(shot.find(is(GREEN)).count).toBeGreaterThan(100);
    },
  );
});
