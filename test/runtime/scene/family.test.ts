import { SceneObject } from 'flowstage';
import { parseFlow } from 'flowstage/flows';
import { expect, test } from 'vitest';
import { reopen } from '../save/reopen.ts';
import { box, collect, stage } from '../stage.ts';

const near = (x, y) => ({ x: expect.closeTo(x), y: expect.closeTo(y) });
const TANK = {
  name: 'tank',
  position: { x: 100, y: 0 },
  sprites: [box()],
  state: { hp: 3 },
  children: [{ name: 'turret', position: { x: 10, y: 0 }, sprites: [box()], children: [{ position: { x: 5, y: 0 } }] }],
};

function loaded(sceneObjects) {
  const scene = stage();
  scene.world.load({ scene: 1, sceneObjects });
  const [tank, turret] = ['tank', 'turret'].map((name) => scene.world.get(name));
  return { ...scene, tank, turret, tip: turret.getChildren()[0] };
}

test('children follow at once by hand, and in each step', () => {
  const { world, tank, turret, tip } = loaded([TANK]);
  const places = collect(tip.position$);
  tank.setRotation(Math.PI / 2);
  expect([tip.getPosition(), tip.getRotation()]).toEqual([near(100, 15), Math.PI / 2]);
  turret.setRotation(0);
  tank.moveTo(160, 0, 60);
  world.step(60);
  expect([turret.getPosition(), tip.getPosition(), places.length]).toEqual([near(160, 10), near(165, 10), 63]);
});

test('a parent may be named, and come later in the scene', () => {
  const { tank, turret } = loaded([
    { name: 'turret', parent: 'tank', position: { x: 0, y: 7 } },
    { ...TANK, children: [] },
  ]);
  expect([turret.getParent() === tank, turret.getPosition()]).toEqual([true, { x: 100, y: 7 }]);
});

test("a child's own turn ends on its angle while the parent spins, and a velocity adds to the parent's", () => {
  const { world, tank, turret, tip } = loaded([TANK]);
  tank.setAngularVelocity(1);
  turret.face(1, 6);
  world.step(10);
  expect(turret.getRotation()).toBeCloseTo(1);
  world.step(60);
  expect(turret.getRotation()).toBeCloseTo(2);
  tank.setAngularVelocity(0);
  const { x, y } = tip.getPosition();
  tank.setVelocity(60, 0);
  tip.setVelocity(0, 60);
  world.step(10);
  expect(tip.getPosition()).toEqual(near(x + 10, y + 10));
});

test('a child hides with its parent, keeps its own visibility, and then takes no clicks', () => {
  const { world, add } = stage();
  const menu = add({ visible: false, children: [{ sprites: [box()] }, { sprites: [box()], visible: false }] });
  const shown = () => menu.getChildren().map((child) => child.isVisible());
  const clicks = collect(menu.getChildren()[0].event$('onMouseDown'));
  world.input('onMouseDown', { screenPosition: { x: 0, y: 0 } });
  world.step();
  expect([shown(), clicks]).toEqual([[false, false], []]);
  menu.setVisible(true);
  expect(shown()).toEqual([true, false]);
});

test('children go and come back with their parent, and one that goes alone leaves it', () => {
  const { world, tank, turret, tip } = loaded([TANK]);
  const farewells = collect(tip.event$('onRemoveFromScene'));
  world.remove(tank);
  expect([world.objects(), farewells.length]).toEqual([[], 1]);
  world.add(tank);
  world.clear();
  world.add(tank);
  expect(world.objects()).toHaveLength(3);
  world.remove(turret);
  expect([world.objects().length, tank.getChildren(), turret.getParent()]).toEqual([1, [], null]);
});

test("a template's children are templates, and each copy has its own, which charts find", () => {
  const flowChart = parseFlow(`flowchart LR\n a["self.parent.state.hp -= 1"]`);
  const aims = parseFlow(`flowchart LR\n a["setPosition(0, 9, child('turret'))"]`);
  const { world, tank, turret, errors } = loaded([
    { ...TANK, isTemplate: true, flowChart: aims, children: [{ ...TANK.children[0], flowChart }] },
  ]);
  const copy = world.spawn('tank', { x: 0, rotation: Math.PI });
  const [own] = copy.getChildren();
  expect([errors, turret.isTemplate(), tank.state.hp, copy.state.hp]).toEqual([[], true, 3, 2]);
  expect([own.getName(), own.getChildren()[0].getPosition()]).toEqual(['turret#5', near(-5, 9)]);
});

test('a family is saved, rewound, serialized and patched', () => {
  const { world, tank, tip } = loaded([TANK]);
  tank.setAngularVelocity(2);
  world.step(7);
  const [checkpoint, later] = [world.checkpoint(), reopen(world).world];
  const data = JSON.parse(tank.serialize(true));
  expect(stage().add(data).getChildren()[0].getChildren()[0].getPosition()).toEqual(tip.getPosition());
  const patched = loaded([{ ...TANK, children: [...TANK.children, { name: 'flag', position: { x: 0, y: 0 } }] }]).world;
  patched.restore(world.snapshot());
  expect(patched.get('flag').getParent().getName()).toBe('tank');

  world.step(9);
  const wanted = world.snapshot().objects;
  world.remove(tank);
  world.rewind(checkpoint);
  for (const each of [world, later]) {
    each.step(9);
    expect(each.snapshot().objects).toEqual(wanted);
  }
});

test('mistakes are refused, with their place', () => {
  const { world, tank, tip } = loaded([TANK]);
  expect(() => tank.setParent(tip)).toThrow('cannot be its own parent');
  expect(() => tip.setParent(stage().add())).toThrow('is in another world');
  expect(() => world.add(new SceneObject({ children: [{ name: 'turret' }] }))).toThrow(
    'already has an object named "turret"',
  );
  expect(world.objects()).toHaveLength(3);
  expect(() => loaded([{ parent: 'tnak' }, TANK])).toThrow('did you mean tank?');
  expect(() => loaded([{ children: [{ postion: {} }] }])).toThrow('did you mean position?');
  const save = world.snapshot();
  save.objects[2].family.children = [0];
  expect(() => world.restore(save)).toThrow('has two parents, or is its own');
});
