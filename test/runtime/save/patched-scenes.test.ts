import { checksumOf, createWorld, defineBehavior, record, SceneObject, Sprite, startReplay } from 'flowstage';
import { parseFlow } from 'flowstage/flows';
import { tap } from 'rxjs';
import { describe, expect, test } from 'vitest';

const chart = (name: string, body: string) => parseFlow(`flowchart LR\n${body}`, { name });
const saveOf = (world) => JSON.stringify(world.snapshot());
const names = (world) => world.objects().map((object) => object.getName());
const at = (name: string, x: number) => ({ name, position: { x, y: 0 } });

function game(scene: object, options = {}) {
  const world = createWorld(options);
  world.load({ scene: 1, ...scene });
  return world;
}

/** Plays one version, and restores its save in another. Saving and restoring again must change nothing. */
function patch(before: object, after: object, play = (_world): unknown => 0, options = {}) {
  const old = game(before, options);
  old.step(5);
  play(old);
  const [world, again] = [game(after, options), game(after, options)];
  world.restore(saveOf(old));
  again.restore(saveOf(world));
  expect(saveOf(again)).toBe(saveOf(world));
  return world;
}

describe('a patch adds', () => {
  test('keys of state, nested too, while deleted keys stay gone', () => {
    const world = patch(
      { state: { score: 0, key: 1, bag: { rope: 1, map: 1 }, box: {}, list: [1] } },
      { state: { score: 5, key: 1, bag: { rope: 1, map: 1, 宝石: 2 }, box: { a: 1 }, list: [1, 2], made: { b: 2 } } },
      (old) => old.update(() => ({ score: 9, bag: { rope: 3 }, list: [], made: { a: 1 } })),
    );
    expect(world.state).toEqual({ score: 9, bag: { rope: 3, 宝石: 2 }, list: [], made: { a: 1, b: 2 } });
    expect(Object.isFrozen(world.state.bag)).toBe(true);
  });

  test("keys of createWorld's state, and of a Map", () => {
    const old = createWorld({ state: { lives: 3, prices: new Map([['ale', 1]]) } });
    const prices = new Map(Object.entries({ ale: 5, pie: 2 }));
    const world = createWorld({ state: { lives: 5, gems: 0, prices } });
    world.restore(saveOf(old));
    expect(world.state).toEqual({ lives: 3, gems: 0, prices: new Map(Object.entries({ ale: 1, pie: 2 })) });
  });

  test('state and properties to objects, templates and clones, however they are named', () => {
    const scene = (state, properties) => ({
      sceneObjects: [{ name: 'bat', isTemplate: true, state, properties }, { state, properties }, { name: 'rock' }],
      flowChart: chart('cave', 'a["spawn(\'bat\')"]'),
    });
    const world = patch(scene({ hp: 1 }, { a: 1 }), scene({ hp: 1, fury: 0 }, { a: 1, loot: [] }), (old) => {
      old.add(old.get('bat#5').clone()).update(() => ({}));
      old.get('bat').setName('vampire');
    });
    const both = { hp: 1, fury: 0 };
    expect(world.objects().map(({ state }) => state)).toEqual([both, both, {}, both, { fury: 0 }]);
    expect(new Set(world.objects().flatMap((object) => (object.loot ? [object.loot] : []))).size).toBe(4);
  });

  test('templates, objects, paths, layers and a scene chart, while removed ones stay gone', () => {
    const nodes = [{ position: { x: 0, y: 0 }, duration: 1 }, { position: { x: 60, y: 0 } }];
    const world = patch(
      {
        paths: [{ name: 'old', nodes }],
        sceneObjects: [{ name: 'hero' }, { name: 'coin' }],
        layers: { 2: { scale: 0 } },
      },
      {
        paths: ['old', 'lane'].map((name) => ({ name, nodes })),
        sceneObjects: [
          { name: 'cart', path: 'lane', clock: 'slow' },
          { name: 'hero', path: 'lane', flowChart: chart('hero', 'a["spawn(\'gem\')"]') },
          { name: 'coin' },
          { name: 'gem', isTemplate: true },
          { name: 'lost', path: 'old' },
        ],
        layers: { 2: { scale: 1, opacity: 0.1, translate: 0 }, 3: { opacity: 0.5 } },
        flowChart: chart('rules', 'a["world.began = true"]'),
      },
      (old) => [old.remove('coin'), old.remove('old'), old.setLayer(2, { opacity: 0.7 })],
    );
    world.step(60);
    expect(names(world)).toEqual(['hero', 'cart', 'gem', 'lost', 'gem#7']);
    expect(['hero', 'cart'].map((name) => world.get(name)?.getPosition().x)).toEqual([60, 60]);
    expect([world.getPath('old'), world.state.began, world.getLayer(3).opacity]).toEqual([undefined, true, 0.5]);
    expect(world.getLayer(2)).toMatchObject({ scale: 0, opacity: 0.7, translate: 0 });
  });

  test('only the unnamed objects that are new, even if others have moved or changed their image', () => {
    const thing = (image, x) => ({ sprites: [{ image }], position: { x, y: 0 } });
    const world = patch(
      { sceneObjects: [thing('tree', 1), thing('tree', 2), thing('coin', 3)] },
      { sceneObjects: [thing('coin', 4), thing('tree', 1), thing('tree', 9), thing('coin', 3)] },
      (old) => old.remove(old.objects()[2]),
    );
    expect(world.objects().map((object) => object.getPosition().x)).toEqual([1, 2, 4]);
  });

  test('a name to an object or sprite that had none, and no second one', () => {
    const door = (name) => ({ sceneObjects: [{ ...at(name, 3), sprites: [{ name, image: 'door' }] }] });
    const world = patch(door(''), door('gate'), (old) => old.add(old.objects()[0].clone()));
    const gate = world.get('gate');
    expect([names(world), gate?.getSpriteCount(), gate?.getSprite()?.getName()]).toEqual([['gate', ''], 1, 'gate']);
  });

  test('sprites in their places, and animations', () => {
    const run = { numCells: { x: 4, y: 1 } };
    const hero = (...sprites) => ({ sceneObjects: [{ name: 'hero', sprites }] });
    const world = patch(
      hero({ image: 'body', animations: { run } }, { name: 'hat', image: 'hat' }),
      hero({ image: 'shadow' }, new Sprite({ image: 'body2', animations: { run, jump: run } }), { name: 'hat' }),
      (old) => old.get('hero').removeSpriteByIndex(1),
    );
    expect(world.get('hero')?.getSpriteCount()).toBe(2);

    const other = patch(
      hero({ image: 'body', animations: { run } }, { name: 'hat', image: 'hat' }),
      hero({ image: 'shadow' }, { image: 'body', animations: { run, jump: run } }, { name: 'hat', image: 'cap' }),
    ).get('hero');
    const sprites = [0, 1, 2].map((index) => other.getSprite(index));
    expect(sprites.map((sprite) => sprite.getImageName())).toEqual(['shadow', 'body', 'hat']);
    expect(sprites.map((sprite) => sprite.getIndexInLayer())).toEqual([0, 1, 2]);
    expect([sprites[1].hasAnimation('jump'), sprites[1].getCurrentAnimationName()]).toEqual([true, 'default']);
  });

  test('behaviours, which start once, and their properties', () => {
    const behaviors = ['old', 'lost', 'fresh'].map((name) =>
      defineBehavior({
        name,
        state: { adds: 0, frames: 0, speed: 1, size: 1 },
        on: { onAddToScene: (_, { state }) => void state.adds++ },
        effects: ({ world, state }) => [world.frame$.pipe(tap(() => state.frames++))],
      }),
    );
    const hero = (...behaviors) => ({ sceneObjects: [{ name: 'hero', behaviors }] });
    const world = patch(
      hero('old', 'lost'),
      hero({ name: 'old', properties: { state: { speed: 2, size: 2 } } }, 'lost', 'fresh'),
      (old) => [
        old.get('hero').removeBehavior('lost'),
        Object.assign(old.get('hero').getBehavior('old').state, { size: 7 }),
      ],
      { behaviors },
    );
    world.step();
    expect(
      world
        .get('hero')
        ?.getBehaviors()
        .map(({ state }) => state),
    ).toEqual([
      { adds: 1, frames: 6, speed: 2, size: 7 },
      { adds: 1, frames: 1, speed: 1, size: 1 },
    ]);
  });

  test('a second opening scene, once', () => {
    const world = game({ sceneObjects: [{ name: 'hero' }] });
    world.load({ scene: 1, sceneObjects: [{ name: 'hud' }] });
    world.restore(saveOf(game({ sceneObjects: [{ name: 'hero' }] })));
    expect(names(world)).toEqual(['hero', 'hud']);
    world.remove('hud');
    world.restore(saveOf(world));
    expect(names(world)).toEqual(['hero']);
  });

  test.each(['load', 'add', 'runFlowChart'])('its chart, though what ran it since %s has gone', (how) => {
    const version = (n) => {
      const flowChart = chart('guard', `a["wait(500)"] --> b["world.version = ${n}"]`);
      const world = game(how === 'load' ? { sceneObjects: [{ flowChart }] } : {});
      if (how === 'add') world.add(new SceneObject({ flowChart }));
      if (how === 'runFlowChart') world.runFlowChart(flowChart);
      return world;
    };
    const world = version(2);
    world.clear();
    world.restore(saveOf(version(1)));
    world.step(30);
    expect(world.state.version).toBe(2);
  });
});

