import { FourWayWalker, Path, SteeringPath } from 'flowstage';
import { expect, test } from 'vitest';
import { clip, stage } from '../../stage.ts';

const images = { 'folk.png': { width: 384, height: 384 }, 'one.png': { width: 96, height: 192 } };

function walker(state = {}, sprite = {}) {
  const scene = stage({ images });
  const settings = { tileSize: { x: 32, y: 48 }, origin: { x: 3, y: 4 }, ...state };
  const behaviors = [{ name: 'FourWayWalker', properties: { state: settings } }];
  scene.world.load({
    scene: 1,
    sceneObjects: [{ name: 'sage', sprites: [{ image: 'folk.png', ...sprite }], behaviors }],
  });
  const object = scene.world.get('sage');
  const tileAfter = (steps, of = object) => {
    scene.world.step(steps);
    const { minX, minY } = of.getSprite().getImageArea();
    return [Math.round(minX * 12) - 3, Math.round(minY * 8) - 4];
  };
  return { ...scene, object, tileAfter };
}

test('a scene file names the walker with no script, and it walks only while it moves', () => {
  const { object, tileAfter, errors } = walker();
  expect([tileAfter(0), object.getSprite().getSize()]).toEqual([[1, 0], { x: 32, y: 48 }]);
  object.moveTo(-60, 0, 60);
  expect([1, 11, 12, 12, 12].map((steps) => tileAfter(steps).join())).toEqual(['0,1', '1,1', '2,1', '1,1', '0,1']);
  expect([tileAfter(60), errors]).toEqual([[1, 1], []]);
});

test.each([
  [0, 50, 0],
  [-50, 20, 1],
  [50, -20, 2],
  [20, -50, 3],
  [33, 33, 0],
])('at a velocity of (%d, %d) it keeps to row %d', (x, y, row) => {
  const { object, tileAfter } = walker();
  object.setVelocity(x, y);
  expect(new Set(Array.from({ length: 50 }, () => tileAfter(1)[1]))).toEqual(new Set([row]));
});

test('it turns the corners of a path', () => {
  const { object, tileAfter } = walker();
  const corners = [
    [0, 0],
    [60, 0],
    [60, -60],
  ];
  object.setPath(new Path({ nodes: corners.map(([x, y]) => ({ position: { x, y }, duration: 1 })) }));
  expect([tileAfter(30)[1], tileAfter(60)[1], tileAfter(60)]).toEqual([2, 3, [1, 3]]);
});

test('it faces the way that it is steered', () => {
  const { object, tileAfter } = walker();
  const path = new SteeringPath();
  path.addNode(0, -500, 5);
  path.attachObject(object, 60, { orient: false });
  expect(tileAfter(25)).toEqual([2, 3]);
});

test('a paused clock holds it in mid-stride, and a clone has its own progress', () => {
  const { world, object, tileAfter } = walker();
  object.setVelocity(60, 0);
  expect(tileAfter(25)).toEqual([2, 2]);
  world.clock().pause();
  expect(tileAfter(40)).toEqual([2, 2]);
  const { state } = object.clone().getBehavior('FourWayWalker');
  expect(state).toEqual(object.getBehavior('FourWayWalker').state);
  expect(state).not.toBe(object.getBehavior('FourWayWalker').state);
});

test('with no settings, the image is one character of three by four tiles', () => {
  const object = stage({ images }).add({ sprites: [{ image: 'one.png' }], behaviors: [FourWayWalker] });
  expect(object.getSprite().getSize()).toEqual({ x: 32, y: 48 });
  expect(object.getSprite().getImageArea()).toEqual({ minX: 1 / 3, minY: 0, maxX: 2 / 3, maxY: 0.25 });
});

test('an image whose size comes late is cut when it does', () => {
  const { world, object, tileAfter } = walker({}, { image: 'late.png' });
  world.step(2);
  world.register({ images: { 'late.png': images['folk.png'] } });
  expect([tileAfter(1), object.getSprite().getSize()]).toEqual([[1, 0], { x: 32, y: 48 }]);
});

test('an animation that plays on its sprite comes first', () => {
  const { world, object } = walker({}, { animations: { bow: clip(2, 10) } });
  object.playAnimation('bow');
  const after = (steps) => {
    world.step(steps);
    return object.getSprite().getCurrentAnimationName();
  };
  expect([after(11), after(1)]).toEqual(['bow', 'default']);
});

test.each([
  [{ tilesize: 3 }, 'a field of state'],
  [{ rows: ['up'] }, 'rows must be a list of'],
  [{ origin: { x: 11, y: 0 } }, 'leave "folk.png"'],
])('a walker with %o is reported once', (state, message) => {
  const { world, errors } = walker(state);
  world.step(5);
  expect(errors.map((error) => error.message)).toEqual([expect.stringContaining(message)]);
});
