import { expect, test } from 'vitest';
import { box, collect, stage } from '../stage.ts';

function point(world, name, x, y = 0) {
  world.input(name, { screenPosition: { x, y } });
  world.step();
}

test('input is copied, and delivered at the start of the next step', () => {
  const { world } = stage();
  const keys = collect(world.event$('onKeyDown'));
  const key = { keyName: 'a' };
  world.input('onKeyDown', key);
  key.keyName = 'b';
  expect([keys, world.isKeyDown('a')]).toEqual([[], false]);
  world.step();
  expect([keys, world.isKeyDown('a')]).toEqual([[{ keyName: 'a' }], true]);
  world.input('onBlur');
  world.step();
  expect(world.isKeyDown('a')).toBe(false);
});

test('a click goes front to back until it is consumed, and else to the world', () => {
  const { world, add, log } = stage();
  const sprites = { top: { layer: 0 }, back: {}, front: {}, hidden: { visible: false } };
  for (const [name, more] of Object.entries(sprites))
    add({ name, sprites: [box(20, 20, more)] }).onClick = () => void log.push(name);
  world.event$('onClick').subscribe(() => log.push('world'));
  point(world, 'onClick', 5);
  expect(log.splice(0)).toEqual(['top', 'front', 'back', 'world']);
  world.get('front').onClick = () => true;
  point(world, 'onClick', 5);
  point(world, 'onClick', 50);
  expect(log).toEqual(['top', 'world']);
});

test('hits follow the camera and the turn of a sprite', () => {
  const { world, add } = stage();
  const object = add({ position: { x: 100, y: 0 }, rotation: Math.PI / 4, sprites: [box(100, 4)] });
  const hits = collect(object.event$('onMouseDown'));
  world.camera.setPosition({ x: 100, y: 0, z: 2 });
  point(world, 'onMouseDown', 10, -10);
  point(world, 'onMouseDown', 10, 10);
  expect(hits).toMatchObject([{ position: { x: 20, y: 20 }, spriteIndex: 0, topLayer: 1 }]);
  expect([world.isMouseDown(), world.getMousePosition()]).toEqual([true, { x: 10, y: 10 }]);
});

test('crossing an edge sends onMouseIn and onMouseOut once each', () => {
  const { world, add, note, log } = stage();
  Object.assign(add({ sprites: [box()] }), { onMouseIn: () => note('in'), onMouseOut: () => note('out') });
  for (const x of [50, 5, 6, 50, 60]) point(world, 'onMouseMove', x);
  expect(log).toEqual(['2 in', '4 out']);
});

test('on a resize, aligned objects keep their distance from the edges', () => {
  const { world, add } = stage();
  const object = add({ alignment: { x: 'left', y: 'bottom' } });
  world.input('onResize', { width: 1000, height: 700 });
  world.step();
  expect([object.getPosition(), world.size]).toEqual([
    { x: -100, y: 50 },
    { x: 1000, y: 700 },
  ]);
});

test('faulty input is refused at the call', () => {
  expect(() => stage().world.input('onClick', {})).toThrow('screenPosition');
  expect(() => stage().world.input('onResize', { width: 0, height: 1 })).toThrow('width');
});
