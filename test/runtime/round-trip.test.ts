import fc from 'fast-check';
import { Animation, createWorld, Path, SceneObject, Sprite, SteeringPath, TextSprite } from 'flowstage';
import { describe, expect, test } from 'vitest';
import { animationData, objectData, PACK, pathData, spriteData, textData } from './random-data.ts';

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 4, numRuns: 150 });
const steps = fc.integer({ min: 0, max: 40 });

class Guard {
  route = [{ x: 1 }];
}

function newWorld() {
  const world = createWorld({ behaviors: [Guard], sheets: { pack: PACK }, allowCode: true });
  world.add(new Path([{ position: { x: 0, y: 0 } }, { position: { x: 9, y: 9 } }], 'patrol'));
  return world;
}

/** All that can be reached from a value and can change, each with the way to it. It stops at the world. */
function mutableParts(root) {
  const found = new Map();
  const visit = (value, way) => {
    if (typeof value !== 'object' || value === null || found.has(value)) return;
    found.set(value, way);
    if (value instanceof Map || value instanceof Set) for (const item of value) visit(item, `${way}[]`);
    for (const key of Reflect.ownKeys(value)) {
      if (key !== 'engine' && key !== 'clock') visit(value[key], `${way}.${String(key)}`);
    }
  };
  visit(root, '');
  return new Map([...found].filter(([value]) => !Object.isFrozen(value)));
}

function shared(a, b) {
  const others = mutableParts(b);
  return [...mutableParts(a)].filter(([value]) => others.has(value)).map(([, way]) => way);
}

describe.each([
  ['SceneObject', SceneObject, objectData],
  ['Sprite', Sprite, spriteData],
  ['TextSprite', TextSprite, textData],
  ['Animation', Animation, animationData],
  ['Path', Path, pathData],
  ['SteeringPath', SteeringPath, pathData],
])('%s', (_name, Class, anyData) => {
  const write = (thing, stringify) => thing.serialize(stringify, null, true);

  test('serialize, construct and serialize again changes nothing, through JSON text too', () => {
    check(anyData, (data) => {
      const first = new Class(data);
      expect(write(new Class(write(first)))).toEqual(write(first));
      expect(write(new Class(JSON.parse(write(first, true))))).toEqual(write(first));
    });
  });

  test('a clone has the same data, and shares nothing that can change', () => {
    check(anyData, (data) => {
      const original = new Class(data);
      original.extra = { list: [new Map([[1, {}]]), new Set([[]]), new Float32Array(2)] };
      const clone = original.clone();
      const dropped =
        Class === SceneObject ? { name: '', isTemplate: false, ...(data.isTemplate && { persistent: undefined }) } : {};
      expect(write(clone)).toEqual({ ...write(original), ...dropped });
      expect([shared(original, clone), shared(original, write(original))]).toEqual([[], []]);
    });
  });
});

test('the search for shared parts finds one behind a record', () => {
  const [a, b] = [new SceneObject({ sprites: [{}] }), new SceneObject()];
  b.list = a.getSprite().list = [];
  expect(shared(a, b)).toEqual([expect.stringMatching(/sprites\.0\.sprite\.list$/)]);
});

test('an object that has run in a scene survives the round trip, and another world loads it', () => {
  check(objectData, steps, (data, count) => {
    const world = newWorld();
    const object = world.add(new SceneObject(data));
    if (count % 3 === 0) object.playAnimation('walk');
    world.step(count);
    const saved = object.serialize(false, null, true);
    const parsed = JSON.parse(object.serialize(true, null, true));
    expect(new SceneObject(parsed, { allowCode: true }).serialize(false, null, true)).toEqual(saved);
    const other = newWorld();
    other.load({ scene: 1, sceneObjects: [parsed] });
    // A path starts again when its object is added.
    const moved = saved.path && !saved.isTemplate ? { position: { x: 0, y: 0 } } : {};
    expect(other.objects()[0].serialize(false, null, true)).toEqual({ ...saved, ...moved });
  });
});

test('the clone of a running object shares nothing that can change', () => {
  check(objectData, steps, (data, count) => {
    const world = newWorld();
    const object = world.add(new SceneObject(data));
    if (count % 3 === 0) object.playAnimation('walk');
    world.step(count);
    expect(shared(object, object.clone())).toEqual([]);
  });
});
