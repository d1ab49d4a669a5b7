import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundleWade } from '../../../scripts/bundle-wade.ts';
import { type Site, servePage } from './site.ts';

type Files = Record<string, string | Uint8Array>;

let built: Promise<string> | undefined;

/** A page as WADE games have it. `start` is the script that starts the game. */
export function wadePage(start = "wade.init('app.js')", scriptAttributes = ''): string {
  return `<!doctype html><link rel="icon" href="data:,">
    <style>body { margin: 0 } #wade_main_div { position: absolute; inset: 0; margin: auto }</style>
    <script src="wade.js" ${scriptAttributes}></script>
    <body><div id="wade_main_div" width="800" height="600"></div><script>${start}</script></body>`;
}

function readFolder(folder: string): Files {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [`/${name.replaceAll('\\', '/')}`, readFileSync(join(folder, name))]));
}

/**
 * Serves a game on loopback, from a folder or from files by their paths (`/app.js`), with `/wade.js` built from source.
 * A game without an `index.html` gets `wadePage()`.
 */
export async function serveWade(
  game: string | URL | Files,
  { files = {}, headers = {} }: { files?: Files; headers?: Record<string, string> } = {},
): Promise<Site> {
  built ??= bundleWade({ minify: false });
  const source = game instanceof URL ? fileURLToPath(game) : game;
  const own = typeof source === 'string' ? readFolder(source) : source;
  return servePage('', { files: { '/index.html': wadePage(), ...own, ...files, '/wade.js': await built }, headers });
}
