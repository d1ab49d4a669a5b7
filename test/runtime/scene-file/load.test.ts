import fc from 'fast-check';
import { Animation, createWorld, defineBehavior, defineNode, Path, SceneObject, Sprite, TextSprite } from 'flowstage';
import { describe, expect, it } from 'vitest';

const idle = (name) => ({ name, nodes: { rest: { do: 'idle' } } });
const runs = (flow, more = {}) => ({ nodes: { sub: { do: 'run', with: { flow }, ...more } } });
const names = (world) => world.objects().map((object) => object.getName());

function faultsOf(scene, world = createWorld()) {
  try {
    world.load(scene);
  } catch (error) {
    expect(error.name).toBe('SceneError');
    return error.message.split('\n  ').slice(1);
  }
  return [];
}

describe('world.load', () => {
  it('adds objects in order, but not those whose addToScene is null', () => {
    const world = createWorld();
    world.load({
      scene: 1,
      sceneObjects: [{ name: 'b' }, { name: 'b', addToScene: null }, { name: 'a', addToScene: {} }],
    });
    expect(names(world)).toEqual(['b', 'a']);
  });

  it('takes a size in either form, merges state, and sets layers', () => {
    const world = createWorld({ state: { a: 1, b: 1 } });
    const state = { b: { c: 2 } };
    world.load({ scene: 1, size: { x: 10, y: 20 }, state, layers: { '-1': { opacity: 0.5 } } });
    expect([world.size, world.state, world.getLayer(-1).opacity]).toEqual([
      { x: 10, y: 20 },
      { a: 1, b: { c: 2 } },
      0.5,
    ]);
    expect(Object.isFrozen(state.b)).toBe(false);
    world.load({ scene: 1, size: { width: 30, height: 40 } });
    expect(world.size).toEqual({ x: 30, y: 40 });
  });

  it('takes all that serialize gives', () => {
    const behaviors = [defineBehavior({ name: 'counter', state: { count: 1 } })];
    const source = createWorld({ behaviors });
    const path = source.add(
      new Path(
        [{ position: { x: 0, y: 0 }, size: { x: 1, y: 1 }, opacity: 1, properties: { a: 1 } }, { rotation: 1 }],
        'lane',
      ),
    );
    const animations = { walk: { image: 'a.png', numCells: { x: 2, y: 1 }, frameDurationsMs: [10, 20] } };
    const sprites = [
      new Sprite({ image: 'a.png', tint: 'red', opacity: 0.5, animations, drawModifiers: [{ type: 'flip' }] }),
      new TextSprite({ text: 'hi' }),
    ];
    const object = source.add(
      new SceneObject({
        name: 'a',
        state: { hp: 1 },
        clock: 'slow',
        sprites,
        behaviors,
        path: 'lane',
        flowChart: idle('c'),
      }),
      5,
    );
    object.greet = () => 'hello';
    const data = JSON.parse(object.serialize(true, null, true));

    const world = createWorld({ behaviors });
    world.load({ scene: 1, paths: [path.serialize()], sceneObjects: [{ ...data, grid: null }] }, { allowCode: true });
    expect(world.get('a').serialize(false, null, true)).toEqual(data);
  });

  it('takes classes and instances in data that is written in code', () => {
    class Mover {}
    const world = createWorld();
    const sprites = [new Sprite(), { animations: { walk: new Animation() } }];
    world.load({ scene: 1, sceneObjects: [{ name: 'a', behaviors: [Mover], sprites }] });
    expect(world.get('a').getBehavior('Mover')).toBeInstanceOf(Mover);
    expect(world.get('a').getSprite(0)).toBe(sprites[0]);
  });

  it("lets charts use the scene's charts, the world's charts and the world's nodes together", () => {
    const world = createWorld({ flows: [idle('old')], nodes: [defineNode({ name: 'bow', run() {} })] });
    const nodes = {
      a: { do: 'bow', next: 'b' },
      b: { do: 'run', with: { flow: 'first' }, next: 'c' },
      c: { do: 'run', with: { flow: 'old' } },
    };
    const flows = [
      { name: 'first', ...runs('second') },
      { name: 'second', nodes: { a: { do: 'bow' } } },
    ];
    world.load({ scene: 1, flows, sceneObjects: [{ name: 'a', flowChart: { nodes } }] });
    expect(world.get('a').getFlowStatus().active).toContain('c');
  });

  it('reports a name that a handler takes during the load, and adds the rest', () => {
    const world = createWorld();
    const errors = [];
    world.error$.subscribe((error) => errors.push(error.message));
    class Thief {
      onAddToScene() {
        world.add(new SceneObject({ name: 'b' }));
      }
    }
    world.load({ scene: 1, sceneObjects: [{ name: 'a', behaviors: [Thief] }, { name: 'b' }, { name: 'c' }] });
    expect(names(world)).toEqual(['a', 'b', 'c']);
    expect(errors).toEqual([expect.stringContaining('already has an object named "b"')]);
  });
});

