import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { bundlePublishedPage } from '../../tools/cli/build/published-page.ts';
import { sharedImportsOf } from '../../tools/cli/project/scripts.ts';
import { visit } from '../package/visit.ts';
import { flowstage, folderWith, redPng } from '../tools/cli/command.ts';
import { describeInBrowser, screenshot } from './support/index.ts';
import { is, RED, WHITE } from './support/stage-page.ts';

async function built(folder: string): Promise<string> {
  expect(await flowstage(folder, 'build', 'game.scene.json')).toMatchObject({ code: 0, stderr: '' });
  return join(folder, 'dist');
}

const GAME = {
  'red.png': redPng(40, 40),
  'main.ts': `
    import { parseFlow } from 'flowstage/flows';
    import { SceneObject } from 'flowstage';
    import { produce } from 'immer';
    import * as rxjs from 'rxjs';
    import { map } from 'rxjs/operators';
    const seen = [typeof parseFlow, SceneObject.name, rxjs.Subject.name, produce([1], (list) => void list.push(2))];
    rxjs[['o', 'f'].join('')](2).pipe(map((n) => n * 2)).subscribe((n) => seen.push(n));
    globalThis.seen = seen;`,
  'game.scene.json': {
    scene: 1,
    scripts: ['main.ts'],
    sceneObjects: [
      { name: 'hero', behaviors: ['FourWayWalker'], sprites: [{ image: 'red.png' }] },
      { position: { x: 100, y: 0 }, sprites: [{ type: 'TextSprite', text: 'H', font: '60px serif', color: 'white' }] },
    ],
  },
};

const WITHOUT_WEBGL = `{
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    return kind === '2d' ? getContext.call(this, kind, ...rest) : null;
  };
}`;

describeInBrowser('the download of a built game', (browser) => {
  it('is at most 325 kB gzipped for the starter', async () => {
    const folder = folderWith({});
    await flowstage(folder, 'init', 'game');
    const dist = await built(join(folder, 'game'));
    const { page, problems } = await visit(browser(), dist);
    await page.waitForSelector('#loading', { state: 'detached' });
    const urls = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
    const fetched = ['index.html', ...urls.map((url) => url.replace(/.*\//, ''))];
    expect(fetched).toContain('page.js');
    const bytes = fetched.reduce((sum, name) => sum + gzipSync(readFileSync(join(dist, name))).length, 0);
    expect(bytes).toBeLessThanOrEqual(325_000);
    expect(problems).toEqual([]);
  });

  it.each([
    ['pixi.js', 'webgl'],
    ['pixi.js', 'canvas'],
    ['pixi.js-oldest', 'webgl'],
  ])('has what the scripts import, and draws, with %s on %s', async (pixi, renderer) => {
    const dist = await built(folderWith(GAME));
    const imports = sharedImportsOf(readFileSync(join(dist, 'game.js'), 'utf8'));
    expect(imports).toMatchObject({ flowstage: ['SceneObject'], immer: ['produce'], 'rxjs/operators': ['map'] });
    const script = await bundlePublishedPage(imports, pixi === 'pixi.js' ? {} : { alias: { 'pixi.js': pixi } });
    writeFileSync(
      join(dist, 'page.js'),
      Buffer.concat([Buffer.from(renderer === 'canvas' ? WITHOUT_WEBGL : ''), script]),
    );

    const { page, problems } = await visit(browser(), dist);
    await page.waitForSelector('#loading', { state: 'detached' });
    expect(problems).toEqual([]);
    expect(await page.evaluate('seen')).toEqual(['function', 'SceneObject', 'Subject', [1, 2], 4]);
    expect(await page.evaluate('flowstage.stage.app.renderer.name')).toBe(renderer);
    const picture = await screenshot(page);
    expect(picture.find(is(WHITE)).right).toBeGreaterThan(picture.find(is(RED)).right);
  });
});
