import { createWorld, SceneObject } from 'flowstage';
import { describe, expect, it, vi } from 'vitest';
import { DrawingOrder } from '../../../runtime/scene/layer-order.ts';
import { SpriteRecord } from '../../../runtime/scene/sprite-record.ts';

const spawn = (world, name) => world.add(new SceneObject({ name, sprites: [{ size: { x: 9, y: 9 } }] })).getSprite();

/** The names of the objects at the centre, hindmost first, by the order that drawing and clicks use. */
function stacked(world, names) {
  const heard = [];
  const subscriptions = names.map((name) =>
    world
      .get(name)
      .event$('onClick')
      .subscribe(() => heard.unshift(name)),
  );
  world.input('onClick', { screenPosition: { x: 0, y: 0 } });
  world.step();
  for (const subscription of subscriptions) subscription.unsubscribe();
  return heard;
}

describe('the order of a layer', () => {
  it.each([1, 2, 3])('agrees with a plain list through moves, removals and restores: seed %i', (seed) => {
    const dice = createWorld({ seed });
    const below = (count) => Math.floor(dice.random() * count);
    const world = createWorld();
    const sprite = (name) => world.get(name).getSprite();
    const list = [];
    for (let turn = 0; turn < 600; turn++) {
      const kind = list.length < 3 ? 0 : below(9);
      const name = kind < 2 ? `n${turn}` : list.splice(below(list.length), 1)[0];
      let at = list.length;
      if (kind < 2) spawn(world, name);
      else if (kind === 2) sprite(name).bringToFront();
      else if (kind === 3) {
        at = 0;
        sprite(name).pushToBack();
      } else if (kind === 4) {
        at = below(list.length + 2);
        sprite(name).setIndexInLayer(at);
      } else if (kind === 5) {
        sprite(name).setLayer(2);
        expect(sprite(name).getIndexInLayer()).toBe(0);
        sprite(name).setLayer(1);
      } else if (kind === 6) world.remove(world.get(name));
      else {
        at = below(list.length);
        sprite(name).putBehindSprite(sprite(list[at]));
      }
      if (kind !== 6) list.splice(at, 0, name);
      if (turn % 150 === 149) world.restore(JSON.stringify(world.snapshot()));
      expect(list.map((each) => sprite(each).getIndexInLayer())).toEqual([...list.keys()]);
    }
    expect(stacked(world, list)).toEqual(list);
  });

  it.each(['one sprite', 'the last one moved'])('touches few sprites to put thousands behind %s', (target) => {
    const world = createWorld();
    const names = Array.from({ length: 3000 }, (_, i) => `n${i}`);
    const sprites = names.map((name) => spawn(world, name));
    const touched = vi.spyOn(SpriteRecord.prototype, 'changed');
    const listed = vi.spyOn(DrawingOrder.prototype, 'spritesIn');
    for (let i = 2; i < sprites.length; i++) sprites[i].putBehindSprite(sprites[target === 'one sprite' ? 1 : i - 1]);
    const [touches, listings] = [touched.mock.calls.length, listed.mock.calls.length];
    vi.restoreAllMocks();
    expect(listings).toBe(1);
    expect(touches).toBeLessThan(10 * sprites.length);
    const moved = target === 'one sprite' ? names.slice(2) : names.slice(2).reverse();
    expect(stacked(world, names)).toEqual(['n0', ...moved, 'n1']);
  });
});

describe('a sorted layer', () => {
  it.each([
    [0.5, 0, 0],
    [1, 0, 50],
    [0, 0, -50],
    [1, Math.PI, -50],
  ])('measures a sort point from the centre, with the anchor at %f and a turn of %f', (anchorY, rotation, y) => {
    const frames = { tree: { frame: { x: 0, y: 0, w: 40, h: 100 }, anchor: { x: 0.5, y: anchorY } } };
    const world = createWorld({ sheets: { art: { frames, meta: { image: 'a.png', size: { w: 40, h: 100 } } } } });
    world.setLayer(1, { sorting: 'bottomToTop' });
    world.add(new SceneObject({ name: 'tree', position: { x: 0, y }, rotation, sprites: [{ frame: 'tree' }] }));
    for (const [name, at] of Object.entries({ near: 1, far: -1 })) spawn(world, name).setPosition(0, at);
    expect(stacked(world, ['tree', 'near', 'far'])).toEqual(['far', 'tree', 'near']);
  });
});
