import { join } from 'node:path';
import { expect, it } from 'vitest';
import { filesIn, visit } from '../package/visit.ts';
import { flowstage, folderWith, redPng, writeFiles } from '../tools/cli/command.ts';
import { describeInBrowser } from './support/index.ts';

const png = redPng(4, 4);

describeInBrowser('a built game', (browser) => {
  it('has only the assets that it uses, no inspector, and the names of its classes', async () => {
    const hero = { name: 'hero', behaviors: ['Painter'], sprites: [{ image: './art/my hero.png' }] };
    const folder = folderWith({
      'main.ts': `
        export { FourWayWalker } from 'flowstage';
        export class Painter {
          onAddToScene() { this.owner.update((state) => { state.images = ['art/code.png', 'art/tile' + this.owner.getName().length + '.png']; }); }
        }`,
      ...Object.fromEntries(['my hero', 'code', 'tile4', 'unused'].map((name) => [`art/${name}.png`, png])),
    });
    const scene = { scene: 1, scripts: [join(folder, 'main.ts')], sceneObjects: [hero] };
    writeFiles(folder, { 'a.scene.json': scene });
    expect(await flowstage(folder, 'build', 'a.scene.json')).toMatchObject({ code: 0, stderr: '' });
    const files = filesIn(join(folder, 'dist'));
    expect(Object.keys(files).filter((name) => name.startsWith('files/'))).toEqual([
      'files/art/code.png',
      'files/art/my hero.png',
      'files/art/tile4.png',
    ]);
    const text = Object.values(files).join('\n');
    expect(['flowstage test', 'mountInspector'].filter((word) => text.includes(word))).toEqual([]);

    const { page, problems } = await visit(browser(), join(folder, 'dist'));
    await page.waitForSelector('#loading', { state: 'detached' });
    expect(await page.evaluate('flowstage.world.get("hero").state.images')).toHaveLength(2);
    expect(problems).toEqual([]);
  });
});
