import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkFlow, parseFlow } from '../../../flows/index.ts';
import { createWorld, defineFunction, defineNode, defineSystem, SceneObject } from '../../../runtime/index.ts';
import { findFaults } from '../../../tools/cli/check/check.ts';
import { loadProject } from '../../../tools/cli/project/load-project.ts';
import { createSession } from '../../../tools/inspector/session/index.ts';
import { flowstage, folderWith } from './command.ts';

const SCRIPT = `
  import { defineFunction, defineNode, defineSystem } from 'flowstage';
  const heat = defineFunction({ name: 'heat', run: (_, { owner, world }) => world.system(fire).dataOf(owner)?.heat ?? 0 });
  const ticks = defineFunction({ name: 'ticks', run: (_, { world }) => world.system(fire).state.ticks });
  export const fire = defineSystem({
    name: 'fire',
    state: { ticks: 0 },
    object: { type: 'object', fields: { heat: 'number' } },
    events: {
      burnt: { type: 'object', fields: { cause: 'string', at: { type: 'object', fields: { row: 'number' } } } },
      lit: { type: 'object', fields: { fuel: 'number' } },
      smoke: 'object',
      out: null,
    },
    nodes: [defineNode({ name: 'douse', run() {} })],
    functions: [heat, ticks],
    sprites: { Flame: { fields: { height: { type: 'number', default: 1 } }, draw() {} } },
    afterMotion({ state, objects }) {
      state.ticks += 1;
      for (const { data } of objects) data.heat += 1;
    },
  });`;

function game(chart = 'a["idle()"]', log: object = {}): string {
  return folderWith({
    'g.scene.json': {
      scene: 1,
      scripts: ['s.ts'],
      flowChart: 'main.mmd',
      sceneObjects: [
        { name: 'rock', flowChart: 'c.mmd' },
        { name: 'log', fire: { heat: 1 }, flowChart: 'c.mmd', ...log },
      ],
    },
    's.ts': SCRIPT,
    'c.mmd': `flowchart LR\n${chart}`,
    'main.mmd': 'flowchart LR\n%% vars: { "most": 5 }\nw["wait(50)"] --> w',
  });
}

const faultsIn = (folder: string) => findFaults([join(folder, 'g.scene.json')]);
const messagesOf = async (chart: string) => (await faultsIn(game(chart))).map(({ message }) => message);
const exploreWith = (folder: string, always: string) =>
  flowstage(folder, 'explore', 'g.scene.json', '--runs', '1', '--steps', '20', '--jobs', '1', '--always', always);

describe('a function that takes owner', () => {
  it('is tested on each object by --always', async () => {
    const { code, stdout } = await exploreWith(game(), 'heat() < 5');
    expect([code, stdout]).toEqual([1, expect.stringContaining('heat() < 5 is false for log\n  after 4 steps')]);
  });

  it('is never tested on the blank object of the scene', async () => {
    const folder = game();
    const lone = folderWith({
      'g.scene.json': { scene: 1, scripts: ['s.ts'], sceneObjects: [{ fire: { heat: 1 }, flowChart: 'c.mmd' }] },
      's.ts': SCRIPT,
      'c.mmd': 'flowchart LR\na["wait(50)"] --> a',
    });
    expect(await exploreWith(lone, 'heat() > 0')).toMatchObject({ code: 0 });
    expect(await exploreWith(folder, 'heat() < vars.most')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('uses owner, and no object with a chart fits'),
    });
  });

  it('leaves one that does not take it to be tested once', async () => {
    const { stdout } = await exploreWith(game(), 'ticks() < 3 && time >= 0');
    expect(stdout).toContain('is false (time is 50)');
  });

  it("is tested on each object by a breakpoint in the scene's chart", async () => {
    const { createWorld: build } = await loadProject(join(game(), 'g.scene.json'));
    const session = createSession({ world: await build(), build });
    session.addBreakpoint({ kind: 'node', chart: 'main', node: 'w', condition: 'heat() > 5' });
    for (let i = 0; i < 20 && !session.stop; i++) session.stepOnce();
    expect(session.stop?.message).toBe('the scene entered w at step 6, and the condition holds for log');
    session.dispose();
  });
});

