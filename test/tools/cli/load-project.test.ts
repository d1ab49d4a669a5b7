import { truncateSync } from 'node:fs';
import { join, sep } from 'node:path';
import { SceneObject } from 'flowstage';
import { describe, expect, it } from 'vitest';
import { faultsOf, InputError } from '../../../tools/cli/faults.ts';
import { loadProject } from '../../../tools/cli/project/load-project.ts';
import { readInputs } from '../../../tools/cli/run/inputs.ts';
import { jsonText } from '../../../tools/cli/run/json-text.ts';
import { folderWith, GO_CHART, redPng } from './command.ts';

const SCENE = 'a.scene.json';
const load = (files, name = SCENE) => loadProject(join(folderWith(files), name));

async function faultLines(folder, work) {
  try {
    await work();
  } catch (error) {
    return new InputError(faultsOf(error)).message.replaceAll(folder + sep, '').split('\n');
  }
  return [];
}

function faultsIn(files, name = SCENE) {
  const folder = folderWith(files);
  return faultLines(folder, async () => {
    const project = await loadProject(join(folder, name));
    await project.createWorld();
    throw new InputError(project.assetFaults);
  });
}

describe('loading a project', () => {
  it('reads charts from files, and names them after those', async () => {
    const main = { nodes: { sub: { do: 'run', with: { flow: 'go' } } } };
    const project = await load({
      [SCENE]: {
        scene: 1,
        flows: ['my flows\\go.flow.json'],
        sceneObjects: [
          { name: 'a', flowChart: 'main.json' },
          { name: 'b', flowChart: 'go' },
        ],
      },
      'my flows/go.flow.json': Buffer.from(`\ufeff${JSON.stringify(GO_CHART)}`, 'utf16le'),
      'main.json': main,
    });
    const world = await project.createWorld();
    world.step(60);
    expect(world.objects().map((object) => object.getPosition().x)).toEqual([60, 60]);
  });

  it('tells a chart from a scene by its keys where the name does not say', async () => {
    const world = await (await load({ 'x.JSON': GO_CHART }, 'x.JSON')).createWorld();
    expect(world.objects().map((object) => object.getName())).toEqual(['actor']);
  });

  it('registers behaviours, nodes and charts from scripts, and passes over their helpers', async () => {
    const project = await load({
      [SCENE]: {
        scene: 1,
        scripts: ['one.ts', 'two.mjs'],
        sceneObjects: [{ name: 'a', behaviors: ['Modern', 'oldStyle', 'defined'], flowChart: 'dance' }],
      },
      'one.ts': `
        import { defineBehavior, defineFlow, defineNode, type SceneObject } from 'flowstage';
        export function note(owner: SceneObject, key: string) { owner.update((draft) => { draft[key] = true; }); }
        export class Vector { x = 0; }
        export class Modern { owner!: SceneObject; onAddToScene() { note(this.owner, 'modern'); } }
        export default [defineBehavior({ name: 'defined', on: { onAddToScene: (_, { owner }) => note(owner, 'defined') } })];
        export const bow = defineNode({ name: 'bow', run: (_, { owner }) => note(owner, 'bowed') });
        export const dance = defineFlow({ nodes: { first: { do: 'bow' } } }, { nodes: [bow] });
        export const settings = { nodes: { count: 3 } }, nothing = null;`,
      'two.mjs': `
        import * as one from './one.ts';
        export { Modern } from './one.ts';
        export function note() {}
        export class Vector {}
        await Promise.resolve();
        export function oldStyle() { this.onAddToScene = () => one.note(this.owner, 'old'); }`,
    });
    expect((await project.createWorld()).get('a').state).toEqual({
      modern: true,
      old: true,
      defined: true,
      bowed: true,
    });
  });

  it("gives scripts the command's own modules, and fresh variables for each world", async () => {
    const project = await load({
      [SCENE]: { scene: 1, scripts: ['s.ts'], sceneObjects: [{ name: 'a', behaviors: ['Probe'] }] },
      's.ts': `
        import { SceneObject } from 'flowstage';
        import { checkFlow } from 'flowstage/flows';
        import { throttle } from 'flowstage/operators';
        import { Observable } from 'rxjs';
        let made = 0;
        export class Probe { seen = { SceneObject, checkFlow, throttle, Observable, made: ++made }; }`,
    });
    await project.createWorld();
    const { seen } = (await project.createWorld()).get('a').getBehavior('Probe');
    const [{ checkFlow }, { Observable }] = await Promise.all([import('flowstage/flows'), import('rxjs')]);
    const { throttle } = await import('flowstage/operators');
    expect(seen).toEqual({ SceneObject, checkFlow, throttle, Observable, made: 1 });
  });

  it('knows the size of every image before the scene is loaded', async () => {
    const sprites = [
      { image: 'art/a #1.png' },
      { animations: { walk: { image: 'strip.svg', numCells: { x: 4, y: 1 } } } },
      { image: `data:image/png;base64,${Buffer.from(redPng(3, 5)).toString('base64')}` },
    ];
    const project = await load({
      [SCENE]: { scene: 1, sceneObjects: [{ name: 'a', sprites }] },
      'art/a #1.png': redPng(12, 7),
      'strip.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="80" height="10"/>',
    });
    const object = (await project.createWorld()).get('a');
    expect([0, 1, 2].map((index) => object.getSprite(index).getSize())).toEqual([
      { x: 12, y: 7 },
      { x: 20, y: 10 },
      { x: 3, y: 5 },
    ]);
  });
});

