import { describe, expect, it } from 'vitest';
import { type FlowChart, parseFlow } from '../../../flows/index.ts';
import {
  checksumOf,
  createWorld,
  defineBehavior,
  defineSystem,
  type SceneData,
  SceneObject,
  Sprite,
  type World,
} from '../../../runtime/index.ts';
import { explore } from '../../../tools/testing/index.ts';

const chart = (name: string, ...lines: string[]): FlowChart => ({
  ...parseFlow(['flowchart LR', ...lines].join('\n')),
  name,
});
const names = (world: World) => world.objects().map((object) => object.getName());
const go = (world: World, name: string): World => {
  world.changeScene(name);
  world.step();
  return world;
};

/** Both scenes have a chart named `main`, a sub-chart named `earn`, a door and a lane. */
function game(change: (scenes: { town: SceneData; cave: SceneData }) => void = () => {}): World {
  const scene = (gain: number, to: string): SceneData => ({
    scene: 1,
    flows: [chart('earn', `a["wait(100)"] --> b["world.gold += ${gain}"]`)],
    flowChart: chart('main', `a["run('earn')"] --> a`, `a -.->|on leave| b["changeScene('${to}')"]`, `%% ${gain}`),
    paths: [{ name: 'lane', nodes: [{ position: { x: 0, y: 0 }, duration: 9 }, { position: { x: gain, y: 90 } }] }],
  });
  const hero = {
    name: 'hero',
    persistent: true,
    flowChart: chart('hero', 'a["moveBy(600, 0, 60)"]', `a -.->|on rest| b["idle()"]`),
    children: [{ name: 'sword', position: { x: 5, y: 0 } }, {}],
  };
  const town: SceneData = {
    ...scene(1, 'cave'),
    state: { gold: 0, place: 'town' },
    sceneObjects: [hero, { name: 'door', path: 'lane' }, { name: 'baker' }],
  };
  const cave: SceneData = {
    ...scene(100, 'town'),
    state: { gold: 7, place: 'cave', torches: 2 },
    sceneObjects: [{ name: 'door', path: 'lane' }, hero, { name: 'bat', state: { hp: 2 } }],
  };
  change({ town, cave });
  const world = createWorld({ scenes: { town, cave } });
  world.load(town);
  return world;
}

