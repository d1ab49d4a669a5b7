import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseFlow } from '../../../flows/index.ts';
import { flowstage, folderWith, GO_CHART } from './command.ts';

const GO = 'flowchart TD\n  %% name: go\n  walk["moveBy(120, 0, 60)"] --> say["log(\'there\')"]\n';
const GAME = {
  'go.flow.json': GO_CHART,
  'nodes.ts': `import { defineNode } from 'flowstage';
    console.log('loading');
    export const hop = defineNode({ name: 'hop', args: { height: 'number' }, run: () => 'done' });`,
  'game.scene.json': {
    scene: 1,
    scripts: ['nodes.ts'],
    sceneObjects: [
      { name: 'a', flowChart: 'go.flow.json' },
      { name: 'b', flowChart: 'go.flow.json' },
      { name: 'frog', flowChart: { nodes: { up: { do: 'hop', with: { height: 3 } } } } },
    ],
  },
};

describe('flowstage draw', () => {
  it('prints Mermaid, or SVG when asked', async () => {
    const folder = folderWith(GAME);
    expect(await flowstage(folder, 'draw', 'go.flow.json')).toEqual({ code: 0, stdout: GO, stderr: '' });
    expect((await flowstage(folder, 'draw', 'go.flow.json', '--svg')).stdout).toMatch(/^<svg .*data-node="say"/s);
  });

  it("takes the format from the output's extension, and leaves no other file", async () => {
    const folder = folderWith({ 'go.mmd': GO });
    expect(await flowstage(folder, 'draw', 'go.mmd', '--out', 'art/go.SVG')).toMatchObject({ code: 0, stdout: '' });
    expect(readFileSync(join(folder, 'art/go.SVG'), 'utf8')).toContain('data-node="walk"');
    expect(readdirSync(join(folder, 'art'))).toEqual(['go.SVG']);
  });

  it("writes a scene's charts once each, as Markdown that reads back", async () => {
    const { stdout } = await flowstage(folderWith(GAME), 'draw', 'game.scene.json');
    expect(stdout.match(/^## .*|loading|hop.*\)/gm)).toEqual(['## go', '## frog', 'hop(3)']);
    expect(parseFlow(stdout, { file: 'all.md', name: 'go', nodes: [] }).nodes).toEqual(GO_CHART.nodes);
  });

  it('chooses a chart by name, and suggests one', async () => {
    const folder = folderWith(GAME);
    expect((await flowstage(folder, 'draw', 'game.scene.json', '--name', 'go')).stdout).toBe(GO);
    const { code, stderr } = await flowstage(folder, 'draw', 'game.scene.json', '--name', 'forg');
    expect([code, stderr]).toEqual([1, expect.stringContaining('did you mean frog?')]);
  });

  it('never writes over an input, even through a link', async () => {
    const folder = folderWith({ 'go.mmd': `${GO}%% mine`, 'game.scene.json': { scene: 1, flows: ['go.mmd'] } });
    symlinkSync('go.mmd', join(folder, 'link.mmd'));
    const { code, stderr } = await flowstage(folder, 'draw', 'game.scene.json', '--out', 'link.mmd');
    expect([code, stderr]).toEqual([2, expect.stringContaining('the drawing is made from it')]);
    expect(readFileSync(join(folder, 'go.mmd'), 'utf8')).toContain('%% mine');
  });

  it('places the errors of a chart, and keeps the earlier output', async () => {
    const folder = folderWith({ 'bad.flow.json': { nodes: { a: { do: 'idel' } } }, 'old.svg': 'old' });
    const { code, stderr } = await flowstage(folder, 'draw', 'bad.flow.json', '--out', 'old.svg');
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^bad.flow.json:4:13: .*did you mean idle/)]);
    expect(readFileSync(join(folder, 'old.svg'), 'utf8')).toBe('old');
  });

  it('draws a custom kind that is not at hand', async () => {
    const folder = folderWith({ 'a.flow.json': { nodes: { a: { do: 'openDoor', with: { wide: true } } } } });
    expect((await flowstage(folder, 'draw', 'a.flow.json')).stdout).toContain('a["openDoor({ wide: true })"]');
  });

  it('refuses by name a chart that is too large for a picture', async () => {
    const nodes = Object.fromEntries(Array.from({ length: 600 }, (_, i) => [`n${i}`, { do: 'idle' }]));
    const { code, stderr } = await flowstage(
      folderWith({ 'big.flow.json': { nodes } }),
      'draw',
      'big.flow.json',
      '--svg',
    );
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^big.flow.json:1:1: the chart "big" is too large/)]);
  });

  it.each([
    [['--out', 'go.png'], 'cannot draw to a .png file'],
    [['--svg', '--out', 'go.mmd'], 'no name for the format svg'],
    [['--out', 'all.mmd'], 'give --name one of go, frog'],
    [['--svg', '--out', '.'], 'it is a folder'],
  ])('takes %j for a wrong call', async (args, message) => {
    const { code, stderr } = await flowstage(folderWith(GAME), 'draw', 'game.scene.json', ...args);
    expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});
