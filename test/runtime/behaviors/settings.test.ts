import { checksumOf, createWorld, defineBehavior, Follow, SaveError, SceneError, SceneObject } from 'flowstage';
import { describe, expect, test } from 'vitest';

const SPECS = {
  speed: { type: 'number', above: 0, default: 60 },
  stops: { type: 'list', items: 'number', default: [1] },
} as const;

const walker = (settings: object = SPECS) =>
  defineBehavior({
    name: 'Walker',
    settings: settings as typeof SPECS,
    on: { onAddToScene: (_, { owner, settings }) => owner.setVelocity({ x: settings.speed, y: 0 }) },
  });
const Walker = walker();

function game(behavior: unknown, Class = Walker, more = {}) {
  const world = createWorld({ behaviors: [Class] });
  world.load({ scene: 1, sceneObjects: [{ name: 'a', behaviors: [behavior], ...more }] });
  return world;
}
const given = (settings: unknown, name = 'Walker') => ({ name, settings });
const instanceIn = (world, name = 'a') => world.get(name).getBehavior();
const saveOf = (world) => JSON.stringify(world.snapshot());

function problemsOf(behavior: unknown, Class = Walker): string[] {
  try {
    game(behavior, Class);
  } catch (error) {
    if (error instanceof SceneError)
      return error.problems.map(({ path, message }) => `${path.slice(2).join('.')}: ${message}`);
    throw error;
  }
  return [];
}