describe("a project's faults", () => {
  const withScript = (text) => ({ [SCENE]: { scene: 1, scripts: ['s.ts'] }, 's.ts': text });

  it.each([
    ['a missing file', { 'b.scene.json': '' }, 'a.scene.json:1:1: no such file: did you mean b.scene.json?'],
    ['a folder', { [`${SCENE}/x`]: '' }, 'a.scene.json:1:1: it is a folder, not a file'],
    ['an empty file', { [SCENE]: '' }, 'a.scene.json:1:1: the file is empty'],
    ['a list', { [SCENE]: '[]' }, 'a.scene.json:1:1: the top level must be a scene'],
    ['null', { [SCENE]: 'null' }, 'a.scene.json:1:1: the top level must be a scene'],
    ['a newer format', { [SCENE]: { scene: 2, novel: 1 } }, 'a.scene.json:2:12: the scene is in format version 2'],
    [
      'a missing script',
      { [SCENE]: { scene: 1, scripts: ['x.ts'] } },
      'a.scene.json:4:5: cannot read x.ts: no such file',
    ],
    [
      'a missing chart',
      { [SCENE]: { scene: 1, flowChart: 'x.flow.json' } },
      'a.scene.json:3:16: cannot read x.flow.json',
    ],
    [
      'an unknown chart name',
      { [SCENE]: { scene: 1, flowChart: 'x' } },
      'a.scene.json:3:16: "x" is neither a file name',
    ],
    ['bad syntax in a script', withScript('\nconst é = ;'), 's.ts:2:11: Unexpected ";"'],
    ['a script that throws', withScript('\n\nthrow new Error("no");'), 's.ts:3:7: a script threw as it was loaded: no'],
    ['a script that throws text', withScript('throw "no";'), 'a.scene.json:3:14: a script threw as it was loaded: no'],
    [
      'a misspelt import',
      withScript('import { defineBehaviour } from "flowstage"; defineBehaviour();'),
      's.ts:1:10: flowstage does not export defineBehaviour: did you mean defineBehavior?',
    ],
    ['an import of Node', withScript('import "node:fs";'), 's.ts:1:8: a script cannot import node:fs'],
    [
      'a node name that is taken',
      withScript(
        'import { defineNode } from "flowstage";\nexport const a = defineNode({ name: "wait", run() {} });\nexport const b = defineNode({ name: "wait", run() {} });',
      ),
      's.ts:3:14: there is already a node kind named "wait"',
    ],
    [
      'a bad chart in a script',
      withScript('export const c = { nodes: {\n  a: { do: "wiat" } } };'),
      's.ts:2:8: node "a": unknown node kind wiat',
    ],
    [
      'a damaged image',
      { [SCENE]: { scene: 1, images: ['x.png'] }, 'x.png': 'text' },
      'a.scene.json:4:5: x.png is damaged',
    ],
    ['a missing sound', { [SCENE]: { scene: 1, sounds: ['x.wav'] } }, 'a.scene.json:4:5: cannot read x.wav'],
    ['a hidden image', { [SCENE]: { scene: 1, images: ['.x.png'] }, '.x.png': redPng(1, 1) }, 'it is a hidden file'],
    ['sheets', { [SCENE]: { scene: 1, sheets: ['x.json'] } }, 'a.scene.json:4:5: cannot read x.json: no such file'],
  ])('name the place and the cause of %s', async (_, files, line) => {
    expect(await faultsIn(files)).toEqual([expect.stringContaining(line)]);
  });

  it('come all together, each once, and each in its own file', async () => {
    const sceneObjects = [
      { name: 'a', flowChart: 'c.flow.json', postion: {} },
      { name: 'a', flowChart: './c.flow.json' },
    ];
    expect(
      await faultsIn({ [SCENE]: { scene: 1, sceneObjects }, 'c.flow.json': { nodes: { go: { do: 'idel' } } } }),
    ).toEqual([
      'a.scene.json:7:7: unknown key postion: did you mean position?',
      'a.scene.json:10:15: the scene already has an object named "a"',
      'c.flow.json:4:13: node "go": unknown node kind idel: did you mean idle?',
    ]);
  });

  it('are all told when a chart cannot be read, without its echoes', async () => {
    const flowChart = { nodes: { sub: { do: 'run', with: { flow: 'gone' } } } };
    const sceneObjects = [{ path: 'none', flowChart }];
    expect(await faultsIn({ [SCENE]: { scene: 1, flows: ['gone.flow.json'], sceneObjects } })).toEqual([
      'a.scene.json:4:5: cannot read gone.flow.json: no such file',
      'a.scene.json:8:15: there is no path named "none"',
    ]);
  });

  it('include a file that is too large, which is not read', async () => {
    const folder = folderWith({ [SCENE]: '' });
    // Reading this would fail in another way: it is more than a buffer holds.
    truncateSync(join(folder, SCENE), 3 * 1024 ** 3);
    expect(await faultLines(folder, () => loadProject(join(folder, SCENE)))).toEqual([
      expect.stringContaining('limits.fileBytes'),
    ]);
  });
});

