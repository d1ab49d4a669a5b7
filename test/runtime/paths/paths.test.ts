import { Path, SceneObject } from 'flowstage';
import { expect, test } from 'vitest';
import { box, stage } from '../stage.ts';

const at = (x, more = {}) => ({ position: { x, y: 0 }, ...more });

test.each(
  Object.entries({
    linear: 0.5,
    quadratic: 0.25,
    cubic: 0.125,
    quartic: 0.0625,
    quintic: 0.03125,
    sinusoidal: 1 - Math.SQRT1_2,
    exponential: 0.03125,
    circular: 1 - Math.sqrt(0.75),
  }),
)('%s eases in, out, both ways by default, and neither', (tweenType, half) => {
  const xAt = (flags, time) => {
    const object = new SceneObject();
    new Path([at(0, { tweenType, ...flags }), at(1)]).evaluate(object, time);
    return object.getPosition().x;
  };
  const got = [
    xAt({ easeIn: true }, 0.5),
    xAt({ easeOut: true }, 0.5),
    xAt({}, 0.25),
    xAt({ easeIn: false, easeOut: false }, 0.3),
  ];
  expect(got).toEqual([half, 1 - half, half / 2, 0.3].map((x) => expect.closeTo(x, 12)));
});

test('every node inside a step gets its event, and the remainder is kept', () => {
  const { world, add, note, log } = stage();
  const object = add();
  object.onPathNode = ({ nodeIndex }) => note(nodeIndex);
  object.onPathEnd = () => note('end');
  object.setPath(new Path([0.02, 0, 0.005, 0.025, 1].map((duration, x) => at(x, { duration }))));
  world.step(9);
  expect(log).toEqual(['0 0', '2 1', '2 2', '2 3', '3 4', '3 end']);
});

test('setPath can start from present values at another pace, and leaves the path as it was', () => {
  const { world, add } = stage();
  const path = world.add(new Path([at(0), at(100)], 'route'));
  const object = add({ position: { x: 50, y: 0 } });
  object.setPath('route', true, 2);
  world.step(15);
  object.setPath(null);
  world.step(15);
  expect([object.getPosition().x, path.getNode(0), object.getPath()]).toEqual([75, at(0), null]);
});

test('a path sets size, opacity, rotation and custom fields, beside a move', () => {
  const { world, add } = stage();
  const object = add({ sprites: [box()] });
  const values = (n) => ({ size: { x: n, y: n }, opacity: n, rotation: n, properties: { glow: { level: n } } });
  object.setVelocity(60, 0);
  object.setPath(new Path([values(0), values(1)]));
  world.step(30);
  const sprite = object.getSprite();
  expect([
    sprite.getSize().x,
    sprite.getOpacity(),
    object.getRotation(),
    object.glow.level,
    object.getPosition().x,
  ]).toEqual([0.5, 0.5, 0.5, 0.5, 30]);
});

test('a path named in the data starts each time the object is added', () => {
  const { world, add } = stage();
  world.add(new Path([at(0), at(60)], 'route'));
  const object = add({ path: 'route' });
  world.step(30);
  world.remove(object);
  world.add(object);
  world.step(15);
  expect(object.getPosition().x).toBe(15);
});