describe('check', () => {
  it("suggests the keys of every sprite, and its own, on a system's sprite", async () => {
    const faults = await faultsIn(game(undefined, { sprites: [{ type: 'Flame', tnit: 'red', hieght: 2, zzz: 1 }] }));
    expect(faults.map(({ message }) => message.split(': ').at(-1))).toEqual([
      'did you mean tint?',
      'did you mean height?',
      'use height',
    ]);
  });

  it.each(['heat()', 'heat(1)', 'heat({ n: 1 })'])('says that %s in a box is a function', async (call) => {
    expect(await messagesOf(`a["${call}"]`)).toEqual([expect.stringContaining('heat is a function, not a node')]);
  });

  it('says that a node in an expression is a node', async () => {
    expect(await messagesOf('a["world.n = douse()"]')).toEqual([expect.stringContaining('douse: it is a node')]);
  });

  it('places a field that an event does not declare', async () => {
    expect(await faultsIn(game('a["idle()"] -.->|"on burnt if event.cuase == 1"| a'))).toMatchObject([
      { severity: 'warning', line: 2, column: 37, message: expect.stringContaining('cuase: did you mean cause?') },
    ]);
  });

  it.each([
    ['anywhere -.->|"on burnt if event.at.rwo"| a', 'burnt has no field rwo: did you mean row?'],
    ['a -.->|"on out if event.cause"| a', 'out has no field cause'],
    ['a -.->|on lit| b["wait(1)"] --> c["log(event.feul)"]', 'lit has no field feul'],
    [`a -.->|on out| b["waitFor('lit')"] --> c["log(event.cause)"]`, 'lit has no field cause: use fuel'],
    [`a -.->|on out| b["waitFor({ event: 'lit', if: event.feul > 1 })"]`, 'lit has no field feul'],
    ['a -.->|on lit| b["log(event.zzz)"]\na -.->|on burnt| b', 'lit or burnt has no field zzz'],
  ])('warns of %s', async (chart, message) => {
    expect(await messagesOf(`a["idle()"]\n${chart}`)).toEqual([expect.stringContaining(message)]);
  });

  it.each([
    'a -.->|"on burnt if event.cause.length > event.at.row"| a',
    'a -.->|"on smoke if event.thick"| a',
    'a -.->|on lit| b["log(event.cause)"]\na -.->|on burnt| b',
    'a -.->|on lit| b["log(event.keyName)"]\na -.->|on onKeyDown| b',
    'a -.->|on lit| b["douse()"] -->|error| c["log(event.message)"]',
    `a -.->|on lit| b["race()"] -->|each| c["waitFor('burnt')"]\nb -->|each| e["wait(9)"]\nb --> d["log(event.cause)"]`,
  ])('accepts %s', async (chart) => {
    expect(await messagesOf(`a["idle()"]\n${chart}`)).toEqual([]);
  });
});

describe('run --json', () => {
  it("has systems' state and data, in a game that has systems", async () => {
    const printed = async (folder: string) =>
      JSON.parse((await flowstage(folder, 'run', 'g.scene.json', '--steps', '3', '--json')).stdout);
    const { systems, objects } = await printed(game());
    expect([systems, objects.log.systems, objects.rock.systems]).toEqual([
      { fire: { ticks: 3 } },
      { fire: { heat: 4 } },
      {},
    ]);
    const plain = await printed(folderWith({ 'g.scene.json': { scene: 1, sceneObjects: [{ name: 'rock' }] } }));
    expect(JSON.stringify(plain)).not.toContain('systems');
  });
});

describe('in code', () => {
  const wind = defineSystem({
    name: 'wind',
    nodes: [defineNode({ name: 'blow', args: { force: 'number' }, run() {} })],
    functions: [defineFunction({ name: 'gust', run: () => 2 })],
  });
  const nodes = ['log', 'shout'].map((name) => defineNode({ name, run() {} }));
  const lists = { nodes: [...wind.nodes, ...nodes], functions: wind.functions };
  const saveWith = (box: string) => {
    const world = createWorld({ systems: [wind], nodes });
    const flowChart = parseFlow(`flowchart LR\na["blow(gust())"] --> b["${box}"] --> c["idle()"]`, lists);
    world.add(new SceneObject({ flowChart }));
    return world.snapshot();
  };

  it("reads a chart with a system's lists", () => {
    const chart = parseFlow('flowchart LR\na["blow(gust())"]', { nodes: wind.nodes, functions: wind.functions });
    expect(checkFlow(chart, lists)).toEqual([]);
    expect(defineSystem({ name: 'calm' })).toMatchObject({ nodes: [], functions: [] });
  });

  it.each(['log', 'shout'])('refuses a save for its missing system first, and then for the node %s', (name) => {
    const save = saveWith(`${name}()`);
    expect(() => createWorld().restore(save)).toThrow('the save cannot be opened: it needs the system "wind"');
    expect(() => createWorld({ systems: [wind] }).restore(save)).toThrow(
      new RegExp(`^the save cannot be opened: .*(own|kind) ${name}`, 's'),
    );
  });
});
