import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadGame } from 'flowstage/node';
import { explore } from 'flowstage/testing';
import { expect, it } from 'vitest';
import { flowstage, folderWith } from './command.ts';

it('names every file that is in the way, and writes nothing', async () => {
  const folder = folderWith({ 'package.json': '{}', '.gitignore': 'mine' });
  const { code, stderr } = await flowstage(folder, 'init', '.');
  expect(code).toBe(2);
  expect(stderr).toContain('already exist:\n  .gitignore\n  package.json');
  expect(readdirSync(folder).sort()).toEqual(['.gitignore', 'package.json']);
});

it('writes nothing when a file stands where a folder must go', async () => {
  const folder = folderWith({ test: '' });
  expect(await flowstage(folder, 'init', '.')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('not a folder'),
  });
  expect(readdirSync(folder)).toEqual(['test']);
});

it('leaves the package.json of an install alone, says what to add, and writes a game that survives random play', async () => {
  const manifest = '{ "dependencies": { "flowstage": "^0.1.0" } }';
  const folder = folderWith({ 'package.json': manifest });
  const { code, stdout } = await flowstage(folder, 'init', '.');
  expect(code).toBe(0);
  expect(stdout).toContain('npm pkg set scripts.test="node --test"');
  expect(readFileSync(join(folder, 'package.json'), 'utf8')).toBe(manifest);

  const game = await loadGame(join(folder, 'game.scene.json'));
  const { findings } = await explore(game.createWorld, { runs: 4, always: ['world.lives >= 0'] });
  expect(findings).toEqual([]);
});

it('loadGame rejects with the place of each fault', async () => {
  const folder = folderWith({ 'go.mmd': 'flowchart TD\n  a["movTo(1, 2, 3)"]' });
  await expect(loadGame(join(folder, 'go.mmd'))).rejects.toThrow(/go\.mmd:2:\d+: .*did you mean moveTo/);
});
