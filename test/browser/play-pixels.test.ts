import { encode } from 'fast-png';
import { expect, it, onTestFinished } from 'vitest';
import { flowstage, folderWith, startPlay } from '../tools/cli/command.ts';
import { describeInBrowser } from './support/index.ts';

const GAME = {
  'game.scene.json': {
    scene: 1,
    scripts: ['probe.ts'],
    sceneObjects: [
      { name: 'star', position: { x: 15, y: 15 }, sprites: [{ image: 'procedural_star' }] },
      { rotation: 0.4, sprites: [{ image: 'noise.png', tint: 'orange' }], behaviors: ['probe'] },
    ],
  },
  'noise.png': encode({ width: 4, height: 4, depth: 16, data: Uint16Array.from({ length: 64 }, (_, at) => at * 9973) }),
  'probe.ts': `
    import { defineBehavior } from 'flowstage';
    export const probe = defineBehavior({
      name: 'probe',
      on: {
        onAddToScene(_, { owner, world }) {
          owner.drawToImage('copy');
          world.update((state) => {
            state.overlaps = ['oriented', 'pixel'].map((precision) => owner.overlapsObject(world.get('star'), precision));
            state.bytes = ['noise.png', 'copy'].map((name) => [...world.getImage(name).data]);
          });
        },
      },
    });`,
};

describeInBrowser('pixels under the command', (browser) => {
  it('gives run and play the same pixels, from the moment the scene loads', async () => {
    const folder = folderWith(GAME);
    const running = flowstage(folder, 'run', 'game.scene.json', '--steps', '0', '--json');
    const server = await startPlay(folder, ['game.scene.json', '--port', '0']);
    onTestFinished(server.stop);
    const page = await browser().newPage();
    onTestFinished(() => page.close());
    await page.goto(`${server.address}?bare&paused`);
    await page.locator('#loading').waitFor({ state: 'detached' });
    const { state } = JSON.parse((await running).stdout);
    expect(state.overlaps).toEqual([true, false]);
    expect(await page.evaluate(() => window.flowstage.world.state)).toEqual(state);
  });
});
