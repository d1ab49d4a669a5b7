import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { flowstage, folderWith, GO_CHART, redPng, startPlay } from './command.ts';

async function play(folder, ...args) {
  const server = await startPlay(folder, args);
  onTestFinished(server.stop);
  const { hostname, port } = new URL(server.address);
  // Not fetch, which tidies the path and will not send another Host.
  const statusOf = async (path, options = {}) => {
    const [response] = await once(request({ hostname, port, path, ...options }).end(), 'response');
    return response.resume().statusCode;
  };
  return { hostname, port, statusOf };
}

describe('flowstage play', () => {
  it("serves the page and the game's assets, and no other file", async () => {
    const png = redPng(1, 1);
    const folder = folderWith({
      'outside.png': png,
      'game/a.scene.json': { scene: 1 },
      'game/art/é 1.png': png,
      'game/.hidden.png': png,
      'game/.git/x.png': png,
      'game/notes.txt': 'private',
    });
    symlinkSync(join(folder, 'outside.png'), join(folder, 'game/out.png'));
    symlinkSync(join(folder, 'game/notes.txt'), join(folder, 'game/notes.png'));
    symlinkSync(folder, join(folder, 'game/up'));
    const { hostname, statusOf } = await play(folder, 'game/a.scene.json', '--port', '0');
    expect(hostname).toBe('127.0.0.1');
    for (const path of ['/', '/?paused', '/page.js', '/game.js', '/files/art/%C3%A9%201.png']) {
      expect(await statusOf(path), path).toBe(200);
    }
    const refused =
      '../outside.png ..%2Foutside.png .hidden.png .git/x.png notes.txt a.scene.json out.png notes.png up/outside.png art none.png %00.png';
    for (const name of refused.split(' ')) expect(await statusOf(`/files/${name}`), name).toBe(404);
    expect(await statusOf('/%')).toBe(400);
    expect(await statusOf('/', { method: 'POST' })).toBe(405);
  });

  it('refuses other host names and origins', async () => {
    const { port, statusOf } = await play(folderWith({ 'go.flow.json': GO_CHART }), 'go.flow.json', '--port', '0');
    for (const path of ['/game.js', '/inspector.js', '/edits']) {
      const withHeaders = (headers) => statusOf(path, { headers, method: 'HEAD' });
      expect(await withHeaders({ host: `localhost:${port}`, origin: `http://localhost:${port}` })).toBe(200);
      expect(await withHeaders({ host: `other.example:${port}` })).toBe(403);
      expect(await withHeaders({ origin: 'http://other.example' })).toBe(403);
      expect(await withHeaders({ 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'script' })).toBe(403);
    }
  });

  it('says that the port which was asked for is taken', async () => {
    const holder = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => void holder.close());
    await once(holder, 'listening');
    const { port } = holder.address();
    const { code, stderr } = await flowstage(
      folderWith({ 'go.flow.json': GO_CHART }),
      'play',
      'go.flow.json',
      '--port',
      `${port}`,
    );
    expect(code).toBe(2);
    expect(stderr).toMatch(new RegExp(`^error: port ${port} is taken.*\\n$`));
  });

  it('takes another port if none was asked for', async () => {
    const folder = folderWith({ 'go.flow.json': GO_CHART });
    const first = await play(folder, 'go.flow.json');
    const second = await play(folder, 'go.flow.json');
    expect(second.port).not.toBe(first.port);
    expect(await second.statusOf('/')).toBe(200);
  });

  it('does not start a game that has faults', async () => {
    const folder = folderWith({
      'outside.png': redPng(1, 1),
      'game/a.scene.json': { scene: 1, images: ['../outside.png'] },
    });
    expect(await flowstage(folder, 'play', 'game/a.scene.json', '--port', '0')).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(
        /^game\/a.scene.json:4:5: ..\/outside.png cannot be an asset: it is outside the scene's folder\n.*\n.*\^\n$/,
      ),
    });
  });
});
