import { Path, SceneObject, Sprite, TextSprite } from 'flowstage';
import { expect, test } from 'vitest';
import { box, clip, collect, stage } from '../stage.ts';

const data = () => ({
  name: 'guard',
  position: { x: 3, y: 4 },
  rotation: 1,
  state: { hp: 3 },
  clock: 'game',
  sprites: [box(8, 9, { image: 'a.png', animations: { walk: clip(4, 10) } }), { type: 'TextSprite', text: 'Hi' }],
  spriteOffsets: [{ x: 1 }, { y: -9 }],
  flowChart: { flow: 1, nodes: { a: { do: 'moveBy', with: { x: 5, y: 0, speed: 60 } } } },
  properties: { bag: ['key'] },
});

test('objects and paths are found by name, and a name is used once', () => {
  const { world, add } = stage();
  const [object, path] = [add({ name: 'a' }), world.add(new Path([], 'p'))];
  expect(() => add({ name: 'a' })).toThrow('"a"');
  expect(() => stage().world.add(object)).toThrow('already');
  object.setName('b');
  expect([world.get('a'), world.get('b'), world.getPath('p')]).toEqual([undefined, object, path]);
  world.clear();
  expect([world.objects(), world.getPath('p'), object.isInScene()]).toEqual([[], undefined, false]);
});

test('an object survives a round trip through JSON', () => {
  const text = new SceneObject(data()).serialize(true);
  expect(new SceneObject(JSON.parse(text)).serialize()).toEqual(JSON.parse(text));
  expect(JSON.parse(text)).toMatchObject({ ...data(), spriteOffsets: [{ x: 1 }, { y: -9 }] });
});

test('a template is hidden and inert, and its clones are alive and share nothing that changes', () => {
  const { world, add } = stage();
  const template = add({ ...data(), isTemplate: true });
  const events = collect(template.event$('x'));
  const clone = world.add(template.clone(10, 0));
  clone.bag.push('coin');
  clone.getSprite().setSize(1, 1);
  world.emit('x');
  world.step(9);
  expect([
    template.isVisible(),
    template.getPosition().x,
    template.bag,
    template.getSprite().getSize().x,
    events,
  ]).toEqual([false, 3, ['key'], 8, []]);
  expect([clone.isVisible(), clone.getPosition().x, clone.getName(), clone.isTemplate()]).toEqual([
    true,
    15,
    '',
    false,
  ]);
});

test('source text in data runs only where it is allowed', () => {
  const scripted = () => ({ functions: { twice: 'function (n) { return n * 2; }' } });
  expect(() => stage().add(scripted())).toThrow('allowCode');
  expect(stage({ allowCode: true }).add(scripted()).twice(2)).toBe(4);
});

test('a move carries on from where its object is put', () => {
  const { world, add, watch, log } = stage();
  const object = add();
  watch(object.moveTo$(60, 0, 60));
  world.step(10);
  object.setPosition(60, 30);
  world.step(60);
  expect([log, object.getPosition()]).toEqual([['40 done'], { x: 60, y: 0 }]);
});

const follow = { do: 'moveTo', with: { x: '=event', y: 0, speed: 60 } };

test.each([
  ['moveTo', (object) => object.event$('aim').subscribe((x) => object.moveTo(x, 0, 60))],
  ['setVelocity', (object) => object.event$('aim').subscribe((x) => object.setVelocity(60, x))],
  [
    'a tween',
    (object) =>
      object.event$('aim').subscribe(() => object.tween({ position: { x: object.getPosition().x + 61, y: 0 } }, 1000)),
  ],
  [
    'a chart',
    (object) => object.setFlowChart({ flow: 1, nodes: { a: { do: 'idle' }, follow }, on: { aim: 'follow' } }),
  ],
])('an object that input steers at every step, by %s, still moves', (_how, steer) => {
  const { world, add } = stage();
  const object = add();
  steer(object);
  for (let step = 1; step <= 30; step++) {
    world.input('aim', 100 + step);
    world.step();
  }
  expect(object.getPosition().x).toBeGreaterThanOrEqual(28);
});

test('a sprite turns about its object, and takes its size from its image', () => {
  const { world } = stage({ images: { 'a.png': { width: 64, height: 16 } } });
  const object = new SceneObject(null, null, 10, 10);
  const sprite = new Sprite('a.png');
  object.addSprite(sprite, { x: 5 });
  world.add(object).setRotation(Math.PI / 2);
  expect(sprite.getPosition()).toEqual({ x: expect.closeTo(10), y: expect.closeTo(15) });
  expect([sprite.getSize(), sprite.boundingBox.maxY]).toEqual([{ x: 64, y: 16 }, expect.closeTo(47)]);
});

test('text breaks at spaces, by the letter widths that the host reports', () => {
  const { world, add } = stage();
  const text = new TextSprite('aa aa aa\nb', '10px Test');
  add({ sprites: [text] });
  text.setMaxWidth(50);
  expect(text.getNumLines()).toBe(2);
  world.input('flowstage:font', { font: '10px Test', lineHeight: 12, ascent: 9, widths: { a: 10, ' ': 5 } });
  world.step();
  expect([text.getNumLines(), text.getLine(0), text.getLineWidth(0)]).toEqual([3, 'aa aa', 45]);
});

test('the same seed gives the same run, in worlds that share a process', () => {
  const scenes = [5, 5, 6].map((seed) => stage({ seed }));
  for (const { world, add, note } of scenes)
    add()
      .interval$(50, 30)
      .subscribe(() => note(world.random()));
  for (let step = 0; step < 100; step++) for (const { world } of scenes) world.step();
  expect(scenes[1].log).toEqual(scenes[0].log);
  expect(scenes[2].log).not.toEqual(scenes[0].log);
});
