import { checksumOf, createWorld, defineNode, defineSystem, record, replay, SceneObject, Sprite } from 'flowstage';
import { parseFlow } from 'flowstage/flows';
import { describe, expect, it } from 'vitest';
import { box, stage } from '../stage.ts';

const gust = defineNode({ name: 'gust', run: (_, { world }) => void world.system(wind).state.gusts++ });
const wind = defineSystem({
  name: 'wind',
  state: { gusts: 0, steps: 0 },
  scene: { type: 'object', default: {}, fields: { force: { type: 'number', default: 1 } } },
  object: { type: 'object', fields: { drag: { type: 'number', min: 0 }, blown: { type: 'number', default: 0 } } },
  nodes: [gust],
  sprites: { Flag: { fields: { folds: { type: 'number', integer: true, default: 3 } }, draw() {} } },
  place({ settings }, { data, to }) {
    to.x += settings.force * data.drag;
    data.blown += 1;
  },
  afterMotion: ({ state }) => void state.steps++,
});
const scene = {
  scene: 1,
  wind: { force: 2 },
  sceneObjects: [
    {
      name: 'leaf',
      wind: { drag: 0.5 },
      flowChart: parseFlow('flowchart LR\n a["wait(100)"] --> b["gust()"] --> a', { nodes: [gust] }),
    },
    { name: 'mould', isTemplate: true, wind: { drag: 1 }, sprites: [{ type: 'Flag', folds: 5, size: { x: 8, y: 8 } }] },
  ],
};

function windy(data = scene) {
  const world = createWorld({ systems: [wind] });
  world.load(data);
  return world;
}

describe('the hooks of a step', () => {
  it('come between the phases', () => {
    const log = [];
    const hooks = ['afterInput', 'place', 'afterMotion', 'afterUpdate'].map((name) => [
      name,
      () => void log.push(name),
    ]);
    const { world, add } = stage({
      systems: [defineSystem({ name: 'spy', object: 'boolean', ...Object.fromEntries(hooks) })],
    });
    const hero = add({ spy: true, sprites: [box(9)] });
    add({ sprites: [box(9)] });
    for (const name of ['ping', 'onMoveComplete', 'due', 'onUpdate', 'onOverlap'])
      hero.event$(name).subscribe(() => log.push(name));
    hero.moveTo(1, 0, 600);
    hero.schedule(1, 'due');
    world.input('ping');
    world.step();
    expect(log.join(' ')).toBe('ping afterInput place onMoveComplete afterMotion due onUpdate afterUpdate onOverlap');
  });

  it('report an error by name, and stop nothing else', () => {
    const broken = defineSystem({ name: 'broken', afterInput: ({ world }) => void world.snapshot() });
    const { world, errors } = stage({ systems: [broken, wind] });
    world.step();
    expect([errors.map(({ event }) => event), world.system(wind).state.steps]).toEqual([['broken.afterInput'], 1]);
  });

  it('let a system own a position, which is all that anybody hears of', () => {
    const wall = defineSystem({
      name: 'wall',
      object: 'number',
      place(_, { data, to }) {
        to.x = Math.min(to.x, data);
      },
    });
    const { world, add } = stage({ systems: [wall] });
    const [mover, tweened] = [add({ wall: 15 }), add({ wall: 15 })];
    const seen = [];
    mover.position$.subscribe(({ x }) => seen.push(x));
    mover.setVelocity(600, 0);
    tweened.tween({ position: { x: 100, y: 0 } }, 50);
    world.step(4);
    expect([seen, tweened.getPosition().x]).toEqual([[0, 10, 15], 15]);
  });

  it('are enough to write overlap events on the public API', () => {
    const touches = defineSystem({
      name: 'touches',
      object: 'list',
      afterUpdate({ objects }) {
        for (const { object, data } of objects) {
          const now = object.getOverlappingObjects();
          for (const otherObject of now) if (!data.includes(otherObject)) object.process('onTouch', { otherObject });
          data.splice(0, Infinity, ...now);
        }
      },
    });
    const { world, add } = stage({ systems: [touches] });
    const heard = { onTouch: [], onOverlap: [] };
    for (let i = 0; i < 12; i++) {
      const object = add({ name: `n${i}`, touches: [], position: { x: i * 40 - 220, y: 0 }, sprites: [box(10)] });
      object.setVelocity(world.random() * 400 - 200, 0);
      for (const [name, log] of Object.entries(heard)) {
        object.event$(name).subscribe(({ otherObject }) => log.push([world.stepCount, i, otherObject.getName()]));
      }
    }
    world.step(120);
    expect(heard.onTouch.length).toBeGreaterThan(10);
    expect(heard.onTouch).toEqual(heard.onOverlap);
  });
});

