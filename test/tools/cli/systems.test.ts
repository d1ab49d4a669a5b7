import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseFlow } from '../../../flows/index.ts';
import { checksumOf, createWorld, defineSystem } from '../../../runtime/index.ts';
import { usedAssets } from '../../../tools/cli/build/used-assets.ts';
import { foundFiles } from '../../../tools/cli/play/game-files.ts';
import { loadProject } from '../../../tools/cli/project/load-project.ts';
import { usedByGame } from '../../../tools/cli/project/used-files.ts';
import { createSession } from '../../../tools/inspector/session/index.ts';
import { explore } from '../../../tools/testing/index.ts';
import { folderWith, ROOT, redPng } from './command.ts';

const script = (setUp = 'async () => {}') => `
  import { defineNode, defineSystem } from 'flowstage';
  export const dig = defineNode({ name: 'dig', run: async () => {} });
  export const maps = defineSystem({
    name: 'maps',
    setUp: ${setUp},
    nodes: [dig],
    sprites: { Map: { fields: { zoom: 'number' }, draw() {} } },
    scene: { type: 'object', fields: { map: { type: 'string', names: 'file' }, art: { type: 'string', names: 'image' } } },
    loaded: ({ world, settings, readFile }) => world.update((state) => void (state.bytes = [...readFile(settings.map)])),
  });`;

function game(map = 'level.bin', setUp?: string): string {
  const scene = {
    scene: 1,
    scripts: ['maps.ts'],
    maps: { map, art: 'art.png' },
    flowChart: 'dig.mmd',
    sceneObjects: [{ sprites: [{ type: 'Map', zoom: 2 }] }],
  };
  const folder = folderWith({
    'game/game.scene.json': scene,
    'game/maps.ts': script(setUp),
    'game/dig.mmd': 'flowchart LR\n a["dig()"]',
    'game/level.bin': new Uint8Array([0, 200, 255]),
    'game/art.png': redPng(3, 2),
    'outside.bin': 'x',
  });
  return join(folder, 'game/game.scene.json');
}

describe("a script's systems", () => {
  it('are set up, and get the files and images that their data names', async () => {
    const file = game();
    const project = await loadProject(file);
    const promises: unknown[] = [];
    const world = await project.createWorld({ onPromise: (promise) => promises.push(promise) });
    expect([world.state, promises.length]).toEqual([{ bytes: [0, 200, 255] }, 1]);
    expect(project.game.images).toEqual({ 'art.png': { width: 3, height: 2 } });
    expect(usedAssets(project)).toEqual(['art.png']);
    expect(foundFiles(project)).toContain(join(file, '../level.bin'));
    expect(usedByGame(project)(join(file, '../level.bin'))).toBe('it is part of a game');
  });

  it.each([
    ['level.bim', undefined, /^[^\n]*game\.scene\.json:7:\d+: cannot read [^\n]*level\.bin[^\n]*$/],
    ['../outside.bin', undefined, /game\.scene\.json:7:\d+: .*cannot be part of a game/],
    [
      'level.bin',
      `async () => { throw new Error('no wasm'); }`,
      /^[^\n]*maps\.ts:4:\d+: .*could not be set up: no wasm$/,
    ],
  ])('place the error of %s, with the set-up %s', async (map, setUp, message) => {
    await expect(loadProject(game(map, setUp))).rejects.toThrow(message);
  });

  it('are rewound by the inspector', async () => {
    const { createWorld: build } = await loadProject(join(ROOT, 'examples/particles/particles.scene.json'));
    const session = createSession({ world: await build(), build });
    const sums = Array.from({ length: 200 }, () => {
      session.stepOnce();
      return checksumOf(session.world);
    });
    for (const step of [130, 20]) {
      await session.seek(step);
      expect(checksumOf(session.world)).toBe(sums[step - 1]);
    }
    session.dispose();
  });

  it('have events that are no lock-up, and are forged to fit', async () => {
    const fields = { size: { type: 'number', min: 5000 }, kind: { type: 'string', oneOf: ['deep'] } } as const;
    const quakes = defineSystem({ name: 'quakes', events: { quake: { type: 'object', fields } } });
    const heard: unknown[] = [];
    const build = ({ seed, beforeLoad }) => {
      const world = createWorld({ seed, systems: [quakes] });
      beforeLoad(world);
      world.trace$.subscribe((entry) => entry.type === 'input' && entry.name === 'quake' && heard.push(entry.data));
      const flowChart = parseFlow('flowchart LR\n a["idle()"] -.->|on quake| b["log(event.size)"]');
      world.load({ scene: 1, sceneObjects: [{ flowChart }] });
      return world;
    };
    expect(await explore(build, { runs: 4, steps: 200, forge: false })).toMatchObject({ findings: [], doubtful: [] });
    expect(heard).toEqual([]);
    await explore(build, { runs: 24, steps: 200, forge: true });
    expect(heard.length).toBeGreaterThan(0);
    for (const { size, kind } of heard) expect([size >= 5000, kind]).toEqual([true, 'deep']);
  });
});
