import { Animation, SceneObject, Sprite, splitStrip } from 'flowstage';
import { expect, test } from 'vitest';
import { Random } from '../../../runtime/kernel/math/random.ts';
import { clip, collect, stage } from '../stage.ts';

function randomData(seed) {
  const random = new Random(seed);
  const below = (n) => Math.floor(random.next() * n);
  const count = 1 + below(5);
  const fields = {
    image: 'a.png',
    imageArea: { minX: random.next() / 2, minY: 0, maxX: 1, maxY: 0.5 },
    frames: splitStrip('b.png', 4, 4 * count).map((region) => ({ ...region, anchor: { x: 0, y: 1 } })),
    order: [below(count), below(count)],
    frameDurationsMs: Array.from({ length: count }, () => 10 + below(90)),
    speed: below(60),
    loops: 2 + below(3),
    looping: true,
    endsOnFirst: true,
    stopped: true,
    playMode: ['reverse', 'ping-pong'][below(2)],
    colorKey: '#f0f',
    events: ['loop'],
    autoResize: true,
    offset: { x: below(9), y: 1 },
    properties: { hits: { at: [below(9)] } },
  };
  return {
    name: 'a',
    numCells: { x: count, y: 1 },
    ...Object.fromEntries(Object.entries(fields).filter(() => below(2))),
  };
}

test('any animation comes back whole from its data, a clone, a sprite and a scene file', () => {
  for (let seed = 0; seed < 100; seed++) {
    const given = randomData(seed);
    const animation = new Animation(given);
    const data = JSON.parse(animation.serialize(true));
    expect(data).toMatchObject(given);
    expect(new Animation(data).serialize()).toEqual(data);
    const copy = animation.clone();
    expect(copy.serialize()).toEqual(data);
    copy.hits?.at.push(1);
    copy.setOffset({ x: 99 });
    copy.setImageArea(0, 0, 0.1, 0.1);
    expect(animation.serialize()).toEqual(data);
    const sprite = new Sprite({ animations: { a: data } }).serialize();
    const { world } = stage();
    world.load({ scene: 1, sceneObjects: [{ name: 'o', sprites: [sprite] }] });
    expect(world.get('o').getSprite().getAnimation('a').serialize()).toEqual(data);
  }
});

test('an order is played for each of its loops, and endsOnFirst brings a ping-pong home', () => {
  const { world, add } = stage();
  const a = clip(3, 60, { order: [0, 1, 2, 1], loops: 2, endsOnFirst: true, events: ['loop'] });
  const object = add({ sprites: [{ animations: { a } }] });
  const loops = collect(object.event$('onAnimationLoop'));
  const seen = collect(object.playAnimation$('a'));
  world.step(20);
  expect([seen, loops.length]).toEqual([[0, 1, 2, 1, 0, 1, 2, 1, 0], 1]);
});

test('an image area, an offset and autoResize shape the sprite', () => {
  const { add } = stage({ images: { 'a.png': { width: 80, height: 40 }, 'b.png': { width: 10, height: 10 } } });
  const imageArea = { minX: 0.5, minY: 0, maxX: 1, maxY: 0.5 };
  const a = clip(4, 10, { image: 'a.png', imageArea, autoResize: true, offset: { x: 3, y: 4 } });
  const sprite = add({ sprites: [{ image: 'b.png', size: { x: 20, y: 20 }, animations: { a } }] }).getSprite();
  sprite.playAnimation('a');
  expect(sprite.getAnimation().getFrameSize()).toEqual({ x: 10, y: 20 });
  expect([sprite.getSize(), sprite.getPosition()]).toEqual([
    { x: 20, y: 40 },
    { x: 3, y: 4 },
  ]);
});

test.each([true, false])('step advances by one step and may end the animation (in a scene: %s)', (inScene) => {
  const { world, errors } = stage();
  const object = new SceneObject({ sprites: [{ animations: { a: clip(3, 20) } }] });
  if (inScene) world.add(object);
  const ends = collect(object.event$('onAnimationEnd'));
  const animation = object.getSprite().getAnimation('a');
  animation.play();
  const frames = Array.from({ length: 10 }, () => {
    animation.step();
    return `${animation.getFrameNumber()}${'!'.repeat(ends.length)}`;
  });
  expect(frames.join(' ')).toBe('0 0 1 1 1 2 2 2 2! 2!');
  world.step(20);
  expect([ends.length, animation.isPlaying(), errors]).toEqual([1, false, []]);
});

test('steps by hand add to those of the world', () => {
  const { world, add } = stage();
  const object = add({ sprites: [{ animations: { a: clip(9, 60, { stopped: false }) } }] });
  world.step(2);
  object.getSprite().getAnimation().step();
  world.step(2);
  expect(object.getSprite().getAnimation().getFrameNumber()).toBe(5);
});
