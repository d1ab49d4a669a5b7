import { linkSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { toMermaid } from '../../../flows/index.ts';
import { checkBuildFolder } from '../../../tools/cli/build/out-folder.ts';
import { draw } from '../../../tools/cli/draw/draw.ts';
import { drawingKind } from '../../../tools/cli/draw/earlier-drawing.ts';
import { explore } from '../../../tools/cli/explore/explore.ts';
import { loadProject } from '../../../tools/cli/project/load-project.ts';
import { usedByGame } from '../../../tools/cli/project/used-files.ts';
import { checkOutputs } from '../../../tools/cli/run/outputs.ts';
import { randomChart } from '../../flows/support/random-chart.ts';
import { folderWith, GO_CHART, ROOT, writeFiles } from './command.ts';

const frozen = (kind: string) => readFileSync(join(ROOT, `test/fixtures/formats/v1.${kind}.json`), 'utf8');

async function game(more = {}) {
  const folder = folderWith({
    'game.scene.json': { scene: 1, scripts: ['main.js'], sounds: ['hum.wav'], flows: ['go.flow.json'] },
    'go.flow.json': GO_CHART,
    'main.js': "import './lib/deep.js'; import './blank.js'; export const art = 'map.svg';",
    'lib/deep.js': "import start from '../start.json' with { type: 'json' }; export default start;",
    'start.json': frozen('save'),
    'blank.js': '',
    'hum.wav': '',
    ...more,
  });
  const { console } = globalThis;
  onTestFinished(() => {
    globalThis.console = console;
  });
  const at = (name: string) => `${folder}/${name}`;
  const file = at('game.scene.json');
  return { folder, at, file, project: await loadProject(file) };
}

describe('run', () => {
  it('keeps what the game uses, though it is empty or a save, under any name', async () => {
    const { at, file, project } = await game();
    symlinkSync('start.json', at('soft.json'));
    linkSync(at('start.json'), at('hard.json'));
    symlinkSync('.', at('here'));
    for (const name of 'start.json blank.js hum.wav soft.json hard.json here/start.json new/../start.json'.split(' ')) {
      expect(() => checkOutputs(file, project, { save: at(name) }), name).toThrow('it is part of a game');
    }
  });

  it('replaces only what is empty or of the same kind', async () => {
    const others = { 'notes.txt': 'mine', 'options.json': { save: 1, recording: 1 }, 'inputs.json': [] };
    const { at, file, project } = await game({ ...others, s: frozen('save'), r: frozen('recording'), empty: '' });
    const check = (save?: string, record?: string) => () =>
      checkOutputs(file, project, { save: save && at(save), record: record && at(record) });
    for (const name of [...Object.keys(others), 'r']) expect(check(name)).toThrow('nor an earlier save');
    for (const name of [...Object.keys(others), 's']) expect(check(undefined, name)).toThrow('an earlier recording');
    expect(check('s', 'r')).not.toThrow();
    expect(check('empty', 'new/r.json')).not.toThrow();
  });

  it('sees that two new names are one file', async () => {
    const { at, file, project } = await game();
    symlinkSync('later.json', at('link.json'));
    expect(() => checkOutputs(file, project, { save: at('link.json'), record: at('later.json') })).toThrow('both name');
  });
});

describe('draw', () => {
  it.each(['out.svg', 'out.mmd', 'out.md'])('replaces its own %s, until someone adds to it', async (name) => {
    const { folder, at, file } = await game();
    for (const _ of [1, 2]) expect(await draw(file, { out: at(name) })).toBe(0);
    const mine = `%% mine\n${readFileSync(at(name), 'utf8')}`;
    writeFiles(folder, { [name]: mine });
    await expect(draw(file, { out: at(name) })).rejects.toThrow('neither empty nor');
    expect(readFileSync(at(name), 'utf8')).toBe(mine);
  });

  it('knows whatever it has drawn', () => {
    for (const chart of fc.sample(randomChart(), { seed: 3, numRuns: 150 })) {
      const text = toMermaid({ ...chart, name: 'any' });
      expect(
        drawingKind('mermaid', {}).wrote(() => text),
        text,
      ).toBe(true);
    }
  });

  it('keeps a drawing that has become an image or a sub-chart', async () => {
    const { at, file } = await game({ 'main.mmd': `flowchart TD\n  a["run('go')"]` });
    for (const name of ['map.svg', 'go.mmd']) await draw(at('go.flow.json'), { out: at(name) });
    await expect(draw(file, { out: at('map.svg') })).rejects.toThrow('it is part of a game');
    await expect(draw(at('main.mmd'), { out: at('go.mmd') })).rejects.toThrow('made from it');
  });
});

it('build keeps what a script imports from the last build, and what a link in it leads to', async () => {
  const { folder, at, file, project } = await game({ 'out/.flowstage-build': 'index.html\nold.js', 'notes.txt': 'x' });
  const check = (used = project) => checkBuildFolder(at('out'), ['index.html'], usedByGame(used));
  symlinkSync('../notes.txt', at('out/index.html'));
  expect(check).toThrow('nor an earlier build');
  rmSync(at('out/index.html'));
  writeFiles(folder, { 'out/old.js': 'export {};', 'main.js': "import './out/old.js';" });
  expect(check()).toEqual(['index.html', 'old.js']);
  const importing = await loadProject(file);
  expect(() => check(importing)).toThrow('it is part of a game');
});

it('explore does not start while a file has the name of a finding', async () => {
  const { at, file } = await game({ 'found/game-1-error.recording.json': 'my notes' });
  await expect(explore(file, { forge: true, out: at('found') })).rejects.toThrow('nor an earlier recording');
});