describe('data on objects', () => {
  it('is checked, cloned and serialized, as are the fields of a kind of sprite', () => {
    const world = windy();
    const { dataOf, fieldsOf } = world.system(wind);
    const copy = world.add(world.get('mould').clone());
    fieldsOf(copy.getSprite()).folds = 6;
    world.step(2);
    expect([dataOf(copy).blown, dataOf(world.get('mould')).blown, copy.getPosition().x]).toEqual([2, 0, 4]);
    expect(world.get('mould').serialize().sprites[0]).toMatchObject({ type: 'Flag', folds: 5 });
    const again = world.add(new SceneObject(JSON.parse(copy.serialize(true))));
    expect([dataOf(again), fieldsOf(again.getSprite())]).toEqual([{ drag: 1, blown: 2 }, { folds: 6 }]);
    expect(() => world.add(new SceneObject({ name: 'x', wind: { drag: -1 } }))).toThrow(
      'object "x": wind.drag: "drag" must be',
    );
    expect(() => copy.addSprite(new Sprite({ type: 'Flg' }))).toThrow(/type.*Flag/);
    expect(() => createWorld().add(copy.clone())).toThrow('needs the system "wind"');
  });

  it('has each error of a scene placed, and changes nothing', () => {
    const sceneObjects = [{ wind: { darg: 1 }, sprites: [{ type: 'Flag', folds: 0.5 }] }];
    const world = createWorld({ systems: [wind] });
    const load = () => world.load({ scene: 1, wind: { force: 'high' }, sceneObjects });
    for (const text of [
      'wind.force: "force" must be a number',
      '[0].wind.drag: "drag" is missing',
      'did you mean',
      'sprites[0].folds',
    ]) {
      expect(load).toThrow(text);
    }
    expect([world.objects(), world.system(wind).settings]).toEqual([[], { force: 1 }]);
    expect(() => createWorld().load(scene)).toThrow('unknown key wind');
  });

  it('tells the system as objects come and go, but not at a restore', () => {
    const log = [];
    const note = (verb) => (_, object, data) => log.push(`${verb} ${object.getName()} ${data}`);
    const tags = defineSystem({ name: 'tag', object: 'string', added: note('+'), removed: note('-') });
    const { world, add } = stage({ systems: [tags] });
    const a = add({ name: 'a' });
    add({ name: 'b', tag: 'x' });
    world.system(tags).setData(a, 'y');
    world.restore(world.snapshot());
    expect(world.system(tags).objects.map(({ object }) => object)).toEqual([world.get('a'), world.get('b')]);
    world.system(tags).setData(world.get('a'), undefined);
    world.clear();
    expect(log).toEqual(['+ b x', '+ a y', '- a y', '- b x']);
  });

  it('leaves keys that no system has as they were: ignored', () => {
    const object = new SceneObject({ colour: 'red', sprites: [{ type: 'picture', image: 'procedural_star', id: 3 }] });
    const blank = new SceneObject({ sprites: [{ image: 'procedural_star' }] });
    expect(object.serialize()).toEqual(blank.serialize());
    const [one, other] = [object, blank].map((each) => {
      const world = createWorld();
      world.add(each);
      return [checksumOf(world), world.snapshot().objects];
    });
    expect(one).toEqual(other);
  });
});

