import { encode } from 'fast-png';
import { expect, it } from 'vitest';
import { decodePng } from '../../tools/cli/game/png.ts';
import { describeInBrowser, screenshot } from './support/index.ts';
import { BLACK, BLUE, GREEN, is, RED, useStagePage, WHITE } from './support/stage-page.ts';

describeInBrowser('pixels', (browser) => {
  const open = useStagePage(browser);
  const after = async (page, work) => {
    await page.evaluate(work);
    await page.evaluate(() => stage.draw());
    return screenshot(page);
  };

  it('leaves out the pixels of a colour key, only where the key is set', async () => {
    const shot = await after(await open(), async () => {
      add(square('white', 60));
      add({ animations: { keyed: { image: 'strip.png', colorKey: '#00ff00' } } }, 0, -10);
      add({ image: 'strip.png' }, 0, 10);
      await start();
    });
    expect([90, 100, 110].map((x) => shot.at(x, 40))).toEqual([RED, WHITE, BLUE]);
    expect(shot.at(100, 60)).toEqual(GREEN);
  });

  it('shows what drawToImage draws, redraws and resizes, and fetches nothing for it', async () => {
    const page = await open();
    const fetched = [];
    page.on('request', (request) => fetched.push(request.url()));
    let shot = await after(page, async () => {
      window.strip = add({ image: 'strip.png' }, 0, 0, { isTemplate: true });
      window.dot = add(square('white', 4), 0, 0, { isTemplate: true }).getSprite();
      await start();
      world.step();
      strip.drawToImage('made');
      add({ image: 'made' });
    });
    expect([90, 100, 110].map((x) => shot.at(x, 50))).toEqual([RED, GREEN, BLUE]);
    shot = await after(page, () => dot.drawToImage('made', false, { x: 10, y: 0 }));
    expect(shot.find(is(WHITE))).toEqual({ count: 16, left: 108, right: 112, top: 48, bottom: 52 });
    shot = await after(page, () => dot.drawToImage('made', true));
    expect(shot.find(is(WHITE)).count).toBe(300);
    shot = await after(page, () => {
      add({ image: 'strip.png' }, 0, 30);
      stage.draw();
      dot.drawToImage('strip.png');
    });
    expect([90, 100, 104, 120].map((x) => shot.at(x, 80))).toEqual([RED, WHITE, GREEN, BLACK]);
    expect(fetched.filter((url) => url.includes('made'))).toEqual([]);
  });

  it('draws text to an image where the screen shows it', async () => {
    const page = await open();
    const direct = await after(page, async () => {
      window.label = add({ type: 'TextSprite', text: 'HH', font: 'bold 40px sans-serif', color: 'red' });
      await start();
      world.step();
    });
    const copied = await after(page, () => {
      label.drawToImage('label');
      world.remove(label);
      add({ image: 'label' });
    });
    const [before, now] = [direct, copied].map((shot) => shot.find(([red]) => red > 127));
    expect(now.count).toBeGreaterThan(300);
    for (const edge of ['left', 'top', 'right', 'bottom']) expect(Math.abs(now[edge] - before[edge])).toBeLessThan(2);
  });

  it('reads the same bytes from a file as the command does, from the step that learns its size', async () => {
    const data = Uint8Array.from({ length: 16 * 16 * 4 }, (_, at) => (at % 4 === 3 ? at >> 2 : at * 37 + 11));
    const file = encode({ width: 16, height: 16, data });
    const read = await (await open()).evaluate(
      async (url) => {
        await start({ images: { noise: url } });
        const early = world.getImage('noise');
        world.step();
        stage.unmount();
        return [early, [...world.getImage('noise').data]];
      },
      `data:image/png;base64,${Buffer.from(file).toString('base64')}`,
    );
    expect(read).toEqual([undefined, [...decodePng(file).data]]);
  });
});
