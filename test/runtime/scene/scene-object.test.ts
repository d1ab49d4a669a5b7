import { Path, SceneObject, Sprite } from 'flowstage';
import { expect, test } from 'vitest';
import { box, clip, stage } from '../stage.ts';

const line = (name) => new Path([{ position: { x: 0, y: 0 } }, { position: { x: 60, y: 0 } }], name);

test('the constructor takes sprites, behaviours, a position and a name, each of which may be null', () => {
  class Guard {}
  const object = new SceneObject(new Sprite(), Guard, 3, 4, 'guard');
  expect([object.getSpriteCount(), object.getPosition(), object.getName()]).toEqual([1, { x: 3, y: 4 }, 'guard']);
  expect(object.getBehavior('Guard').owner).toBe(object);
  expect(new SceneObject(null, null, null, null, null).serialize()).toEqual(new SceneObject().serialize());
});

test('sprites are found by index and name, and keep their offsets as the list changes', () => {
  const object = new SceneObject({ sprites: [box(2, 2, { name: 'a' })], spriteOffsets: [{ x: 1 }] });
  const sprite = new Sprite({ name: 'b', visible: false });
  expect(object.addSprite(sprite, { angle: 2 }, 9)).toBe(1);
  expect([object.isVisible(), object.isVisible(true)]).toEqual([true, false]);
  expect(object.getSpriteOffset('a')).toEqual({ x: 1, y: 0, angle: 0 });
  object.removeSpriteByIndex(0);
  expect([object.getSpriteIndex(sprite), object.getSpriteOffset()]).toEqual([0, { x: 0, y: 0, angle: 2 }]);
});

test('toGrid puts clones beside the object, by column and then row', () => {
  const { world, add } = stage();
  const first = add({ position: { x: 5, y: 5 }, sprites: [box(20, 10)] });
  const grid = first.toGrid(3, 2, 1, 2);
  expect(grid[0][0]).toBe(first);
  expect(grid[2][1].getPosition()).toEqual({ x: 47, y: 17 });
  expect(world.objects()).toHaveLength(6);
});

test('an aligned object keeps its distance from the edges when the screen is resized', () => {
  const { world, add } = stage({ size: { x: 200, y: 100 } });
  const [corner, free] = [add({ alignment: { x: 'left', y: 'bottom' } }), add()];
  world.input('onResize', { width: 300, height: 140 });
  world.step();
  expect(corner.getPosition()).toEqual({ x: -50, y: 20 });
  expect(free.getPosition()).toEqual({ x: 0, y: 0 });
});

test('getSpriteAtPosition finds the frontmost sprite, and isOnScreen follows the object', () => {
  const { add } = stage({ size: { x: 200, y: 100 } });
  const object = add({ sprites: [box(10, 10, { layer: 2 }), box(40, 40, { layer: 3 })] });
  expect(object.getSpriteAtPosition({ x: 0, y: 0 })).toEqual({ isPresent: true, topLayer: 2, spriteIndex: 0 });
  expect(object.getSpriteAtPosition({ x: 15, y: 0 })).toEqual({ isPresent: true, topLayer: 3, spriteIndex: 1 });
  expect(object.getSpriteAtPosition({ x: 25, y: 0 }).isPresent).toBe(false);
  expect(object.isOnScreen()).toBe(true);
  object.setPosition(121, 0);
  expect(object.isOnScreen()).toBe(false);
});

test('the functions script gives another object the same functions, methods included', () => {
  const object = new SceneObject();
  object.importFunctions({ one: 'function () { return 1; };', two: 'two() { return 2; }', three: '() => 3 // 3' });
  const other = {};
  new Function(object.getFunctionsScript()).call(other);
  expect([other.one(), other.two(), other.three()]).toEqual([1, 2, 3]);
});

test('serialize writes text, leaves out what it is told to, and has functions only on request', () => {
  const object = new SceneObject({ properties: { a: 1, ab: 2 }, functions: { f: '() => 1' } }, { allowCode: true });
  object.bound = object.getName.bind(object);
  expect(object.serialize().functions).toBeUndefined();
  const { properties, functions } = JSON.parse(object.serialize(true, ['ab', 'bound'], true));
  expect([properties, functions]).toEqual([{ a: 1 }, { f: '() => 1' }]);
  expect(() => object.serialize(false, null, true)).toThrow(/"bound".*has no source/);
  expect(() => object.serialize(false, 'ab')).toThrow('propertiesToExclude must be a list');
});