describe('levels', () => {
  const level = (n: number, ...more) => ({
    scene: 1 as const,
    state: { [`seen${n}`]: true },
    sceneObjects: [
      ...['hero', 'exit', 'key', 'door'].map((name, i) => at(name, n * 10 + i)),
      at(`boss${n}`, 0),
      ...more,
    ],
  });
  const goTo = (world, scene) => [world.step(3), world.clear(), world.load(scene), world.step(3)];

  test('never pass for patches of one another', () => {
    const world = game(level(1));
    world.remove('key');
    const first = saveOf(world);
    world.load({ scene: 1, sceneObjects: [{ name: 'bonus' }] });
    goTo(world, level(2));
    const second = saveOf(world);
    goTo(world, level(1, at('twin', 0)));
    for (const other of [world, game(level(1)), game(level(3)), createWorld()]) {
      for (const save of [first, second, first]) {
        other.restore(save);
        expect(saveOf(other)).toBe(save);
      }
    }
  });

  test('are each patched by their own new version', () => {
    const old = game(level(1));
    goTo(old, level(2));
    const world = game({ ...level(1, at('early', 0)), state: { seen1: true, gems: 0 } });
    goTo(world, level(2, at('late', 0)));
    world.restore(saveOf(old));
    expect([names(world), world.state.gems]).toEqual([[...names(old), 'late'], 0]);
  });
});