describe('changeScene', () => {
  it('swaps at the end of the step, and keeps the state and persistent objects', () => {
    const world = game();
    const [hero, events] = [world.get('hero'), [] as unknown[]];
    world.event$('onSceneChange').subscribe((event) => events.push([event, world.stepCount, world.getSceneName()]));
    world.step(29);
    world.emit('leave');
    expect(world.getSceneName()).toBe('town');
    world.step(31);
    expect(events).toEqual([[{ from: 'town', to: 'cave' }, 30, 'cave']]);
    expect(names(world)).toEqual(['hero', 'sword', '', 'door', 'bat']);
    expect(world.get('hero')).toBe(hero);
    expect(world.get('sword')?.getPosition().x).toBeCloseTo(65);
    expect(world.state).toEqual({ gold: 504, place: 'town', torches: 2 });
  });

  it('gives a scene afresh, the present one too', () => {
    const world = go(game(), 'cave');
    world.remove('door');
    world.get('bat')?.update(() => ({ hp: 0 }));
    expect(go(world, 'cave').get('bat')?.state).toEqual({ hp: 2 });
    expect(names(go(world, 'town'))).toEqual(['hero', 'sword', '', 'door', 'baker']);
  });

  it('follows inline scenes round a cycle, and uses a Sprite instance again', () => {
    const cave: SceneData = { scene: 1, sceneObjects: [{ name: 'bat', sprites: [new Sprite('procedural_circle')] }] };
    const title: SceneData = { scene: 1, scenes: { cave }, sceneObjects: [{ persistent: true }] };
    cave.scenes = { title };
    const world = createWorld();
    world.load(title);
    expect(world.getSceneName()).toBe('title');
    for (const name of ['cave', 'title', 'cave']) go(world, name);
    expect(names(world)).toEqual(['', 'bat']);
    expect(world.get('bat')?.getSprite().getImageName()).toBe('procedural_circle');
  });

  it('refuses an unknown or a bad scene, and touches nothing', () => {
    const world = game(({ cave }) =>
      Object.assign(cave, { paths: [], sceneObjects: [{ path: 'lane' }, { parent: 'baker' }] }),
    );
    const before = world.snapshot();
    expect(() => world.changeScene('cav')).toThrow('the game has no scene named "cav": did you mean cave?');
    expect(() => world.changeScene('cave')).toThrow(/"cave" has 2 errors.*no path named "lane".*named "baker"/s);
    expect(world.snapshot()).toEqual(before);
    expect(() => world.load({ scene: 1, scenes: { far: 'far.scene.json' } })).toThrow(
      'scenes.far: "far.scene.json" is a file name',
    );
  });

  it('keeps a persistent template but not its copies, and a persistent child but not its parent', () => {
    const world = game(({ town, cave }) => {
      town.sceneObjects = [
        { name: 'shot', isTemplate: true, persistent: true },
        { name: 'cart', children: [{ name: 'hero', persistent: true }] },
      ];
      cave.sceneObjects = [{ name: 'torch', parent: 'hero' }];
    });
    world.spawn('shot');
    expect(names(go(go(world, 'cave'), 'cave'))).toEqual(['shot', 'hero', 'torch']);
    expect(world.get('hero')?.serialize().persistent).toBe(true);
    expect(world.get('hero')?.clone().isPersistent()).toBe(true);
    world.get('hero')?.setPersistent(false);
    expect(names(go(world, 'town'))).toEqual(['shot', 'cart', 'hero']);
  });

  it('leaves behind what objects make as they go, and resets clocks, layers, the camera and settings', () => {
    const wind = defineSystem({ name: 'wind', scene: { type: 'number', default: 1 } });
    const Burst = defineBehavior({
      name: 'Burst',
      on: { onRemoveFromScene: (_, { world }) => void world.add(new SceneObject({ name: 'bat' })) },
    });
    const world = createWorld({
      systems: [wind],
      scenes: { cave: { scene: 1, sceneObjects: [{ name: 'bat', state: { own: 1 } }] } },
    });
    world.load({
      scene: 1,
      ...{ wind: 5 },
      layers: { 0: { translate: 0 }, 1: { opacity: 0.5 }, 2: { translate: 0 } },
      sceneObjects: [{ behaviors: [Burst] }, { persistent: true, sprites: [{ layer: 0 }, { layer: 1 }] }],
    });
    world.clock().pause();
    world.camera.setPosition({ x: 5, y: 5, z: 2 });
    expect(go(world, 'cave').get('bat')?.state).toEqual({ own: 1 });
    expect([world.getLayer(0).translate, world.getLayer(1).opacity, world.getLayer(2).translate]).toEqual([0, 1, 1]);
    expect([world.clock().paused, world.camera.getPosition()]).toEqual([false, { x: 0, y: 0, z: 1 }]);
    expect(world.system(wind).settings).toBe(1);
  });

  it('shows the new scene whole at the end of that step: bindings, children and the camera', () => {
    const world = game(({ town, cave }) => {
      const flowChart = chart('hero', `a["waitFor('onSceneChange')"] --> b["setPosition(500, 0)"]`);
      const sprites = [{ type: 'TextSprite', bind: { text: '=sceneName()' } } as const];
      town.sceneObjects = [{ name: 'hero', persistent: true, flowChart, children: [{ name: 'label', sprites }] }];
      cave.camera = { follow: 'hero', inertia: 0.9 };
    });
    const label = go(world, 'cave').get('label');
    expect(label?.serialize().sprites).toMatchObject([{ text: 'cave' }]);
    expect([label?.getPosition().x, world.camera.getPosition().x]).toEqual([500, 500]);
  });

  it('takes a chart that was reloaded before its scene was visited', () => {
    const world = game();
    world.reloadFlow(chart('earn', 'a["wait(100)"] --> b["world.gold += 5"]'));
    go(world, 'cave').step(6);
    expect(world.state.gold).toBe(5);
  });

  it('adds nothing to the save of a game with one scene', () => {
    const world = createWorld();
    world.load({ scene: 1, sceneObjects: [{ name: 'a' }] });
    expect(JSON.stringify(world.snapshot())).not.toMatch(/visited|persistent/);
  });
});

