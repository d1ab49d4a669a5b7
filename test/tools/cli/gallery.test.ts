import { expect, it, onTestFinished } from 'vitest';
import { folderWith, redPng, startPlay, writeFiles } from './command.ts';

it('links to the game in each folder, and loads it on its first visit', async () => {
  const folder = folderWith({
    'all/main/main.scene.json': { scene: 1 },
    'all/two words/a.scene.json': '{ "scene": 1, "stat": {} }',
    'all/two words/dot.png': redPng(1, 1),
    'all/notes/README.md': '',
  });
  const args = ['all/main/main.scene.json', '--gallery', 'all', '--port', '0'];
  const { address, stop, output } = await startPlay(folder, args);
  onTestFinished(stop);
  const get = async (path: string) => (await fetch(address + path)).text();
  expect(output.stdout).toMatch(/^Playing main at http/);
  const links = [...(await get('')).matchAll(/<a href="(.*?)"/g)].map(([, href]) => href);
  expect(links).toEqual(['/', '/games/two%20words/']);
  expect(await get('?bare')).not.toContain('<nav');

  expect(await get('games/two%20words/')).toContain('did you mean state?');
  writeFiles(folder, { 'all/two words/a.scene.json': { scene: 1, state: { second: true } } });
  expect(await get('games/two%20words/game.js')).toContain('second');
  expect((await fetch(`${address}games/two%20words/files/dot.png`)).status).toBe(200);
  expect((await fetch(`${address}files/dot.png`)).status).toBe(404);
});
