import { SceneObject } from 'flowstage';
import { parseFlow } from 'flowstage/flows';
import { expect, test } from 'vitest';
import { box, stage } from '../stage.ts';

function loaded(sceneObjects) {
  const scene = stage();
  scene.world.load({ scene: 1, sceneObjects });
  return scene;
}

function patched(world, sceneObjects) {
  const later = loaded(sceneObjects);
  later.world.restore(JSON.stringify(world.snapshot()));
  expect(later.errors).toEqual([]);
  return later.world;
}

const tree = (world) =>
  world.objects().map((each) => [each.getName(), each.getParent()?.getName() ?? []].flat().join('<'));

test('a child may remove its parent as it is added', () => {
  const { world, errors } = stage();
  const parent = new SceneObject({ children: [{}, {}] });
  parent.getChildren()[0].onAddToScene = () => world.remove(parent);
  world.add(parent);
  expect([world.objects(), errors]).toEqual([[], []]);
});

test('a family with two of one name, or a child that is no object, is refused whole', () => {
  const { world, add } = stage();
  expect(() => add({ children: [{ name: 'a' }, { children: [{ name: 'a' }] }] })).toThrow('are named "a"');
  expect(() => add({ children: ['a'] })).toThrow('children must be a list of objects');
  expect(world.objects()).toEqual([]);
});

test('a child follows an extra step, and on the axis that its tween leaves free', () => {
  const { world, add } = stage();
  const parent = add({ children: [{ position: { x: 5, y: 0 } }] });
  const [child] = parent.getChildren();
  parent.setVelocity(60, 0);
  parent.step();
  expect(child.getPosition().x).toBeCloseTo(6);
  child.tween({ y: 10 }, 100);
  world.step(9);
  expect(child.getPosition()).toEqual({ x: expect.closeTo(15), y: 10 });
});

test('an aligned child of an aligned parent moves once at a resize', () => {
  const { world } = loaded([
    {
      alignment: { x: 'right', y: 'top' },
      children: [{}, { alignment: { x: 'right' } }, { alignment: { x: 'left' } }],
    },
  ]);
  world.input('onResize', { width: 1000, height: 700 });
  world.step();
  expect(world.objects().map((each) => each.getPosition())).toEqual([100, 100, 100, -100].map((x) => ({ x, y: -50 })));
});

test('a group says whether it shows, and its clone keeps a template that it holds', () => {
  const group = stage().add({ children: [{ isTemplate: true }] });
  expect([group.isVisible(), group.clone().getChildren()[0].isTemplate()]).toEqual([true, true]);
  group.setVisible(false);
  expect(group.isVisible()).toBe(false);
});

test("a serialized copy keeps its children's functions, and finds them by name", () => {
  const flowChart = parseFlow(`flowchart LR\n a["world.found = child('gun').name"]`);
  const copy = loaded([{ name: 'tank', isTemplate: true, flowChart, children: [{ name: 'gun' }] }]).world.spawn('tank');
  copy.getChildren()[0].onClick = () => true;
  expect(JSON.parse(copy.serialize(true, [], true)).children[0].functions).toHaveProperty('onClick');
  const { world, add } = stage();
  add(copy.serialize());
  expect(world.state.found).toBe('gun#4');
});

test("a patch gives a new child to a template's copies, and none to a parent that has gone", () => {
  const [mould, gone] = [{ name: 'foe', isTemplate: true }, { name: 'boss' }];
  const { world } = loaded([mould, gone, { name: 'a' }, { name: 'b' }, { name: 'c' }]);
  world.spawn('foe', { x: 50 });
  world.remove(world.get('boss'));
  const later = patched(world, [
    { ...mould, children: [{ name: 'bar', position: { x: 1, y: 0 }, children: [{ name: 'tip' }] }] },
    { ...gone, children: [{ name: 'crown', children: [{}] }] },
    ...['a', 'b', 'c'].map((name) => ({ name })),
  ]);
  expect(tree(later).slice(5)).toEqual(['bar<foe', 'bar#8<foe#6', 'tip<bar', 'tip#10<bar#8']);
  later.get('foe#6').setVelocity(60, 0);
  later.step();
  expect([later.get('tip').isTemplate(), later.get('tip#10').getPosition().x]).toEqual([true, 52]);
});

test('a patch may name a new parent that comes later, for a new object or an old one', () => {
  const later = patched(loaded([{ name: 'old' }]).world, [
    { name: 'old', parent: 'cart' },
    { name: 'new', parent: 'cart' },
    { name: 'cart', position: { x: 9, y: 0 } },
  ]);
  expect([tree(later), later.get('old').getPosition().x]).toEqual([['old<cart', 'cart', 'new<cart'], 9]);
});

test('a patch gives a sprite its anchor and scale', () => {
  const bar = (more) => [{ name: 'bar', sprites: [box(9, 9, more)] }];
  const later = patched(loaded(bar({})).world, bar({ anchor: { x: 0, y: 1 }, scale: 2 }));
  const sprite = later.get('bar').getSprite();
  expect([sprite.getAnchor(), sprite.getScale().x]).toEqual([{ x: 0, y: 1 }, 2]);
});
