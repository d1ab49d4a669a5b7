import fc from 'fast-check';
import { Path, SceneObject, SteeringPath } from 'flowstage';
import { checkFlow } from 'flowstage/flows';
import { describe, expect, test } from 'vitest';
import recorded from '../../fixtures/torque-path.json' with { type: 'json' };
import { collect, ledger, stage } from '../stage.ts';

const SQUARE = [
  [100, 100, 10],
  [-100, 100, 10],
  [-100, -100, 10],
  [100, -100, 10],
];

function course(nodes = SQUARE, options = {}) {
  const set = stage(options);
  const path = set.world.add(new SteeringPath([], 'track'));
  for (const node of nodes) path.addNode(...node);
  const car = set.add({ name: 'car' });
  const visits = [];
  car.event$('onPathNode').subscribe(({ nodeIndex }) => visits.push(nodeIndex));
  return { ...set, path, car, visits, ends: collect(car.event$('onPathEnd')) };
}

const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

test.each(recorded.cases)('nodes are visited in the order that Torque2D visits them: $name', (given) => {
  const { world, path, car, visits, ends } = course(given.nodes);
  const { force, snapToNode, startNode, loop, maxLoop } = given;
  car.setPosition(...given.from);
  path.attachObject(car, given.speed, { force, snapToNode, startNode, loop, maxLoop });
  world.step(3000);
  const targets = [startNode, ...given.targetChanges.map(([, node]) => node)];
  expect(given.stopTick === null ? visits.slice(0, targets.length) : visits).toEqual(targets);
  expect(ends).toHaveLength(given.stopTick === null ? 0 : 1);
});

test('the speed limit holds and every node is reached, for any force and radius', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const node = fc.tuple(between(-300, 300), between(-300, 300), fc.oneof(fc.constant(0), between(0, 400)));
  const nodes = fc.array(node, { minLength: 1, maxLength: 5 });
  const force = fc.oneof(fc.constant(0.5), between(0.5, 100));
  const property = fc.property(
    nodes,
    between(20, 600),
    force,
    fc.constantFrom(30, 60, 144),
    (points, speed, force, rate) => {
      const { world, path, car, visits, ends } = course(points, { stepsPerSecond: rate });
      path.attachObject(car, speed, { force, loop: false });
      let fastest = 0;
      while (ends.length === 0 && world.time < 900_000) {
        const before = car.getPosition();
        world.step();
        fastest = Math.max(fastest, distance(before, car.getPosition()) * rate, car.getMovementSpeed());
      }
      expect(fastest).toBeLessThanOrEqual(speed * (1 + 1e-9));
      expect(visits).toEqual(points.map((_, index) => index));
    },
  );
  fc.assert(property, { seed: 4, numRuns: 150 });
});

