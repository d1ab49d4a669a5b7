import { createWorld, defineAnimator, SceneObject, splitStrip } from 'flowstage';
import { describe, expect, it } from 'vitest';
import { RECORD } from '../../../runtime/kernel/internals.ts';

// Three columns and four rows of 8 by 6, with a margin of 2 and a spacing of 1.
const SIZE = { width: 30, height: 31 };
const images = { 'grid.png': SIZE };
const gaps = { margin: 2, spacing: 1 };
const inPixels = ({ area }) =>
  [area.minX * 30, area.minY * 31, area.maxX * 30, area.maxY * 31].map((pixels) => Math.round(pixels * 1e6) / 1e6);
const shown = (object) => inPixels(object.getSprite()[RECORD].region());
const grid = (more = {}) => ({
  name: 'a',
  sprites: [{ animations: { a: { image: 'grid.png', numCells: { x: 3, y: 4 }, startFrame: 5, ...gaps, ...more } } }],
});

describe("a grid's margin and spacing", () => {
  it('cut an animation, and last through clones, data and saves', () => {
    const world = createWorld({ images });
    const object = world.add(new SceneObject(grid()));
    const other = createWorld({ images });
    other.load({ scene: 1, sceneObjects: [object.serialize()] });
    const copies = [object, world.add(object.clone()), other.get('a')].map(shown);
    other.restore(JSON.stringify(world.snapshot()));
    expect([...copies, shown(other.get('a'))]).toEqual(Array(4).fill([20, 9, 28, 15]));
    expect(object.getSprite().getSize()).toEqual({ x: 8, y: 6 });
  });

  it('wait for the size of the image', () => {
    const world = createWorld();
    const object = world.add(new SceneObject(grid()));
    world.register({ images });
    expect([shown(object), object.getSprite().getSize()]).toEqual([[20, 9, 28, 15], { x: 8, y: 6 }]);
  });

  it('lie inside an area, even one that mirrors', () => {
    const object = createWorld({ images }).add(new SceneObject(grid({ imageArea: { minX: 1, maxX: 0 } })));
    expect(shown(object)).toEqual([10, 9, 2, 15]);
  });

  it('cut the tiles of an animator, and of a walker that works out its tile size', () => {
    const clips = { default: { origin: { x: 2, y: 3 } } };
    const Tiles = defineAnimator({ name: 'Tiles', image: 'grid.png', tileSize: { x: 8, y: 6 }, ...gaps, clips });
    const world = createWorld({ images, behaviors: [Tiles] });
    const walker = { name: 'FourWayWalker', properties: { state: { ...gaps, facing: 'left' } } };
    expect(shown(world.add(new SceneObject({ behaviors: ['Tiles'] })))).toEqual([20, 23, 28, 29]);
    const sprites = [{ image: 'grid.png' }];
    expect(shown(world.add(new SceneObject({ sprites, behaviors: [walker] })))).toEqual([11, 9, 19, 15]);
  });

  it('cut a strip', () => {
    const frames = splitStrip('grid.png', 8, createWorld({ images }), gaps);
    expect(frames.map(inPixels)).toEqual([2, 11, 20].map((x) => [x, 2, x + 8, 29]));
    expect(splitStrip('grid.png', 8, 30, { ...gaps, height: 31 })).toEqual(frames);
    expect(splitStrip('grid.png', 8, 30, { spacing: 2 }).map(inPixels)[2]).toEqual([20, 0, 28, 31]);
  });

  it('are refused where they cannot be right', () => {
    expect(() => new SceneObject(grid({ spacing: -1 }))).toThrow('animation "a": spacing');
    expect(() => createWorld({ images }).add(new SceneObject(grid({ margin: 14 })))).toThrow('leave no room');
    expect(() => splitStrip('grid.png', 8, 30, gaps)).toThrow('with a margin, height');
    expect(() => splitStrip('grid.png', 8, 30, { spacing: 1 })).toThrow('a spacing of 1');
  });
});