describe('a faulty scene', () => {
  class Fragile {
    constructor() {
      throw new Error('cannot be made');
    }
  }
  const object = (data) => ({ sceneObjects: [data] });
  const FAULTS = [
    [{ scene: undefined }, 'scene: "scene" must be the number 1'],
    [{ scene: 3, novel: true }, 'scene: the scene is in format version 3, newer than'],
    [{ sceneObject: [] }, 'unknown key sceneObject: did you mean sceneObjects?'],
    [{ size: { width: 0, height: 1 } }, 'size.width: "width" must be above 0'],
    [{ layers: { front: {} } }, 'layers.front: a layer id must be a number'],
    [{ layers: { 1: { opacity: 2 } } }, 'layers.1: layer 1: opacity'],
    [{ paths: [{ name: 'taken' }] }, 'paths[0].name: the scene already has a path named "taken"'],
    [{ paths: [{ nodes: [{ duration: -1 }] }] }, 'paths[0]: '],
    [object({ name: 'taken' }), 'sceneObjects[0].name: the scene already has an object named "taken"'],
    [object({ position: { x: Number.NaN, y: 0 } }), 'sceneObjects[0].position.x: "x" must be a number, not NaN'],
    [object({ path: 'lane' }), 'sceneObjects[0].path: there is no path named "lane"'],
    [
      object({ behaviors: [{ name: 'Fragle' }] }),
      'behaviors[0]: the world has no behaviour named "Fragle": did you mean Fragile?',
    ],
    [object({ behaviors: ['Fragile'] }), 'sceneObjects[0]: cannot be made'],
    [object({ sprites: [{}, { opacity: 7 }] }), 'sceneObjects[0].sprites[1]: Sprite: opacity'],
    [object({ sprites: [{ type: 'TextSprite', colour: 'red' }] }), 'unknown key colour: did you mean color?'],
    [object({ functions: { onUpdate: 'function () {}' } }), 'sceneObjects[0].functions: "functions" holds source text'],
    [object({ flowChart: 'a.flow.json' }), 'sceneObjects[0].flowChart: "a.flow.json" is a file name'],
    [
      object({ flowChart: runs('nwe') }),
      'flowChart.nodes.sub.with.flow: node "sub": unknown sub-chart nwe: did you mean new?',
    ],
    [{ flowChart: runs('new', { next: { won: 'sub' } }) }, 'sub-chart new never finishes with won'],
    [{ flows: [idle(undefined)] }, 'flows[0]: each of "flows" needs a name'],
    [{ flows: [idle('a'), idle('a')] }, 'flows[1].name: "flows" has two charts named "a"'],
  ];

  it.each(FAULTS)('%j is refused, and changes nothing', (fault, message) => {
    const world = createWorld({ behaviors: [Fragile] });
    world.load({ scene: 1, paths: [{ name: 'taken' }], sceneObjects: [{ name: 'taken' }] });
    const trace = [];
    world.trace$.subscribe((entry) => trace.push(entry));
    const sound = {
      scene: 1,
      size: { x: 1, y: 1 },
      state: { a: 1 },
      layers: { 5: { scale: 2 } },
      flows: [idle('new')],
      paths: [{ name: 'new' }],
      sceneObjects: [{ name: 'new' }],
    };
    expect(faultsOf({ ...sound, ...fault }, world)).toEqual([expect.stringContaining(message)]);
    expect([names(world), world.state, world.size.x, world.getLayer(5).scale, world.getPath('new'), trace]).toEqual([
      ['taken'],
      {},
      800,
      1,
      undefined,
      [],
    ]);
    expect(() => world.runFlowChart(runs('new'))).toThrow('unknown sub-chart');
  });

  it('has all its faults reported together', () => {
    const sceneObjects = [
      { name: 'a', rotation: 'up' },
      { name: 'a', behaviors: ['None'], path: 'none' },
    ];
    expect(faultsOf({ scene: 1, sceneObjects, flowChart: { nodes: { a: { do: 'none' } } } })).toHaveLength(5);
  });

  it('gives a SceneError, whatever its data', () => {
    const some = (keys, value) =>
      fc.dictionary(fc.constantFrom(...keys.split(' ')), value, { maxKeys: 4, noNullPrototype: true });
    const anything = fc.jsonValue({ maxDepth: 2 });
    const inner = some(
      'name nodes sprites behaviors flowChart path functions addToScene properties do with',
      fc.oneof(anything, fc.array(anything)),
    );
    const scene = some(
      'size state layers flows paths sceneObjects flowChart',
      fc.oneof(anything, inner, fc.array(inner)),
    );
    const property = fc.property(
      fc.oneof(
        anything,
        scene.map((data) => ({ scene: 1, ...data })),
      ),
      (data) => {
        const world = createWorld();
        if (faultsOf(data, world).length > 0) expect(world.objects()).toEqual([]);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
