import { defineFunction, TextSprite } from 'flowstage';
import { expect, test, vi } from 'vitest';
import { Binder } from '../../../runtime/features/bindings/binder.ts';
import { reopen } from '../save/reopen.ts';
import { box, stage } from '../stage.ts';

const label = (text) => ({ name: 'label', sprites: [{ type: 'TextSprite', bind: { text } }] });
const shown = (world) => world.get('label').getSprite().getText();
const set = (holder, fields) => holder.update((draft) => void Object.assign(draft, fields));

test('every part follows its expression', () => {
  const { world, add } = stage({ state: { score: 0 } });
  const bind = {
    width: '=self.state.hp * 10',
    tint: "=self.state.hp < 2 ? 'red' : ''",
    opacity: '=self.state.hp',
    visible: '=world.score',
  };
  const bar = add({
    state: { hp: 3 },
    sprites: [box(1, 4, { bind }), box(1, 1, { bind: { size: '={ x: world.score, y: 2 }' } })],
  });
  add(label("='点 ' + world.score"));
  const sprite = bar.getSprite();
  expect([shown(world), sprite.getSize(), sprite.isVisible()]).toEqual(['点 0', { x: 30, y: 4 }, false]);
  set(bar, { hp: 0.5 });
  set(world, { score: 7 });
  expect([shown(world), sprite.getSize().x, sprite.getTint(), sprite.getOpacity(), sprite.isVisible()]).toEqual([
    '点 7',
    5,
    'red',
    0.5,
    true,
  ]);
  expect(bar.getSprite(1).getSize()).toEqual({ x: 7, y: 2 });
});

test('it is not worked out while nothing that it reads changes', () => {
  const { world, add } = stage({ state: { score: 0, other: 0 } });
  const [hero, bystander] = [add({ name: 'hero', state: { hp: 1 } }), add()];
  add(label('=world.score + objects.hero.state.hp'));
  const evaluations = vi.spyOn(Binder.prototype, 'formulaOf');
  hero.setVelocity(5, 0);
  for (let other = 1; other < 9; other++) {
    for (const holder of [world, bystander]) set(holder, { other });
    world.step();
  }
  expect(evaluations).toHaveBeenCalledTimes(0);
  set(hero, { hp: 4 });
  expect([evaluations.mock.calls.length, shown(world)]).toEqual([1, '4']);
  evaluations.mockRestore();
});

test.each([
  ['=objects.hero.x', '2'],
  ["=count('foe')", '1'],
  ['=round(time)', '33'],
  ['=twice()', '4'],
])('%s is worked out at every step', (source, wanted) => {
  const twice = defineFunction({ name: 'twice', run: (_, { world }) => world.stepCount * 2 });
  const { world, add } = stage({ functions: [twice] });
  const hero = add({ name: 'hero' });
  add(label(source));
  hero.setVelocity(60, 0);
  hero.addTag('foe');
  world.step(2);
  expect(shown(world)).toBe(wanted);
});

test('an error is reported once, and the binding works again when its object is back', () => {
  const { world, add, errors } = stage();
  const hero = add({ name: 'hero', state: { hp: 1 } });
  add(label('=objects.hero.state.hp'));
  world.remove(hero);
  world.step(5);
  expect([errors.length, errors[0].message, shown(world)]).toEqual([1, expect.stringContaining('bind text'), '1']);
  add({ name: 'hero', state: { hp: 9 } });
  world.step();
  expect(shown(world)).toBe('9');
});

test('it works in clones, after a save or a rewind, and on a sprite that comes later', () => {
  const { world, add } = stage({ state: { score: 1 } });
  const original = add(label('=world.score'));
  original.getSprite().setText('mine');
  const [checkpoint, later] = [world.checkpoint(), reopen(world).world];
  set(world, { score: 2 });
  world.rewind(checkpoint);
  const [copy, bare] = [world.add(original.clone()), add()];
  bare.addSprite(new TextSprite(original.getSprite().serialize()));
  for (const each of [world, later]) {
    expect(shown(each)).toBe('mine');
    set(each, { score: 3 });
    expect(shown(each)).toBe('3');
  }
  expect([copy, bare].map((each) => each.getSprite().getText())).toEqual(['3', '3']);
});

test.each([
  [label('world.score'), 'must be an expression'],
  [label('=world.score +'), 'expected'],
  [label('=random()'), 'a binding cannot use random'],
  [{ sprites: [{ bind: { text: '=1' } }] }, 'each key of bind'],
])('a mistake is refused before anything is loaded', (object, message) => {
  const { world } = stage();
  expect(() => world.load({ scene: 1, sceneObjects: [{}, object] })).toThrow(message);
  expect(world.objects()).toEqual([]);
});

test('a binding follows a name to another object', () => {
  const { world, add } = stage();
  const [old, next] = [add({ name: 'boss', state: { hp: 1 } }), add({ state: { hp: 2 } })];
  add(label('=objects.boss?.state.hp'));
  old.setName('fallen');
  next.setName('boss');
  world.step();
  expect(shown(world)).toBe('2');
});

test('a bound width leaves the height to an image that comes later', () => {
  const { world, add } = stage();
  const bar = add({ sprites: [{ image: 'bar.png', bind: { width: '=50' } }] }).getSprite();
  expect(bar.getSize().x).toBe(50);
  world.register({ images: { 'bar.png': { width: 10, height: 8 } } });
  world.step();
  expect(bar.getSize()).toEqual({ x: 50, y: 8 });
});
