import { createWorld, parseSheet, SceneObject } from 'flowstage';
import { describe, expect, it } from 'vitest';
import { packFile, page } from './exports.ts';

/** The image of each frame of a clip, played at a frame a step. */
function imagesOf(world, sprite, name) {
  const object = world.add(new SceneObject({ sprites: [sprite] }));
  const images = [];
  object.playAnimation$(name).subscribe(() => images.push(object.getSprite().getImageName()));
  world.step(object.getSprite().getCurrentAnimation().getFrameCount() - 1);
  return images.join(' ').replaceAll('.png', '');
}
const worldOf = (sheets) => createWorld({ stepsPerSecond: 20, sheets });

describe('the textures form', () => {
  const textures = [page('a.png', 'run_1', 'run_3'), page('b.png', 'sky', 'rock', 'run_2')];

  it('gives clips and frames from every page, each at the scale of its own', () => {
    const world = worldOf({ art: { textures: [textures[0], { ...textures[1], scale: 0.5 }] } });
    expect(imagesOf(world, { sheet: 'art' }, 'run')).toBe('a b a');
    const shown = [{ frame: 'rock' }, { image: 'b.png' }].map((data) =>
      world
        .add(new SceneObject({ sprites: [data] }))
        .getSprite()
        .serialize(),
    );
    expect(shown).toMatchObject([
      { image: 'b.png', frame: 'rock', size: { x: 2, y: 2 } },
      { image: 'b.png', frame: 'sky' },
    ]);
  });

  it('keeps its pages through JSON and a save', () => {
    const sheet = JSON.parse(JSON.stringify(parseSheet({ textures }, { file: 'art/all.json' })));
    const world = worldOf([]);
    world.restore(JSON.stringify(worldOf([sheet]).snapshot()));
    expect(imagesOf(world, {}, 'run')).toBe('art/a art/b art/a');
  });

  it.each([
    [[], 'textures: the sheet has no frames'],
    [[textures[0], { ...textures[1], image: undefined }], 'textures[1].image: the sheet names no image'],
    [[textures[0], { ...textures[1], size: { w: 2, h: 1 } }], 'textures[1].frames[2].frame: frame "run_2" runs'],
  ])('is refused with the page at fault: %#', (pages, message) => {
    expect(() => parseSheet({ textures: pages }, { file: 'a.json' })).toThrow(message);
  });
});

describe('files that related_multi_packs joins', () => {
  const listing = { go: ['x', 'z', 'y'] };

  it.each([
    ['the first lists the clip', ['b'], ['a'], listing, undefined],
    ['only the first names the other', ['b'], [], listing, undefined],
    ['both list the clip', ['b'], ['a'], listing, listing],
  ])('play a clip across them when %s', (_, fromA, fromB, inA, inB) => {
    const files = { a: packFile('a', fromA, ['x', 'y'], inA), b: packFile('b', fromB, ['z'], inB) };
    const parsed = Object.entries(files).map(([name, data]) => parseSheet(data, { file: `${name}.json` }));
    for (const sheets of [files, Object.values(files), parsed]) {
      for (const sprite of [{}, { sheet: 'a' }, { sheet: 'b' }])
        expect(imagesOf(worldOf(sheets), sprite, 'go')).toBe('a b a');
    }
  });

  it.each([
    [undefined, undefined],
    [{ run: ['run1', 'run3'] }, { run: ['run2'] }],
  ])('merge numbered frames: %#', (inA, inB) => {
    const sheets = [packFile('a', ['b'], ['run1', 'run3'], inA), packFile('b', ['a'], ['run2'], inB)];
    expect(imagesOf(worldOf(sheets), { sheet: 'b' }, 'run')).toBe('a b a');
  });

  it('say which file a clip waits for, and which frame none of them has', () => {
    const first = packFile('a', ['b'], ['x', 'y'], listing);
    const world = worldOf([first]);
    const sprites = [{ sheet: 'a', currentAnimation: 'go' }];
    expect(() => world.add(new SceneObject({ sprites }))).toThrow('some of its frames are in b.json');
    world.register({ sheets: [packFile('b', ['a'], ['z'])] });
    expect(imagesOf(world, { sheet: 'a' }, 'go')).toBe('a b a');
    expect(() => worldOf([first, packFile('b', ['a'], ['w'])])).toThrow('no frame named "z"');
  });
});