describe('a file of inputs', () => {
  const read = (folder) => readInputs(join(folder, 'in.json'), {});

  it('may be wrapped, and keeps the order within a step', () => {
    const inputs = [
      { step: 2, name: 'c' },
      { step: 0, event: 'a' },
      { step: 1, name: 'b', data: 1 },
    ];
    expect(read(folderWith({ 'in.json': { inputs } }))).toEqual([
      { step: 1, name: 'a' },
      { step: 1, name: 'b', data: 1 },
      { step: 2, name: 'c' },
    ]);
  });

  it.each([
    ['[{ "step": 1.5, "name": "a" }]', 'in.json:1:12: "step" must be a whole number, 0 or more, not 1.5'],
    ['[{ "step": 1 }]', 'in.json:1:2: "name" is missing'],
    ['{ "inputs": [{ "step": 1, "name": "onClick", "data": {} }] }', 'in.json:1:54: input onClick: screenPosition'],
    ['7', 'in.json:1:1: "inputs" must be a list'],
  ])('refuses %s', async (text, line) => {
    const folder = folderWith({ 'in.json': text });
    expect(await faultLines(folder, () => read(folder))).toEqual([expect.stringContaining(line)]);
  });
});

describe('the JSON of a run', () => {
  it('holds whatever a game has in its state', () => {
    const shared = { n: 1 };
    const state = { who: new SceneObject({ name: 'a' }), big: 1n, set: new Set([shared]), twice: [shared, shared] };
    state.self = state;
    expect(JSON.parse(jsonText(state))).toEqual({
      who: 'a',
      big: '1',
      set: [shared],
      twice: [shared, shared],
      self: '[circular]',
    });
  });
});