describe('steering', () => {
  test('force is a change of velocity in 1/60 s, from a standstill, whatever the step rate', () => {
    for (const stepsPerSecond of [30, 60, 120]) {
      const { world, path, car } = course([[1000, 0]], { stepsPerSecond });
      car.setVelocity(0, 500);
      path.attachObject(car, 200);
      world.step(stepsPerSecond / 2);
      expect(car.getVelocity().x).toBeCloseTo(90);
      expect(car.getVelocity().y).toBe(0);
    }
  });

  test('orient faces the way of travel, and an offset of 0 suits art that points up', () => {
    const angleAfter = (x, y, angleOffset) => {
      const { world, path, car } = course([[x, y]]);
      path.attachObject(car, 60, { orient: true, angleOffset });
      world.step();
      return car.getRotation();
    };
    expect(angleAfter(0, -100, 0)).toBeCloseTo(0);
    expect(angleAfter(100, 0, 0)).toBeCloseTo(Math.PI / 2);
    expect(angleAfter(100, 0, -Math.PI / 2)).toBeCloseTo(0);
  });

  test('snapToNode puts the object on its start node, which it reaches on the first step', () => {
    const { world, path, car, visits } = course();
    path.attachObject(car, 60, { snapToNode: true, startNode: 2 });
    expect([car.getPosition(), visits]).toEqual([{ x: -100, y: -100 }, []]);
    world.step();
    expect(visits).toEqual([2]);
  });

  test('the last node sends node, lap and end events in that order', () => {
    const { world, path, car } = course([
      [50, 0, 5],
      [0, 0, 5],
    ]);
    const heard = [];
    for (const name of ['onPathNode', 'onPathLap', 'onPathEnd']) {
      car[name] = (data) => void heard.push(`${name} ${data.nodeIndex ?? data.lap ?? data.path.getName()}`);
    }
    path.attachObject(car, 100, { force: 50, maxLoop: 2 });
    world.step(600);
    const lap = (count) => ['onPathNode 0', 'onPathNode 1', `onPathLap ${count}`];
    expect(heard).toEqual([...lap(1), ...lap(2), 'onPathEnd track']);
    expect([car.isMoving(), car.getVelocity()]).toEqual([false, { x: 0, y: 0 }]);
  });

  test('many objects share a path, each with its own speed and progress', () => {
    const { world, path, car, visits, add } = course();
    const van = add();
    const vanVisits = collect(van.event$('onPathNode'));
    path.attachObject(car, 400, { force: 100 });
    path.attachObject(van, 100, { force: 100, startNode: 3 });
    world.step(120);
    expect(visits).toEqual([0, 1, 2, 3]);
    expect(vanVisits.map((visit) => visit.nodeIndex)).toEqual([3]);
  });

  test('an object that is knocked off comes back, even after the end', () => {
    const { world, path, car, visits, ends } = course();
    path.attachObject(car, 200, { force: 20, loop: false });
    world.step(60);
    car.setPosition(900, 900);
    world.step(1200);
    expect(visits).toEqual([0, 1, 2, 3]);
    car.setPosition(-500, 0);
    world.step(600);
    expect(distance(car.getPosition(), { x: 100, y: -100 })).toBeLessThan(10);
    expect([visits.length, ends.length, car.isMoving()]).toEqual([4, 1, false]);
  });

  test('detachObject stops the object where it stands, and ignores one that is not attached', () => {
    const { world, path, car } = course();
    const { open } = ledger(world);
    path.attachObject(car, 200);
    world.step(30);
    new SteeringPath().detachObject(car);
    expect(car.getPath()).toBe(path);
    const place = car.getPosition();
    path.detachObject(car);
    world.step(30);
    expect([car.getPosition(), car.getVelocity(), car.getPath(), open.size]).toEqual([place, { x: 0, y: 0 }, null, 0]);
  });

  test('steer$ emits positions and completes, and another motion interrupts it', () => {
    const { world, car, watch, log } = course([[60, 0]]);
    const positions = collect(car.steer$('track', 60, { force: 60, loop: false }));
    world.step(100);
    expect([positions.length, positions[0]]).toEqual([61, { x: 1, y: 0 }]);
    watch(car.steer$('track', 60));
    car.moveTo(0, 0, 10);
    expect(log).toEqual(['100 replaced']);
  });

  test("it follows the scale and pause of the object's clock", () => {
    const placeAfter = (steps, scale) => {
      const { world, path, car } = course();
      world.clock().scale = scale;
      path.attachObject(car, 200, { force: 8 });
      world.step(steps);
      world.clock().pause();
      world.step(10);
      return car.getPosition();
    };
    expect(distance(placeAfter(50, 4), placeAfter(200, 1))).toBeLessThan(1e-6);
  });

  test('removing a node that it has passed does not make it skip one', () => {
    const { world, path, car, visits } = course();
    path.attachObject(car, 200, { force: 100, loop: false });
    world.step(60);
    path.removeNode(0);
    world.step(600);
    expect(visits).toEqual([0, 0, 1, 2]);
  });

  test('it ends if all its nodes are removed', () => {
    const { world, path, car, ends, errors } = course();
    path.attachObject(car, 100);
    world.step(5);
    path.setNodes([]);
    world.step(5);
    expect([ends.length, car.isMoving(), errors]).toEqual([1, false, []]);
  });

  test('it begins when the object is added', () => {
    const { world, path } = course([[600, 0]]);
    const late = new SceneObject();
    path.attachObject(late, 60, { force: 60 });
    world.step(10);
    world.add(late);
    world.step(10);
    expect(late.getPosition().x).toBeCloseTo(10);
  });

  test('a steering path keeps its class through clone, serialize and a scene', () => {
    const { path } = course();
    const { world } = stage();
    world.load({ scene: 1, paths: [JSON.parse(path.clone().serialize(true))] });
    expect(world.getPath('track')).toBeInstanceOf(SteeringPath);
    expect(world.getPath('track').serialize()).toEqual(path.serialize());
  });

  test('bad arguments are refused by name', () => {
    const { path, car } = course();
    expect(() => path.attachObject(car, 0)).toThrow(/speed must be above 0/);
    expect(() => path.attachObject(car, 9, { force: 0 })).toThrow(/force must be above 0/);
    expect(() => path.attachObject(car, 9, { startNode: 4 })).toThrow(/startNode must be from 0 to 3/);
    expect(() => path.attachObject(car, 9, { orinet: true })).toThrow(/did you mean orient/);
    expect(() => path.addNode(0, Number.NaN)).toThrow(/y must be a finite number/);
    expect(() => new SteeringPath().attachObject(car, 9)).toThrow(/has no nodes/);
    const errors = [];
    car.steer$(new Path([{ rotation: 1 }]), 9).subscribe({ error: (error) => errors.push(error.message) });
    expect(errors).toEqual(['steering: node 0 of the path has no position']);
  });

  test('a misspelt option of the steer node is found before the game runs', () => {
    const chart = { nodes: { a: { do: 'steer', with: { path: 'track', speed: 9, options: { froce: 2 } } } } };
    expect(checkFlow(chart)).toMatchObject([
      { severity: 'error', message: expect.stringContaining('did you mean force') },
    ]);
  });
});
