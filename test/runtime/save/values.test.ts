import { Flipbook, Path, SceneObject, Sprite, TextSprite } from 'flowstage';
import { expect, test } from 'vitest';
import { box, clip, stage } from '../stage.ts';
import { reopen } from './reopen.ts';

function throughSave(value) {
  const { world, add } = stage();
  add({ name: 'a' }).held = value;
  const after = reopen(world);
  expect(after.save.unsaved).toEqual([]);
  expect(after.world.snapshot()).toEqual(after.save);
  return after.world.get('a').held;
}

test.each([
  ['undefined', [undefined, { gap: undefined }]],
  ['odd numbers', [NaN, -0, Infinity, -Infinity, 5e-324, 2n ** 70n]],
  [
    'a Map',
    new Map<unknown, unknown>([
      [{ key: 1 }, new Set([1, 'a', NaN])],
      [undefined, null],
    ]),
  ],
  ['typed arrays', [Float32Array.of(0.1, -0, NaN), Uint8Array.of(255)]],
  ['keys that look like tags', [{ $: 'object', index: 0 }, { $: 'plain', fields: { $: 1 } }, { $: undefined }]],
  ['awkward text', ['\ud800', '\0', '']],
])('a field keeps %s', (_title, value) => {
  expect(throughSave(value)).toStrictEqual(value);
});

test('a key named __proto__ stays a key', () => {
  const held = throughSave(JSON.parse('{ "__proto__": { "x": 1 }, "$": 2 }'));
  expect([Object.keys(held), held.x, Object.getPrototypeOf(held)]).toEqual([
    ['__proto__', '$'],
    undefined,
    Object.prototype,
  ]);
});

test('cycles are closed again', () => {
  const ring = { list: [], map: new Map() };
  ring.list.push(ring, ring.list);
  ring.map.set(ring, ring.map);
  const held = throughSave(ring);
  expect([held.list[0] === held, held.list[1] === held.list, held.map.get(held) === held.map]).toEqual([
    true,
    true,
    true,
  ]);
});

test('a list that objects and timers share is still one list, and not the old one', () => {
  class Adder {
    tick(list) {
      list.push(list.length);
    }
  }
  const { world, add } = stage();
  const list = [];
  add({ name: 'a' }).list = list;
  for (const name of ['b', 'c']) add({ name, behaviors: [Adder] }).schedule(10, 'tick', list);
  const after = reopen(world, { behaviors: [Adder] }).world;
  after.step();
  expect([after.get('a').list, list]).toEqual([[0, 1], []]);
});

test('references lead to the restored things, in the scene or out of it', () => {
  class Brain {}
  const { world, add } = stage();
  const a = add({ name: 'a', sprites: [box(5, 5, { animations: { run: clip(2, 5) } })], behaviors: [Brain] });
  const gone = add({ name: 'gone', state: { hp: 2 } });
  world.remove(gone);
  const path = world.add(new Path([{ properties: { by: a } }], 'way'));
  path.owner = a;
  const run = a.getSprite().getAnimation('run');
  a.inside = [a, a.getSprite(), run, a.getBehavior(), path, world, world.camera];
  a.outside = {
    gone,
    fresh: new SceneObject(),
    sprite: new Sprite(),
    text: new TextSprite('hi'),
    path: new Path([], 'far'),
  };
  a.book = new Flipbook(run);
  world.update((draft) => Object.assign(draft, { hero: a, gone }) && undefined);

  const { world: after, save } = reopen(world, { behaviors: [Brain] });
  const b = after.get('a');
  const way = after.getPath('way');
  const wanted = [b, b.getSprite(), b.getSprite().getAnimation('run'), b.getBehavior(), way, after, after.camera];
  for (const [index, thing] of wanted.entries()) expect(b.inside[index]).toBe(thing);
  for (const found of [after.state.hero, way.owner, way.getNodeRef().properties.by]) expect(found).toBe(b);
  expect(b.book.animation).toBe(wanted[2]);
  expect(after.state.gone).toBe(b.outside.gone);
  expect([b.outside.text.getText(), b.outside.path.isInScene(), save.unsaved]).toEqual(['hi', false, []]);
  expect(after.objects().length).toBe(1);
  expect(after.add(b.outside.gone).state).toEqual({ hp: 2 });
});

test('restored state is frozen', () => {
  const { world, add } = stage({ state: { deep: [1] } });
  add({ name: 'a', state: { deep: [1] } });
  const after = reopen(world).world;
  expect([after.state.deep, after.get('a').state.deep].map(Object.isFrozen)).toEqual([true, true]);
});

test('a drawn image and a text sprite come back', () => {
  const { world, add } = stage();
  add({ sprites: [box(6, 6, { image: 'procedural_circle', tint: 'red' })] }).drawToImage('stamp');
  const text = new TextSprite('one two three', '20px serif', 'red');
  add({ name: 'sign' }).addSprite(text);
  text.setMaxWidth(50);
  text.setFixedSize();
  text.setText('x');
  const after = reopen(world).world;
  expect(after.getImage('stamp')).toEqual(world.getImage('stamp'));
  const sprite = after.get('sign').getSprite();
  expect([sprite.serialize(), sprite.getSize()]).toEqual([text.serialize(), text.getSize()]);
});

test('a sprite that was waiting for its image takes the size that the world has learnt since', () => {
  const { world, add } = stage();
  add({ name: 'a', sprites: [{ image: 'late.png' }] });
  const after = reopen(world, { images: { 'late.png': { width: 7, height: 9 } } }).world;
  expect(after.get('a').getSprite().getSize()).toEqual({ x: 7, y: 9 });
});