describe('several scenes in saves and checkpoints', () => {
  const play = (world: World, from: number, each: () => void = () => {}): string[] =>
    Array.from({ length: 40 - from }, (_, index) => {
      if ([9, 25].includes(from + index)) world.emit('leave');
      each();
      world.step();
      return String(checksumOf(world));
    });

  it('carry on exactly, with a change pending too, in whichever scene the world is', () => {
    const world = game();
    const moments: [ReturnType<World['snapshot']>, ReturnType<World['checkpoint']>][] = [];
    const sums = play(world, 0, () => moments.push([world.snapshot(), world.checkpoint()]));
    const rest = (each: World, step: number) => {
      each.step();
      return [String(checksumOf(each)), ...play(each, step + 1)];
    };
    for (const [step, [save, checkpoint]] of [...moments.entries()].filter(([step]) =>
      [0, 9, 10, 20, 25, 30].includes(step),
    )) {
      for (const other of [game(), go(game(), 'cave')]) {
        other.restore(JSON.stringify(save));
        expect(other.snapshot()).toEqual(save);
        expect(rest(other, step)).toEqual(sums.slice(step));
      }
      world.rewind(checkpoint);
      expect(rest(world, step)).toEqual(sums.slice(step));
    }
  });

  it('take the patches of their own scene, and only persistent objects from the others', () => {
    const save = go(game(), 'cave').snapshot();
    const world = game(({ town, cave }) => {
      town.sceneObjects = [...(town.sceneObjects ?? []), { name: 'smith' }, { name: 'map', persistent: true }];
      cave.sceneObjects = [...(cave.sceneObjects ?? []), { name: 'baker' }];
      cave.flows = [chart('earn', 'a["wait(100)"] --> b["world.gold += 3"]')];
    });
    world.restore(save);
    world.step(6);
    expect(names(world)).toEqual(['hero', 'sword', '', 'door', 'bat', 'map', 'baker']);
    expect([world.getSceneName(), world.state.gold]).toEqual(['cave', 3]);
  });

  it("take an earlier scene's new controls, unless the present scene has its own", () => {
    const jumps = (caveControls?: SceneData['controls']): unknown => {
      const version = (key: string) =>
        game(({ town, cave }) => {
          town.controls = { jump: [key] };
          cave.controls = caveControls;
        });
      const world = version('b');
      world.restore(go(version('a'), 'cave').snapshot());
      world.runFlowChart(chart('ask', `a["world.keys = bindings('jump')"]`));
      return world.state.keys;
    };
    expect([jumps(), jumps({ jump: ['c'] })]).toEqual([['b'], ['c']]);
  });

  it('find the scene of a save from before the game had several', () => {
    const old = createWorld();
    game(({ cave }) => old.load(cave));
    const world = game();
    world.restore(old.snapshot());
    expect([world.getSceneName(), ...names(world)]).toEqual(['cave', ...names(old)]);
  });

  it.each([{ visited: 'cave' }, { visited: [1] }, { visited: [], next: 'moon' }])('refuse %j', (scenes) => {
    const world = game();
    const save = world.snapshot();
    expect(() => world.restore({ ...save, scenes } as never)).toThrow(expect.objectContaining({ name: 'SaveError' }));
    expect(world.snapshot()).toEqual(save);
  });
});

it('explore covers every scene, and sees no lock-up in what another scene can open', async () => {
  const door = (to: string) => chart(to, `a["waitFor('onKeyDown')"] --> b["wait(100)"] --> c["changeScene('${to}')"]`);
  const build = () => {
    const town: SceneData = {
      scene: 1,
      state: { key: false },
      flowChart: door('cave'),
      sceneObjects: [{ flowChart: chart('gate', 'a["waitUntil(world.key)"] --> b["log(1)"]') }],
    };
    const cave: SceneData = {
      scene: 1,
      flowChart: door('town'),
      sceneObjects: [{ flowChart: chart('key', 'a["world.key = true"]') }],
    };
    const moon: SceneData = { scene: 1, flowChart: chart('moon', 'far["idle()"]') };
    const world = createWorld({ scenes: { town, cave, moon } });
    world.load(town);
    return world;
  };
  const report = await explore(build, { runs: 2, steps: 120, verify: true });
  expect(report.findings).toEqual([]);
  expect(report.unreached.map(({ name }) => name)).toEqual(['far']);
});
