import { Path, SceneObject } from 'flowstage';
import { expect, test } from 'vitest';
import { box, collect, stage } from '../stage.ts';

const at = (x, y = 0) => ({ position: { x, y } });

test('followers see new, changed and removed nodes at their next step', () => {
  const { world, add } = stage();
  const path = new Path([at(0), at(60)]);
  const object = add();
  const ends = collect(object.event$('onPathEnd'));
  object.setPath(path);
  world.step(29);
  path.getNodeRef(1).position.x = 120;
  path.addNode(at(0));
  world.step();
  expect(object.getPosition().x).toBe(60);
  world.step(45);
  expect(object.getPosition().x).toBe(90);
  path.removeNode(2);
  world.step();
  expect([object.getPosition().x, ends.length]).toEqual([120, 1]);
});

test('a path can be a queue, with nodes added ahead and removed behind', () => {
  const { world, add } = stage();
  const path = new Path([at(0), at(60), at(120)]);
  const object = add();
  const reached = [];
  object.setPath(path);
  object.onPathNode = ({ nodeIndex }) => {
    reached.push(path.getNode(nodeIndex).position.x);
    path.addNode(at(reached.at(-1) + 120));
    path.removeNode(0);
  };
  world.step(210);
  expect([reached, object.getPosition().x]).toEqual([[60, 120, 180], 210]);
});

test('a path that gains positions takes over from a move', () => {
  const { world, add, watch, log } = stage();
  const path = new Path([{ opacity: 0 }, { opacity: 1 }]);
  const object = add();
  object.setPath(path);
  watch(object.moveTo$(0, 500, 60));
  world.step(29);
  path.setNodes([at(0), at(60)]);
  world.step();
  expect([object.getPosition(), object.isMoving(), log]).toEqual([{ x: 30, y: 0 }, true, ['30 replaced']]);
});

test('setFromSceneObject takes only what the next node sets, at any depth', () => {
  const object = new SceneObject({ ...at(7), rotation: 1, sprites: [box(4)], properties: { tone: { r: 9, g: 9 } } });
  const next = { ...at(1), size: { x: 1, y: 1 }, properties: { tone: { r: 1 } } };
  const path = new Path([{ duration: 2, properties: { tone: { r: 0, g: 0 } } }, next]);
  path.setFromSceneObject(object);
  expect(path.getNode()).toEqual({ ...at(7), duration: 2, size: { x: 4, y: 4 }, properties: { tone: { r: 9, g: 0 } } });
});

test('a tween sets nested fields that the object lacks', () => {
  const { world, add } = stage();
  const object = add({ properties: { tone: { r: 0, b: 5 } } });
  object.tween({ properties: { tone: { r: 10, g: 3 } } }, 1000);
  world.step(30);
  expect(object.tone).toEqual({ r: 5, g: 3, b: 5 });
});

test('evaluate keeps to the ends of the path, and a turn carries on from the angle that it sets', () => {
  const { world, add } = stage();
  const path = new Path([1, 2, 3].map((n) => ({ ...at(n), rotation: n })));
  const object = add();
  object.setAngularVelocity(1);
  const seen = [-5, 1.5, 99].map((time) => [path.evaluate(object, time), object.getPosition().x]);
  expect(seen.join(' ')).toBe('0,1 1,2.5 2,3');
  world.step(60);
  expect(object.getRotation()).toBe(4);
});

test('a path refuses a node that contains itself, and anything but an object to act on', () => {
  const properties = {};
  properties.self = properties;
  expect(() => new Path([{ properties }])).toThrow('nodes[0].properties.self contains itself');
  expect(() => new Path([at(0)]).evaluate('guard', 0)).toThrow('evaluate: sceneObject must be a SceneObject');
});

test('debugDraw has a dot for each node and a line for each segment, and follows edits', () => {
  const { world } = stage();
  const path = world.add(new Path([at(0), at(0, 40), { opacity: 1 }]));
  expect(path.getDebugDrawObject()).toBeNull();
  const drawing = path.debugDraw();
  expect(path.getDebugDrawObject()).toBe(drawing);
  expect([drawing.getSpriteCount(), drawing.getSprite().getLayerId()]).toEqual([3, 1]);
  expect(drawing.getSpriteOffset('segment0')).toEqual({ x: 0, y: 20, angle: Math.PI / 2 });
  path.setNode(2, at(30, 80));
  expect(drawing.getSprite('segment1').getSize().x).toBe(50);
  path.getNodeRef().position.x = 9;
  world.step();
  expect(drawing.getSprite('node0').getPosition().x).toBe(9);
  expect(path.debugDraw(true, 7).getSprite().getLayerId()).toBe(7);
  expect([path.debugDraw(false), path.getDebugDrawObject(), world.objects()]).toEqual([null, null, []]);
});

test('the drawing of a path is in the scene whenever the path is', () => {
  const { world } = stage();
  const path = new Path([at(0), at(9)]);
  const drawing = path.debugDraw();
  const seen = [() => {}, () => world.add(path), () => world.remove(path), () => world.add(path), () => world.clear()];
  const inScene = seen.map((change) => {
    change();
    return drawing.isInScene();
  });
  expect(inScene).toEqual([false, true, false, true, false]);
  expect(path.clone().getDebugDrawObject()).toBeNull();
});
