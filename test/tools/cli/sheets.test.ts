import { join, sep } from 'node:path';
import { encode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { loadProject } from '../../../tools/cli/project/load-project.ts';
import { aseprite, HERO, packFile, page } from '../../runtime/sheets/exports.ts';
import { folderWith } from './command.ts';

const IMAGE = encode({ width: 32, height: 6, channels: 3, data: new Uint8Array(32 * 6 * 3) });

function gameWith({ sheet = HERO, sheets = ['art/hero.json'], sprites = [{ image: 'art/hero.json' }], name = 'hit' }) {
  const flowChart = { nodes: { go: { do: 'playAnimation', with: { name } } } };
  const scene = { scene: 1, sheets, sceneObjects: [{ name: 'a', sprites, flowChart }] };
  return folderWith({ 'a.scene.json': scene, 'art/hero.json': sheet, 'art/hero.png': IMAGE });
}

describe("a scene file's sheets", () => {
  it.each([
    {},
    { sprites: [] },
    { sprites: [{ image: 'hero 1.aseprite' }] },
    { sheets: { man: 'art/hero.json' }, sprites: [{ sheet: 'man' }] },
    { sheet: { ...HERO, meta: { frameTags: HERO.meta.frameTags } } },
  ])('are read with the images beside them, and their clips play: %#', async (changes) => {
    const project = await loadProject(join(gameWith(changes), 'a.scene.json'));
    expect([project.assetFaults, project.game.images]).toMatchObject([
      [],
      { 'art/hero.png': { width: 32, height: 6 } },
    ]);
    const sprite = (await project.createWorld()).get('a').getSprite();
    expect([sprite.getCurrentAnimationName(), sprite.getSize()]).toEqual(['hit', { x: 8, y: 6 }]);
  });

  it.each([
    [{ name: 'wlak' }, /^a.scene.json:\d+:\d+: node "go": "a" has no animation named "wlak": did you mean walk\?$/],
    [{ sheet: aseprite([0]) }, /^art.hero.json:11:19: "duration" must be at least 1 ms, not 0$/],
    [
      { sheets: ['art/her.json'] },
      /^a.scene.json:4:5: cannot read art.her.json: no such file: did you mean hero.json\?$/,
    ],
    [{ sprites: [{ sheet: 'hero', frame: 'x' }] }, /^a.scene.json:\d+:\d+: the sheet "hero" has no frame named "x".*$/],
  ])('have each fault told once, at its place: %#', async (changes, line) => {
    const folder = gameWith(changes);
    const { message } = await loadProject(join(folder, 'a.scene.json')).catch((error) => error);
    expect(message.replaceAll(folder + sep, '')).toMatch(line);
  });
});

describe("a scene file's multipack", () => {
  const png = (width) => encode({ width, height: 1, channels: 3, data: new Uint8Array(width * 3) });
  const packed = {
    'art/a.json': packFile('a', ['b'], ['x'], { go: ['x', 'y'] }),
    'art/b.json': packFile('b', ['a'], ['y', 'z']),
  };
  const textures = [page('a.png', 'go1'), { ...page('b.png', 'go2', 'z'), size: undefined }];
  const folderOf = (files, sheets = ['art/a.json']) => {
    const scene = {
      scene: 1,
      sheets,
      sceneObjects: [{ name: 'a', sprites: [{ sheet: 'a', currentAnimation: 'go' }] }],
    };
    return join(
      folderWith({ 'a.scene.json': scene, 'art/a.png': png(1), 'art/b.png': png(2), ...files }),
      'a.scene.json',
    );
  };

  it.each([
    [packed, undefined],
    [packed, { a: 'art/a.json' }],
    [packed, ['art/b.json', './art/a.json']],
    [{ 'art/a.json': { textures } }, undefined],
  ])('has every page found from one of its files: %#', async (files, sheets) => {
    const project = await loadProject(folderOf(files, sheets));
    expect([project.assetFaults, Object.keys(project.game.images).sort()]).toEqual([[], ['art/a.png', 'art/b.png']]);
    const world = await project.createWorld();
    world.step(3);
    expect(world.get('a').getSprite().getImageName()).toBe('art/b.png');
  });

  it('is told where it names a file that is missing', async () => {
    const loading = loadProject(folderOf({ 'art/a.json': packed['art/a.json'] }));
    await expect(loading).rejects.toThrow(/a\.json:\d+:\d+: cannot read .*b\.json/);
  });
});
