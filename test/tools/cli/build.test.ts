import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { filesIn } from '../../package/visit.ts';
import { FROM_SOURCE, flowstage, folderWith, GO_CHART, redPng, start, writeFiles } from './command.ts';

const png = redPng(4, 4);
const sceneOf = (image: string, more = {}) => ({ scene: 1, sceneObjects: [{ sprites: [{ image }] }], ...more });

it('writes nothing for a game with faults', async () => {
  const folder = folderWith({ 'a.scene.json': sceneOf('lost.png') });
  const { code, stderr } = await flowstage(folder, 'build', 'a.scene.json');
  expect([code, existsSync(join(folder, 'dist'))]).toEqual([1, false]);
  expect(stderr).toMatch(/a\.scene\.json:\d+:\d+: cannot read lost\.png/);
});

it('refuses a folder that it did not make', async () => {
  const folder = folderWith({ 'go.flow.json': GO_CHART, 'site/notes.txt': 'mine' });
  expect((await flowstage(folder, 'build', 'go.flow.json', '--out', 'site')).code).toBe(2);
  expect(Object.keys(filesIn(join(folder, 'site')))).toEqual(['notes.txt']);
});

it('replaces the files of an earlier build, and keeps all others', async () => {
  const folder = folderWith({ 'a.scene.json': sceneOf('old/a.png'), 'old/a.png': png, 'b.png': png });
  await flowstage(folder, 'build', 'a.scene.json');
  writeFiles(folder, { 'a.scene.json': sceneOf('b.png'), 'dist/CNAME': 'mine' });
  expect((await flowstage(folder, 'build', 'a.scene.json')).code).toBe(0);
  const names = ['.flowstage-build', 'CNAME', 'files/b.png', 'game.js', 'index.html', 'page.js'];
  expect(Object.keys(filesIn(join(folder, 'dist')))).toEqual(names);
});

it('fails, and says why, if the page cannot be bundled', async () => {
  const folder = folderWith({
    'go.flow.json': GO_CHART,
    'broken-disk.cjs': `
      const files = require('node:fs/promises');
      const { readFile } = files;
      files.readFile = (path, ...rest) =>
        /page.main\\.js$/.test(path) ? Promise.reject(new Error('the disk failed')) : readFile(path, ...rest);`,
  });
  const command = [FROM_SOURCE[0], '--require', './broken-disk.cjs', FROM_SOURCE[1]];
  const { code, stderr } = await start(folder, ['build', 'go.flow.json'], command).ended;
  expect([code, existsSync(join(folder, 'dist'))]).toEqual([1, false]);
  expect(stderr).toMatch(/^error: .*the disk failed/s);
});