describe('a save', () => {
  const miner = (body) => ({ name: 'miner', flowChart: chart('mine', `a["wait(100)"] --> ${body}a`) });
  const before = { state: { torch: 1 }, sceneObjects: [miner(''), { name: 'rat' }] };
  const after = {
    state: { torch: 1, gems: 0 },
    sceneObjects: [
      miner('b["world.gems += 1"] --> c["spawn(\'gem\')"] --> '),
      { name: 'rat' },
      { name: 'gem', isTemplate: true },
    ],
  };
  const played = () => {
    const old = game(before);
    old.update(() => ({}));
    old.remove('rat');
    return old;
  };

  test('in format 1 gets only what the patched charts ask for', () => {
    const save = JSON.stringify({ ...played().snapshot(), save: 1, declared: undefined });
    const [same, patched] = [game(before), game(after)];
    for (const world of [same, patched]) world.restore(save);
    expect(checksumOf(same)).toBe(checksumOf(played()));
    patched.step(6);
    expect([patched.state, names(patched)]).toEqual([{ gems: 1 }, ['miner', 'gem', 'gem#4']]);
  });

  test('that was patched during a recording is patched in its replay, and no other is', () => {
    const world = game(after);
    const recorder = record(world);
    world.restore(saveOf(played()));
    world.step(20);
    const old = played();
    old.step();
    const unpatched = record(old);
    old.step(3);
    for (const [recording, scene] of [
      [recorder, after],
      [unpatched, { ...before, state: after.state }],
    ] as const) {
      const replayer = startReplay(game(scene), JSON.stringify(recording.stop()));
      replayer.stepTo();
      expect([replayer.divergence, replayer.agreed > 3]).toEqual([undefined, true]);
    }
  });

  test('is left as it is with patch: false', () => {
    const world = game(after);
    world.restore(saveOf(played()), { patch: false });
    expect(checksumOf(world)).toBe(checksumOf(played()));
  });

  test.each([
    5,
    { state: [] },
    { state: [['a', 0]], scenes: [], origins: [] },
    { state: [[]], scenes: [{}], origins: [] },
  ])('with the damaged note %j is refused', (declared) => {
    const world = game(after);
    const intact = saveOf(world);
    expect(() => world.restore(JSON.stringify({ ...played().snapshot(), declared }))).toThrow(/damaged/);
    expect(saveOf(world)).toBe(intact);
  });

  test('notes a crowd of like objects, and shared data, once', () => {
    let tree = {};
    for (let i = 0; i < 12; i++) tree = { left: tree, right: tree };
    const sceneObjects = Array.from({ length: 100 }, (_, i) => ({ name: `o${i}`, state: { hitPoints: 1 } }));
    const { declared } = game({ state: tree, sceneObjects }).snapshot();
    expect(JSON.stringify(declared).length).toBeLessThan(2200);
  });
});