test('serialize names a path only if the scene has it', () => {
  const { world, add } = stage();
  const object = add();
  object.setPath(line('loose'));
  expect(object.serialize().path).toBe('');
  object.setPath(world.add(line('known')), true);
  expect(object.serialize().path).toBe('known');
});

test('addToScene adds nothing by itself, and its params go with one load only', () => {
  const { world } = stage();
  const data = { name: 'a', addToScene: { autoListen: false, params: { level: 2 } } };
  expect(new SceneObject(data).isInScene()).toBe(false);
  world.load({ scene: 1, sceneObjects: [data] });
  const object = world.get('a');
  expect(object.serialize().addToScene).toEqual(data.addToScene);
  expect(object.clone().isInScene()).toBe(false);
  expect(world.add(object.clone()).serialize().addToScene.params).toBeNull();
  world.remove(object);
  expect(world.add(object).serialize().addToScene.params).toBeNull();
});

test('a clone follows the path of its template, but not one that its original is part of the way along', () => {
  const { world, add } = stage();
  world.add(line('line'));
  const [byData, byCall, walker] = [add({ isTemplate: true, path: 'line' }), add({ isTemplate: true }), add()];
  byCall.setPath('line', false, 2);
  walker.setPath('line');
  const clones = [byData, byCall, walker].map((object) => world.add(object.clone()));
  world.step(15);
  expect(clones.map((clone) => clone.getPosition().x)).toEqual([15, 30, 0]);
});

test("fields that hold an object's own parts hold the clone's parts in a clone", () => {
  class Arm {}
  class Leg {}
  const object = new SceneObject({ sprites: [{ animations: { run: clip(2, 1) } }], behaviors: [Arm, Leg] });
  const partsOf = (o) => [o, o.getSprite(), o.getSprite().getAnimation('run'), ...o.getBehaviors()];
  for (const part of partsOf(object)) part.parts = partsOf(object);
  const parts = partsOf(object.clone());
  for (const part of parts) expect(part.parts.map((held) => parts.indexOf(held))).toEqual([0, 1, 2, 3, 4]);
});

test('behaviours are found and removed by name and by index', () => {
  class Arm {}
  class Leg {}
  const object = new SceneObject(null, [Arm, Leg]);
  const second = object.addBehavior(Arm);
  expect([object.getBehavior(), object.getBehaviorByIndex(1)]).toStrictEqual([expect.any(Arm), expect.any(Leg)]);
  expect([object.removeBehavior('Arm'), object.removeBehavior('Wing')]).toEqual([true, false]);
  object.removeBehaviorByIndex(0);
  expect(object.getBehaviors().map((behavior) => behavior === second)).toEqual([true]);
});

test('schedule calls once with its data, unless it is unscheduled or its object is removed', () => {
  const { world, add, log, note } = stage();
  const objects = ['kept', 'unscheduled', 'removed'].map((name) => {
    const object = Object.assign(add(), { ring: note });
    object.schedule(100, 'ring', name);
    return object;
  });
  objects[1].unschedule('ring');
  world.remove(objects[2]);
  world.add(objects[2]);
  world.step(20);
  expect(log).toEqual(['6 kept']);
});

test('a variance spreads the ticks of an interval to both sides, and no further than it says', () => {
  const { world, add } = stage({ stepsPerSecond: 1000 });
  const times = [0];
  Object.assign(add(), { tick: () => times.push(world.stepCount) }).interval(100, 'tick', null, 30);
  world.step(10_000);
  const gaps = times.slice(1).map((time, index) => time - times[index]);
  expect(Math.min(...gaps)).toSatisfy((gap) => gap >= 70 && gap < 80);
  expect(Math.max(...gaps)).toSatisfy((gap) => gap > 120 && gap <= 130);
});

test('a chart starts at once in a scene, again at each add, and stops waiting on removal', () => {
  const { world, add } = stage();
  const object = add();
  const chart = { flow: 1, nodes: { rest: { do: 'wait', with: { ms: 100 } } } };
  object.setFlowChart(chart);
  expect([object.getFlowChart(), object.getFlowStatus().active]).toEqual([chart, ['rest']]);
  world.remove(object);
  expect(object.getFlowStatus().running).toBe(false);
  expect(world.add(object).getFlowStatus().active).toEqual(['rest']);
});

test('a fade runs on the clock, even off the screen', () => {
  const { world, add } = stage();
  const object = add({ position: { x: 1e6, y: 0 }, sprites: [box()] });
  object.fadeOut(1);
  world.step(45);
  expect(object.getSprite().getOpacity()).toBe(0.25);
  world.step(15);
  expect(object.isVisible()).toBe(false);
});
