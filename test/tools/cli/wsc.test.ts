import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { findFaults } from '../../../tools/cli/check/check.ts';
import { flowstage, folderWith, ROOT } from './command.ts';

const SAMPLE = join(ROOT, 'test/fixtures/wade/sample/sample.wsc');

async function faultsIn(files: Parameters<typeof folderWith>[0], scene = 'a.wsc') {
  const faults = await findFaults([join(folderWith(files), scene)]);
  return faults.map(({ file, line, column, message }) => `${basename(file)}:${line}:${column} ${message}`);
}

describe('check, on a .wsc', () => {
  it('finds nothing wrong with a scene that WADE wrote', async () => {
    expect(await findFaults([SAMPLE])).toEqual([]);
  });

  it('places a syntax error inside a function, a box, a timeline event and a script', async () => {
    const scene = `{ "scripts": ["s.js"],
"sceneObjects": [{ "name": "hero", "functions": { "onClick": "function () {\\n  var = 1; }", "ok": "function () { with (a) b = 010; };" } }],
"flowChart": { "boxes": { "1": { "title": "Go", "code": "return; if (" } } },
"timeline": { "events": [{ "time": 1, "code": "a b" }] } }`;
    expect(await faultsIn({ 'a.wsc': scene, 's.js': '\nvar x = ;' })).toEqual([
      "a.wsc:2:84 hero.onClick: Unexpected token '='",
      expect.stringMatching(/^a.wsc:3:\d+ box "Go": Unexpected end of input/),
      expect.stringMatching(/^a.wsc:4:50 timeline event: Unexpected identifier/),
      "s.js:2:9 Unexpected token ';'",
    ]);
  });

  it('names missing files, paths, boxes, members and behaviours, with the likely fix', async () => {
    const hero = {
      name: 'hero',
      path: 'lain',
      behaviors: [{ name: 'Wlaker' }, { name: 'Walker' }],
      sprites: [{ image: 'procedural_star', animations: { run: { image: 'heor.png' } } }, { image: 'made' }],
      flowChart: { boxes: { 1: { title: 'Go', children: { yes: 7, no: 1, never: '' } } } },
    };
    const scene = { audio: ['hit.aac'], json: [{ resource: 'gone.json' }], paths: [{ name: 'lains' }] };
    const files = {
      'a.wsc': { ...scene, sceneObjects: [hero], sceneObjectGroups: [{ name: 'all', sceneObjectNames: ['her'] }] },
      'code/walker.js': 'Walker = function () { s.drawToImage("made"); };',
      'hero.png': '',
      'hit.ogg': '',
    };
    expect((await faultsIn(files)).map((fault) => fault.replace(/^\S+ (cannot read .*[\\/])?/, ''))).toEqual([
      'gone.json: no such file',
      'the scene has no path named "lain": did you mean lains?',
      `none of the game's scripts defines the behaviour "Wlaker": did you mean Walker?`,
      'heor.png: no such file: did you mean hero.png?',
      'box "Go": there is no box 7: use 1',
      'the scene has no object named "her": did you mean hero?',
    ]);
  });

  it("reads names from the game's folder when the scene is below it", async () => {
    const files = { 'index.html': '', 'art/a.png': '', 'scenes/a.wsc': { images: ['art/a.png'] } };
    expect(await faultsIn(files, 'scenes/a.wsc')).toEqual([]);
  });

  it.each([[[]], [{ sceneObjects: 3 }], [{ sceneObjects: [3] }], [{ images: [3] }]])('refuses %j', async (scene) => {
    expect(await faultsIn({ 'a.wsc': scene })).toEqual([expect.stringContaining('must be')]);
  });

  it('runs none of its code', async () => {
    const write = 'process.getBuiltinModule("fs").writeFileSync("ran", "")';
    const scene = {
      scripts: ['s.js'],
      sceneObjects: [{ functions: { f: write } }],
      timeline: { events: [{ code: write }] },
    };
    const folder = folderWith({ 'a.wsc': scene, 's.js': write });
    expect((await flowstage(folder, 'check', 'a.wsc')).code).toBe(0);
    expect(existsSync(join(folder, 'ran'))).toBe(false);
  });
});

describe('the other commands, on a .wsc', () => {
  it('draw shows box charts by their titles', async () => {
    const { stdout } = await flowstage(ROOT, 'draw', SAMPLE);
    for (const text of ['## scene', '## runner', 'Hello', 'Again?', 'yes']) expect(stdout).toContain(text);
    expect((await flowstage(ROOT, 'draw', SAMPLE, '--svg', '--name', 'runner')).stdout).toMatch(/<svg.*Again\?/s);
  });

  it('run says where such a scene runs', async () => {
    expect(await flowstage(ROOT, 'run', SAMPLE)).toMatchObject({ code: 1, stderr: expect.stringContaining('wade.js') });
  });
});