describe('a save', () => {
  it('carries a system on exactly, and a recording replays it', () => {
    const world = windy();
    world.step(20);
    world.add(world.get('mould').clone());
    const later = createWorld({ systems: [wind] });
    later.restore(JSON.stringify(world.snapshot()));
    for (const each of [world, later]) each.step(20);
    expect(later.snapshot()).toEqual(world.snapshot());
    expect(later.system(wind).state).toEqual({ gusts: 6, steps: 40 });
    const before = checksumOf(later);
    later.system(wind).state.gusts += 1;
    expect(checksumOf(later)).not.toBe(before);
    const fresh = windy();
    const taping = record(fresh);
    fresh.step(130);
    expect(replay(() => windy(), taping.stop())).toMatchObject({ divergence: undefined, errors: [] });
  });

  it('is refused by name if it needs a system that the world lacks', () => {
    expect(() => createWorld().restore(windy().snapshot())).toThrow('it needs the system "wind"');
  });

  it('gains what a patch gave the system, and keeps what play deleted', () => {
    const version = (state, fields) => defineSystem({ name: 'tide', state, object: { type: 'object', fields } });
    const [old, patched] = [
      version({ a: 1, b: 1 }, {}),
      version({ a: 1, b: 1, c: 3 }, { wet: { type: 'boolean', default: true } }),
    ];
    const before = createWorld({ systems: [old] });
    before.load({ scene: 1, sceneObjects: [{ name: 'boat', tide: {} }] });
    delete before.system(old).state.b;
    const world = createWorld({ systems: [patched, wind] });
    world.load({ scene: 1, wind: { force: 4 }, sceneObjects: [{ name: 'boat', tide: {}, wind: { drag: 1 } }] });
    world.step(3);
    world.restore(before.snapshot());
    world.step();
    const boat = world.get('boat');
    expect([world.system(patched).state, world.system(patched).dataOf(boat)]).toEqual([{ a: 1, c: 3 }, { wet: true }]);
    expect([world.system(wind).state.steps, boat.getPosition().x]).toEqual([1, 4]);
  });

  it('gains the fields that a patched scene sets, in settings, objects and their clones', () => {
    const game = (fields, more) => {
      const spec = { type: 'object', fields: { hp: 'number', ...fields } };
      const system = defineSystem({ name: 'stats', scene: spec, object: spec });
      const world = createWorld({ systems: [system] });
      const stats = { hp: 5, ...more };
      world.load({ scene: 1, stats, sceneObjects: [{ name: 'orc', stats }] });
      return { world, context: world.system(system) };
    };
    const luck = { type: 'number', default: 1 };
    const old = game({ luck }, {});
    old.world.add(old.world.get('orc').clone());
    old.context.objects[0].data.luck = 2;
    const fields = { luck, armour: { type: 'number', default: 0 }, 名: 'string' };
    const { world, context } = game(fields, { hp: 6, luck: 7, armour: 9, 名: 'a' });
    world.restore(old.world.snapshot());
    const gained = { hp: 5, luck: 7, armour: 9, 名: 'a' };
    expect([context.settings, ...context.objects.map(({ data }) => data)]).toEqual([
      gained,
      { ...gained, luck: 2 },
      gained,
    ]);
  });

  it("tells the time of a step on each object's clock", () => {
    const drift = defineSystem({
      name: 'drift',
      object: 'number',
      place: ({ stepSeconds }, { object, data, to }) =>
        void Object.assign(to, { x: to.x + data * stepSeconds(object) }),
    });
    const world = createWorld({ systems: [drift] });
    world.load({ scene: 1, sceneObjects: [{ drift: 60 }, { drift: 60, clock: 'slow' }] });
    world.clock('slow').scale = 0.5;
    world.step(2);
    world.clock().pause();
    world.step(4);
    expect(world.objects().map((object) => object.getPosition().x)).toEqual([2, 3]);
    expect(world.system(drift).stepSeconds()).toBe(0);
  });

  it('holds what is not plain data, and frees what it replaces or cannot use', () => {
    const open = new Set();
    class Counter {
      #count;
      constructor(count) {
        this.#count = count;
        open.add(this);
      }
      next = () => ++this.#count;
      read = () => this.#count;
    }
    const native = defineSystem({
      name: 'native',
      create: () => new Counter(0),
      save: ({ resource }) => Uint8Array.of(resource.read()),
      restore: (bytes) => new Counter(bytes[0]),
      dispose: (resource) => void open.delete(resource),
      afterUpdate: ({ resource }) => void resource.next(),
    });
    const world = createWorld({ systems: [native] });
    world.step(5);
    const save = world.snapshot();
    world.step(5);
    expect(() => world.restore({ ...save, state: 0 })).toThrow('damaged');
    expect([world.system(native).resource.read(), open.size]).toEqual([10, 1]);
    world.restore(JSON.stringify(save));
    expect([world.system(native).resource.read(), open.size, save.unsaved]).toEqual([5, 1, []]);
    world.dispose();
    expect(open.size).toBe(0);
  });
});

describe('setting up', () => {
  it('happens once, before any world', async () => {
    let count = 0;
    const slow = defineSystem({ name: 'slow', setUp: async () => count++ });
    expect(() => createWorld({ systems: [slow] })).toThrow('await its ready() first');
    await Promise.all([slow.ready(), slow.ready()]);
    createWorld({ systems: [slow, slow] });
    expect(count).toBe(1);
  });

  it('gives a system the files that its scene names', () => {
    const map = defineSystem({
      name: 'maze',
      state: { size: 0 },
      scene: { type: 'string', names: 'file' },
      loaded({ state, settings, readFile }) {
        state.size = readFile(settings).length;
      },
    });
    const world = createWorld({ systems: [map], files: { '迷路.txt': '#.é' } });
    expect(() => world.load({ scene: 1, maze: 'lost.txt' })).toThrow('maze: the world has no file named "lost.txt"');
    world.load({ scene: 1, maze: '迷路.txt' });
    expect(world.system(map).state.size).toBe(4);
  });

  it.each([
    [{ name: 'two words' }, 'name must be a word'],
    [{ name: 'a', afterMoton() {} }, 'afterMotion'],
    [{ name: 'a', place() {} }, 'needs "object"'],
    [{ name: 'a', save() {} }, 'both save and restore'],
    [{ name: 'a', object: { type: 'object', fields: { n: 'int' } } }, 'object.fields.n.type'],
    [{ name: 'a', scene: { type: 'number', default: 'x' } }, '"default" must be a number'],
    [{ name: 'a', sprites: { B: { fields: { size: 'number' }, draw() {} } } }, 'every sprite has "size"'],
    [{ name: 'path', object: 'any' }, 'needs another name'],
    [{ name: 'wind' }, 'already a system named "wind"'],
  ])('refuses %o', (definition, message) => {
    expect(() => createWorld({ systems: [wind, defineSystem(definition)] })).toThrow(message);
  });
});
