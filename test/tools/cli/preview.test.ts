import { expect, it, onTestFinished } from 'vitest';
import { flowstage, folderWith, redPng, startServer, writeFiles } from './command.ts';

it('serves the files of a build, and no others', async () => {
  const scene = { scene: 1, sceneObjects: [{ sprites: [{ image: 'é red.png' }] }] };
  const folder = folderWith({ 'game.scene.json': scene, 'é red.png': redPng(2, 2) });
  expect(await flowstage(folder, 'build', 'game.scene.json')).toMatchObject({ code: 0 });
  writeFiles(folder, { 'dist/notes.js': 'mine' });
  const { address, stop } = await startServer(folder, ['preview', '--port', '0']);
  onTestFinished(stop);
  const typeOf = async (path) => {
    const response = await fetch(address + path);
    return response.ok ? response.headers.get('content-type').split(';')[0] : response.status;
  };
  const paths = ['', 'page.js', 'files/é red.png', 'notes.js', '.flowstage-build'];
  expect(await Promise.all(paths.map(typeOf))).toEqual(['text/html', 'text/javascript', 'image/png', 404, 404]);
});

it('says so when there is no build', async () => {
  const { code, stderr } = await flowstage(folderWith({}), 'preview');
  expect([code, stderr]).toEqual([2, 'error: dist holds no build: run flowstage build first\n']);
});
