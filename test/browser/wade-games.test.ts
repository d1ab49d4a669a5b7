import { expect, it } from 'vitest';
import { describeInBrowser } from './support/browser.ts';
import { type Rgb, screenshot } from './support/pixels.ts';
import { openGame } from './support/wade-game.ts';

const PAGE: Rgb = [32, 48, 64];
const COLORS: Record<string, Rgb> = { r: [255, 0, 0], g: [0, 255, 0], b: [0, 0, 255], y: [255, 255, 0] };
const WHITE: Rgb = [255, 255, 255];
const is = (wanted: Rgb) => (color: Rgb) => color.every((value, index) => Math.abs(value - wanted[index]) < 4);

describeInBrowser('games written for WADE', (browser) => {
  it('Balloons, which is only a scene file, plays on a page that forbids blob:', async () => {
    const { page, complaints, until, click } = await openGame(browser(), 'balloons');
    await until("wade.getSceneObjects('state', 'floating').length == 3");
    let shot = await screenshot(page);
    expect(shot.find(is(COLORS.r))).toMatchObject({ left: 168, right: 632, top: 268, bottom: 332 });
    expect(shot.at(400, 550)).toSatisfy(is([143, 151, 159]));
    expect(shot.at(400, 200)).toEqual(PAGE);

    // The corner of a balloon's image is clear, so the sky gets that click and no other.
    await click(-229, -29);
    for (const x of [-200, 0, 200]) await click(x, 0);
    await until('_.score.points == 30');
    expect(await page.evaluate('[_.sky.misses, _.score.getSprite().getText()]')).toEqual([1, 'Score: 30']);
    shot = await screenshot(page);
    expect(shot.find((color) => is(COLORS.r)(color) || is(COLORS.y)(color)).count).toBe(0);
    expect(shot.at(400, 200)).toEqual(WHITE);
    expect(complaints).toEqual([]);
    expect(await page.evaluate('fetch(URL.createObjectURL(new Blob())).catch(() => "refused")')).toBe('refused');
  });

  it('Gems, a match-three made in code, swaps, fades and refills', async () => {
    const { page, complaints, until, click } = await openGame(browser(), 'gems');
    const place = (index: number) => index * 80 - 120;
    const expectBoard = async (rows: string[]) => {
      expect(await page.evaluate('wade.app.rows()')).toEqual(rows);
      const shot = await screenshot(page);
      const seen = rows.map((row, y) => [...row].map((_, x) => shot.at(400 + place(x), 300 + place(y))));
      expect(seen).toEqual(rows.map((row) => [...row].map((kind) => COLORS[kind])));
    };
    await until('wade.app.ready');
    await click(place(0), place(0));
    await until('true');
    const shot = await screenshot(page);
    expect(shot.find(is([255, 0, 255]))).toMatchObject({ left: 242, top: 142, right: 318, bottom: 218 });
    expect(shot.at(400, 300)).toSatisfy(is([64, 64, 64]));

    await click(place(1), place(0));
    await until('wade.app.ready');
    await expectBoard(['gbyg', 'ygby', 'rrgr', 'bybg']);

    await click(place(2), place(2));
    await click(place(3), place(2));
    await until('wade.app.ready');
    await expectBoard(['bygg', 'gbyy', 'ygbg', 'bybg']);
    expect(await page.evaluate('[_.label.getSprite().getText(), wade.getSceneObjects().length]')).toEqual(['3', 19]);
    expect(complaints).toEqual([]);
  });

  it('Courier goes through its scenes, with text, sound and keys, and then again', async () => {
    const { page, complaints, until } = await openGame(browser(), 'courier');
    for (const round of [1, 2]) {
      await until("wade.app.screen == 'title'");
      const title = (await screenshot(page)).find(is(COLORS.y));
      // Centred, and standing on its baseline.
      expect(Math.abs((title.left + title.right) / 2 - 400)).toBeLessThan(5);
      expect(Math.abs(title.bottom - 250)).toBeLessThan(3);

      await page.keyboard.press('Space');
      await until("wade.app.screen == 'town'");
      expect(await page.evaluate('_.status.getSprite().getText()')).toBe('Lowtown: 2 to go');
      const town = await screenshot(page);
      expect([town.at(180, 300), town.at(235, 300), town.at(350, 300)]).toEqual([[255, 128, 0], [0, 255, 255], WHITE]);
      expect(town.find(is(COLORS.y)).count).toBe(0);

      await page.keyboard.down('ArrowRight');
      await until(`_.verdict && _.verdict.getSprite().getText() == 'Delivered!\\nRound ${round}'`);
      await page.keyboard.up('ArrowRight');
      const sounds = [1, 2, 3].map((id) => id + 3 * (round - 1));
      expect(await page.evaluate('[wade.app.music].concat(wade.app.dings)')).toEqual(sounds);
      const verdict = (await screenshot(page)).find(is(COLORS.g));
      expect(verdict.bottom - verdict.top).toBeGreaterThan(80);
      await page.keyboard.press('Enter');
    }
    expect(complaints).toEqual([]);
  });
});