describe('settings', () => {
  test('reach handlers, with the defaults filled in', () => {
    const world = game(given({ speed: 120 }));
    world.step(60);
    expect(world.get('a').getPosition().x).toBeCloseTo(120);
    expect(instanceIn(world).settings).toEqual({ speed: 120, stops: [1] });
    expect(instanceIn(game('Walker')).settings).toEqual({ speed: 60, stops: [1] });
  });

  test('are checked at load, each at its place', () => {
    expect(problemsOf(given({ sped: 1, speed: 'fast', stops: [1, 'x'] }))).toEqual([
      'behaviors.0.settings.speed: "speed" must be a number above 0, not "fast"',
      'behaviors.0.settings.stops.1: each item of "stops" must be a number, not "x"',
      'behaviors.0.settings.sped: unknown key sped: did you mean speed?',
    ]);
    expect(problemsOf('Walker', walker({ goal: 'string' }))).toEqual(['behaviors.0.settings.goal: "goal" is missing']);
    expect(problemsOf(given(5))).toHaveLength(1);
    expect(problemsOf(given({ speed: 1 }), defineBehavior({ name: 'Walker' }))).toEqual([
      'behaviors.0.settings: this behaviour declares no settings: use "properties"',
    ]);
  });

  test('are checked in code, and so are their specs', () => {
    const object = new SceneObject();
    expect(() => object.addBehavior(Walker, { speed: 0 })).toThrow('Walker: settings.speed: "speed" must be');
    expect(() => object.addBehavior(walker({ goal: 'string' }))).toThrow('"goal" is missing');
    expect(object.getBehaviors()).toEqual([]);
    expect(() => walker({ speed: { type: 'number', default: 'x' } })).toThrow('Walker: settings.speed');
    expect(() => walker({ map: { type: 'string', names: 'file' } })).toThrow('names is only for systems');
    expect(() => walker({ speed: 'numbr' })).toThrow('Walker: settings.speed.type');
  });

  test('are copied to a clone, even those that have no default', () => {
    const world = game(given({ speed: 5, stops: [2] }), walker({ speed: 'number', stops: 'list' }), {
      isTemplate: true,
    });
    const { settings } = world.spawn('a').getBehavior();
    expect(settings).toEqual({ speed: 5, stops: [2] });
    settings.stops.push(3);
    expect(instanceIn(world).settings.stops).toEqual([2]);
  });

  test('are serialized, before and after a world has found the class', () => {
    const object = new SceneObject({ name: 'a', behaviors: [given({ speed: 5 })] }).clone();
    expect(object.serialize().behaviors).toEqual([{ name: 'Walker', settings: { speed: 5 }, properties: {} }]);
    createWorld({ behaviors: [Walker] }).add(object);
    const [data] = object.serialize().behaviors;
    expect(data).toEqual({ name: 'Walker', settings: { speed: 5, stops: [1] }, properties: { state: {} } });
    expect(instanceIn(game(data)).settings.speed).toBe(5);
  });

  test('are saved, hashed and rewound', () => {
    const world = game(given({ speed: 5 }));
    const [checkpoint, before] = [world.checkpoint(), checksumOf(world)];
    instanceIn(world).settings.speed = 7;
    expect(checksumOf(world)).not.toBe(before);
    const other = game(given({ speed: 5 }));
    other.restore(saveOf(world));
    expect(instanceIn(other).settings.speed).toBe(7);
    world.rewind(checkpoint);
    expect(checksumOf(world)).toBe(before);
  });

  test('are saved on an object that is in no scene', () => {
    const [world, other] = [game('Walker'), game('Walker')];
    world.get('a').spare = new SceneObject({ behaviors: [given({ speed: 5 })] });
    other.restore(saveOf(world));
    expect(other.add(other.get('a').spare).getBehavior().settings).toEqual({ speed: 5, stops: [1] });
  });

  test('that are damaged in a save are refused, unlike those that the game itself has set', () => {
    const world = game(given({ speed: 55 }));
    const damaged = saveOf(world).replace('"speed":55', '"speed":"x"');
    expect(() => world.restore(damaged)).toThrow(SaveError);
    expect(instanceIn(world).settings.speed).toBe(55);
    instanceIn(world).settings.speed = 0;
    world.restore(saveOf(world));
    expect(instanceIn(world).settings.speed).toBe(0);
  });

  test('are patched: an old save gains those that are new, and keeps what play has changed', () => {
    const old = game('Walker');
    instanceIn(old).settings.speed = 7;
    const Later = walker({ ...SPECS, goal: 'string', rest: { type: 'number', default: 2 } });
    const world = game(given({ speed: 9, stops: [4], goal: 'inn' }), Later);
    world.restore(saveOf(old));
    expect(instanceIn(world).settings).toEqual({ speed: 7, stops: [4], goal: 'inn', rest: 2 });

    const bare = createWorld();
    bare.load({ scene: 1, sceneObjects: [{ name: 'a' }] });
    world.restore(saveOf(bare));
    expect(instanceIn(world).settings.speed).toBe(9);
  });

  test('leave alone a behaviour with a field of that name', () => {
    const data = { name: 'Walker', properties: { settings: { volume: 3 } } };
    const world = game(data, class Walker {});
    expect(world.get('a').serialize().behaviors).toEqual([data]);
    expect(Object.keys(new (defineBehavior({ name: 'Plain' }))())).toEqual(['state']);
  });
});

describe('the settings of a ready behaviour', () => {
  test('go into its state', () => {
    const settings = { target: 'hero', distance: 40 };
    const older = game({ name: 'Follow', properties: { state: settings } });
    expect(checksumOf(game(given(settings, 'Follow')))).toBe(checksumOf(older));
    expect(new SceneObject().addBehavior(Follow, settings).state).toMatchObject({ ...settings, speed: 200 });
    const world = game(given({ frameMs: 50, margin: 1 }, 'FourWayWalker'), Walker, { isTemplate: true });
    expect(instanceIn(world).state).toMatchObject({ frameMs: 50, margin: 1, frames: 3 });
  });

  test('are checked', () => {
    expect(problemsOf(given({ sped: 1 }, 'Follow'))).toEqual([
      'behaviors.0.settings.sped: unknown key sped: did you mean speed?',
    ]);
    expect(problemsOf(given({ speed: -1 }, 'Follow'))).toEqual([expect.stringContaining('Follow: speed must be')]);
    expect(problemsOf(given({ frames: 0 }, 'FourWayWalker'))).toEqual([expect.stringContaining('frames')]);
  });

  test('are patched', () => {
    const world = game(given({ up: ['i'] }, 'KeyboardControl'));
    world.restore(saveOf(game('KeyboardControl')));
    expect(instanceIn(world).state.up).toEqual(['i']);
  });
});
