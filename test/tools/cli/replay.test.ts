import { readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { flowstage, folderWith, writeFiles } from './command.ts';

const chart = (speed = 200) => `flowchart TD
  walk["moveBy(10 + random() * 50, 0, 60)"] --> walk
  walk -.->|on alarm| ask["ask()"] --> flee["moveBy(0, event.far ?? 40, ${speed})"] --> walk
`;
const SCRIPT = `import { defineNode } from 'flowstage';
export const ask = defineNode({ name: 'ask', run: async () => 'done' });`;
const FILES = {
  'game/a.scene.json': { scene: 1, scripts: ['a.ts'], sceneObjects: [{ name: 'hero', flowChart: 'a.mmd' }] },
  'game/a.mmd': chart(),
  'game/a.ts': SCRIPT,
  'inputs.json': [20, 50, 70].map((step) => ({ step, name: 'alarm', data: { far: step } })),
};
const GAME = 'game/a.scene.json';
const run = (folder, line) => flowstage(folder, 'run', GAME, '--json', ...line.split(' '));
const read = (folder, name) => readFileSync(join(folder, name), 'utf8');

describe('flowstage replay', () => {
  it('plays what run recorded, and names the step at which an edited game diverges', async () => {
    const folder = folderWith(FILES);
    const first = await run(folder, '--steps 100 --seed 9 --inputs inputs.json --record out/r.json');
    expect(JSON.parse(read(folder, 'out/r.json'))).toMatchObject({ recording: 1, game: `../${GAME}`, seed: 9 });
    const again = await flowstage(join(folder, 'game'), 'replay', '../out/r.json', '--json');
    expect(again).toMatchObject({ code: 0, stderr: '' });
    expect(JSON.parse(again.stdout)).toEqual({ ...JSON.parse(first.stdout), agreed: 101, divergence: null });
    expect(await run(folder, '--steps 100 --seed 9 --inputs out/r.json')).toEqual(first);

    writeFiles(folder, { 'game/a.mmd': chart(201) });
    renameSync(join(folder, 'game'), join(folder, 'moved'));
    const lost = await flowstage(folder, 'replay', 'out/r.json');
    expect([lost.code, lost.stderr]).toEqual([1, expect.stringContaining('give --game FILE')]);
    const edited = await flowstage(folder, 'replay', 'moved/a.scene.json', 'out/r.json');
    expect(edited.code).toBe(1);
    expect(edited.stderr).toMatch(/^out\/r.json:1:1: the replay diverges at step 22 .* agreed is 21\n$/);
  });

  it('refuses a truncated recording or save by name', async () => {
    const folder = folderWith({ ...FILES, 'cut.json': '{"recording":1,"se' });
    const [replayed, resumed] = await Promise.all([
      flowstage(folder, 'replay', 'cut.json'),
      run(folder, '--resume cut.json'),
    ]);
    expect([replayed.code, replayed.stderr]).toEqual([
      1,
      expect.stringMatching(/^cut.json:1:1: the recording is truncated/),
    ]);
    expect([resumed.code, resumed.stderr]).toEqual([1, expect.stringMatching(/^cut.json:1:1: the save is truncated/)]);
  });
});

describe('flowstage run --save and --resume', () => {
  it('end where the unbroken run does, over the same file, and can be recorded', async () => {
    const folder = folderWith(FILES);
    const whole = run(folder, '--steps 100 --inputs inputs.json');
    await run(folder, '--steps 50 --inputs inputs.json --save s.json');
    expect(await run(folder, '--steps 50 --inputs inputs.json --resume s.json --save s.json --record r.json')).toEqual(
      await whole,
    );
    expect(JSON.parse(read(folder, 's.json')).step).toBe(100);
    const replayed = await flowstage(folder, 'replay', 'r.json', '--game', GAME);
    expect([replayed.code, replayed.stdout]).toEqual([0, expect.stringContaining('checksums compared: 51')]);
  });

  it('warn of what is unsaved', async () => {
    const script = `export class Busy { onAddToScene() { this.owner.wait$(9999).subscribe(); } }`;
    const folder = folderWith({
      [GAME]: { scene: 1, scripts: ['a.ts'], sceneObjects: [{ name: 'hero', behaviors: ['Busy'] }] },
      'game/a.ts': script,
    });
    const { code, stderr } = await run(folder, '--steps 1 --save s.json');
    expect([code, stderr]).toEqual([0, expect.stringContaining('warning: s.json leaves out object "hero"')]);
  });

  it.each([
    ['--inputs inputs.json --record ./inputs.json', 'the run reads it'],
    ['--save game/a.mmd', 'it is part of a game'],
    ['--save game', 'it is a folder'],
    ['--record inputs.json/r.json', 'a part of its path is not a folder'],
    ['--record x.json --save ./x.json', 'both name'],
  ])('refuse %s before the run, and touch nothing', async (line, words) => {
    const folder = folderWith(FILES);
    const contents = () => [readdirSync(folder), read(folder, 'inputs.json'), read(folder, 'game/a.mmd')];
    const before = contents();
    expect(await run(folder, line)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(words) });
    expect(contents()).toEqual(before);
  });
});
