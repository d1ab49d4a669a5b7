import { readFile } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { messageOf } from '../../../runtime/core/faults.ts';
import type { GameOptions } from '../options.ts';
import { onStrayError } from '../process.ts';
import { mediaTypeOf, whyNotAsset } from '../project/assets.ts';
import { ASSETS_PATH, EDITS_PATH, GAME_PATH, INSPECTOR_PATH, PAGE_PATH } from './page/game-module.ts';
import { pageHtml } from './page-html.ts';
import { type Reply, serve } from './server.ts';
import { WatchedGame } from './watched-game.ts';

const HTML = 'text/html; charset=utf-8';
const JAVASCRIPT = 'text/javascript; charset=utf-8';

export interface PlayOptions extends GameOptions {
  readonly port?: number;
  /** Default true. */
  readonly inspector?: boolean;
}

/** `flowstage play`. It serves until the process is stopped. */
export async function play(file: string, options: PlayOptions): Promise<void> {
  const { inspector = true } = options;
  // The scripts are tried out in this process, and what they leave behind must not end it.
  onStrayError((error) => console.error('warning: %s', messageOf(error)));
  const game = await WatchedGame.open(file, options);
  const title = basename(file).replace(/(\.scene|\.flow)?\.[^.]*$/i, '');
  const bundles = new Map<string, Promise<Uint8Array>>();
  const script = async (folder: string): Promise<Reply> => {
    const bundle = bundles.get(folder) ?? bundlePage(folder);
    bundles.set(folder, bundle);
    return { type: JAVASCRIPT, body: await bundle };
  };
  const address = await serve(async (path, query) => {
    if (path === '/') return { type: HTML, body: pageHtml(title, inspector && !query.has('bare')) };
    if (path === PAGE_PATH) return script('page');
    if (path === INSPECTOR_PATH && inspector) return script('live');
    if (path === EDITS_PATH && inspector) return game.version$;
    if (path === GAME_PATH) {
      if (!query.has('version')) await game.refresh();
      return { type: JAVASCRIPT, body: game.module };
    }
    return path.startsWith(ASSETS_PATH) ? asset(dirname(file), path.slice(ASSETS_PATH.length)) : undefined;
  }, options.port);
  if (inspector) void game.watch();
  const edits = inspector ? 'Save a file to change the running game.' : 'Reload the page to pick up edits.';
  console.log(`Playing ${title} at ${address}\n${edits} Ctrl+C stops.`);
}

async function bundlePage(folder: string): Promise<Uint8Array> {
  const thisFile = fileURLToPath(import.meta.url);
  const { outputFiles } = await build({
    entryPoints: [join(dirname(thisFile), folder, `main${extname(thisFile)}`)],
    bundle: true,
    write: false,
    format: 'esm',
    target: 'es2022',
    logLevel: 'silent',
  });
  return outputFiles[0].contents;
}

async function asset(folder: string, name: string): Promise<Reply | undefined> {
  const file = join(folder, name);
  try {
    if (whyNotAsset(folder, file) !== undefined) return undefined;
    return { type: mediaTypeOf(file) as string, body: await readFile(file) };
  } catch {
    return undefined;
  }
}
