import { createWorld, SceneObject, TextSprite } from 'flowstage';
import { expect, it } from 'vitest';
import { describeInBrowser, screenshot } from './support/index.ts';
import { BLUE, GREEN, is, useStagePage, WHITE } from './support/stage-page.ts';

const font = '20px sans-serif';

describeInBrowser('text', (browser) => {
  const open = useStagePage(browser);

  it.each(['السلام عليكم ورحمة الله', 'क्षत्रिय श्रीमान् द्वारा', 'go 👩🏽‍🚀 🇳🇴 e\u0301'])(
    'measures "%s" as it is drawn, and the same inputs give the same width in Node',
    async (text) => {
      const { told, width, drawn } = await (await open()).evaluate(
        async (style) => {
          const label = add({ type: 'TextSprite', ...style }).getSprite();
          await start();
          world.step();
          const context = Object.assign(document.createElement('canvas').getContext('2d'), { font: style.font });
          return { told: inputs, width: label.getLineWidth(0), drawn: context.measureText(style.text).width };
        },
        { text, font },
      );
      expect(Math.abs(width / drawn - 1)).toBeLessThan(0.03);
      const world = createWorld();
      const label = new TextSprite({ text, font });
      world.add(new SceneObject({ sprites: [label] }));
      for (const { name, ...data } of told) world.input(name, data);
      world.step();
      expect(label.getLineWidth(0)).toBe(width);
    },
  );

  it('measures all that will be typed at once', async () => {
    const count = await (await open()).evaluate(async () => {
      const flowChart = { flow: 1, nodes: { a: { do: 'typeText', with: { text: 'مرحبا بالعالم 你好', speed: 60 } } } };
      add({ type: 'TextSprite', maxWidth: 40 }, 0, 0, { flowChart });
      await start();
      for (let step = 0; step < 20; step++) world.step() ?? stage.draw();
      return inputs.length;
    });
    expect(count).toBe(1);
  });

  it('follows a text that grows and shrinks', async () => {
    const page = await open();
    await page.evaluate(async () => {
      window.label = add({
        type: 'TextSprite',
        font: '20px monospace',
        color: 'white',
        alignment: 'center',
      }).getSprite();
      await start();
    });
    const widths = [];
    for (const text of ['HH', 'HHHHHH', 'HH']) {
      await page.evaluate((text) => label.setText(text) ?? stage.draw(), text);
      const { left, right } = (await screenshot(page)).find(([red]) => red > 128);
      widths.push(Math.round((right - left) / 12));
    }
    expect(widths).toEqual([2, 6, 2]);
  });

  it('puts the outline behind the letters, and the shadow behind both', async () => {
    const page = await open();
    await page.evaluate(async () => {
      window.label = add({ type: 'TextSprite', text: 'HH', font: '40px sans-serif', color: 'white' }).getSprite();
      await start();
    });
    const plain = (await screenshot(page)).find(is(WHITE));
    await page.evaluate(() => label.setOutline(8, 'lime') ?? stage.draw());
    const outline = (await screenshot(page)).find(is(GREEN));
    await page.evaluate(() => label.setShadow('blue', 0, 6, 6) ?? stage.draw());
    const shot = await screenshot(page);
    expect(shot.find(is(WHITE)).count).toBeGreaterThanOrEqual(plain.count);
    expect(shot.find(is(GREEN)).count).toBeGreaterThanOrEqual(outline.count * 0.95);
    expect([outline.bottom, shot.find(is(BLUE)).bottom]).toEqual([plain.bottom + 4, plain.bottom + 6]);
  });
});
