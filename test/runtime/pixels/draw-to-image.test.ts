import { SceneObject } from 'flowstage';
import { describe, expect, it } from 'vitest';
import { Assets } from '../../../runtime/features/images/assets.ts';
import { RECORD } from '../../../runtime/kernel/internals.ts';
import { stage } from '../stage.ts';
import { art } from './art.ts';

const images = { pair: art('rg'), dot: art('b'), white: art('w'), soft: art('h'), wall: art('www') };

describe('the pixels of images', () => {
  it('keeps and gives copies, and refuses data of the wrong length', () => {
    const dot = art('b');
    const { world } = stage({ images: { dot } });
    dot.data.fill(1);
    world.getImage('dot').data.fill(2);
    expect([world.getImage('dot'), world.getImage('absent')]).toEqual([art('b'), undefined]);
    expect(() => world.register({ images: { bad: { ...dot, width: 2 } } })).toThrow(/"bad".*must be 8/);
  });

  it('reads pixels once, when they are needed, and never before the size has come', () => {
    const asked = [];
    const { world } = stage({ readPixels: (name) => (asked.push(name) ? art('r') : undefined) });
    world.input('flowstage:image', { name: 'late', width: 1, height: 1 });
    expect(world.getImage('late')).toBeUndefined();
    world.step();
    expect(asked).toEqual([]);
    expect([world.getImage('late'), world.getImage('late'), asked]).toEqual([art('r'), art('r'), ['late']]);
  });
});

describe('drawToImage', () => {
  const drawn = (data) => {
    const { world, add } = stage({ images });
    add({ position: { x: 70.3, y: -9 }, ...data }).drawToImage('out');
    return world.getImage('out');
  };
  const pixel = (...sprites) => [...drawn({ sprites }).data];

  it('draws an object about its position, with offsets, rotation and mirroring', () => {
    const parts = { sprites: [{ image: 'pair' }, { image: 'dot' }], spriteOffsets: [{}, { x: 1.5 }] };
    expect(drawn(parts)).toEqual(art('.rgb'));
    expect(drawn({ ...parts, rotation: Math.PI / 2 })).toEqual(art(...'.rgb'));
    expect(drawn({ sprites: [{ image: 'pair', drawModifiers: [{ type: 'mirror' }] }] })).toEqual(art('gr'));
  });

  it('follows order and layers, skips hidden sprites and headless text, and draws templates', () => {
    expect(drawn({ sprites: [{ image: 'dot' }, { image: 'white' }], isTemplate: true })).toEqual(art('w'));
    expect(drawn({ sprites: [{ image: 'dot' }, { image: 'white', layer: 2 }] })).toEqual(art('b'));
    expect(drawn({ sprites: [{ image: 'dot' }, { image: 'wall', visible: false }] })).toEqual(art('b'));
    expect(pixel({ type: 'TextSprite', text: 'hello' }).some(Boolean)).toBe(false);
  });

  it('blends by opacity, tint and modifiers', () => {
    const red = { image: 'white', tint: 'red' };
    expect(pixel({ image: 'soft' })).toEqual([0, 0, 255, 100]);
    expect(pixel(red, { image: 'dot', opacity: 0.2 })).toEqual([204, 0, 51, 255]);
    expect(pixel({ ...red, drawModifiers: [{ type: 'alpha', alpha: 0.4 }] })).toEqual([255, 0, 0, 102]);
    expect(pixel(red, { image: 'dot', drawModifiers: [{ type: 'additive' }] })).toEqual([255, 0, 255, 255]);
  });

  it('smooths a stretched sprite only on a layer that smooths', () => {
    const { world, add } = stage({ images });
    const thing = add({ sprites: [{ image: 'pair', size: { x: 4, y: 1 } }] });
    thing.drawToImage('out');
    expect([...world.getImage('out').data.slice(4, 8)]).toEqual([191, 64, 0, 255]);
    world.setLayer(1, { smoothing: false });
    thing.drawToImage('out', true);
    expect(world.getImage('out')).toEqual(art('rrgg'));
  });

  it('draws a sprite at an offset over an image, or replaces it, and sprites can use the result at once', () => {
    const { world, add } = stage({ images });
    const waiting = add({ sprites: [{ image: 'new' }] }).getSprite();
    const dot = add({ sprites: [{ image: 'dot' }] }).getSprite();
    dot.drawToImage('wall', false, { x: -1 });
    expect(world.getImage('wall')).toEqual(art('bww'));
    add({ sprites: [{ image: 'wall' }] })
      .getSprite()
      .drawToImage('wall', false, { x: 1 });
    expect(world.getImage('wall')).toEqual(art('bbw'));
    dot.drawToImage('wall', true);
    dot.drawToImage('new', false, { x: 1, y: 0 });
    expect([world.getImage('wall'), world.getImage('new')]).toEqual([art('b'), art('..b')]);
    expect(waiting.getSize()).toEqual({ x: 3, y: 1 });
    expect([...world[RECORD].part(Assets).images].flatMap(([name, { drawn }]) => (drawn ? name : []))).toEqual([
      'wall',
      'new',
    ]);
  });

  it('refuses what it cannot draw, and then changes nothing', () => {
    const { world, add } = stage({ images });
    const draw = (sprite, name) => () => add({ sprites: [{ image: 'dot' }, sprite] }).drawToImage(name, true);
    expect(draw({ image: 'absent' }, 'wall')).toThrow('"absent"');
    expect(draw({ image: 'dot', tint: 'reddish' }, 'wall')).toThrow('tint must be a CSS colour');
    expect(draw({ image: 'dot', size: { x: 1e6, y: 1 } }, 'wall')).toThrow('1000000 by 1');
    expect(draw({}, 'procedural_star')).toThrow('imageName');
    expect(() => new SceneObject().drawToImage('wall')).toThrow('add the object');
    expect(world.getImage('wall')).toEqual(images.wall);
  });
});
