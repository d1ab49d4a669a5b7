import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { bundlePublishedPage } from '../../tools/cli/build/published-page.ts';
import { sharedImportsOf } from '../../tools/cli/project/scripts.ts';
import { visit } from '../package/visit.ts';
import { flowstage, folderWith, redPng } from '../tools/cli/command.ts';
import { describeInBrowser, screenshot } from './support/index.ts';
import { is, RED } from './support/stage-page.ts';

const GAME = {
  'red.png': redPng(4, 4),
  'game.scene.json': {
    scene: 1,
    sceneObjects: Array.from({ length: 1200 }, (_, i) => ({
      position: { x: (i % 40) * 4 - 80, y: Math.floor(i / 40) * 4 - 60 },
      sprites: [{ image: 'red.png' }],
    })),
  },
};

describeInBrowser('a crowd in a built game', (browser) => {
  it.each([
    ['pixi.js', 'webgl'],
    ['pixi.js', 'canvas'],
    ['pixi.js-oldest', 'webgl'],
  ])('is drawn with %s on %s', { timeout: 90_000 }, async (pixi, renderer) => {
    const folder = folderWith(GAME);
    expect(await flowstage(folder, 'build', 'game.scene.json')).toMatchObject({ code: 0 });
    const dist = join(folder, 'dist');
    const imports = sharedImportsOf(readFileSync(join(dist, 'game.js'), 'utf8'));
    const script = await bundlePublishedPage(imports, pixi === 'pixi.js' ? {} : { alias: { 'pixi.js': pixi } });
    const prelude = renderer === 'canvas' ? 'delete window.WebGLRenderingContext;' : '';
    writeFileSync(join(dist, 'page.js'), Buffer.concat([Buffer.from(prelude), script]));

    const { page, problems } = await visit(browser(), dist);
    await page.waitForSelector('#loading', { state: 'detached' });
    const before = (await screenshot(page)).find(is(RED));
    const drawn = await page.evaluate(() => {
      const { world, stage } = window.flowstage;
      stage.autoStep = false;
      for (const object of world.objects()) object.setVelocity(60, 0);
      for (let frame = 0; frame < 35; frame++) {
        world.step();
        stage.draw();
      }
      return [stage.app.renderer.name, stage.app.stage.getChildByLabel('crowd', true) !== null];
    });
    expect(drawn).toEqual([renderer, renderer === 'webgl']);
    const after = (await screenshot(page)).find(is(RED));
    expect(after.left).toBeGreaterThan(before.left + 10);
    expect(after.count / before.count).toBeCloseTo(1, 1);
    expect(problems).toEqual([]);
  });
});
