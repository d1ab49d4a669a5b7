import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { messageOf } from '../../../runtime/kernel/errors.ts';
import type { GameOptions } from '../options.ts';
import { onStrayError } from '../process.ts';
import { mediaTypeOf, whyNotAsset } from '../project/assets.ts';
import { bundlePage } from './bundle-page.ts';
import { type Exhibit, exhibitsOf } from './gallery.ts';
import { ASSETS_PATH, EDITS_PATH, GAME_PATH, INSPECTOR_PATH, PAGE_PATH } from './page/game-module.ts';
import { type GameLink, pageHtml } from './page-html.ts';
import { HTML, JAVASCRIPT, type Reply, serve } from './server.ts';
import { WatchedGame } from './watched-game.ts';

export interface PlayOptions extends GameOptions {
  readonly port?: number;
  /** Default true. */
  readonly inspector?: boolean;
  /** A folder of folders, whose games are served too. */
  readonly gallery?: string;
}

/** `flowstage play`. It serves until the process is stopped. */
export async function play(file: string, options: PlayOptions): Promise<void> {
  const { inspector = true } = options;
  // The scripts are tried out in this process, and what they leave behind must not end it.
  onStrayError((error) => console.error('warning: %s', messageOf(error)));
  const exhibits = exhibitsOf(file, options.gallery);
  const [main, ...others] = exhibits;
  const bundle = remembered((folder: 'page' | 'live') => bundlePage(folder));
  const open = remembered(async (exhibit: Exhibit) => {
    const game = await WatchedGame.open(exhibit.file, exhibit === main ? options : { ...options, name: undefined });
    if (inspector) void game.watch();
    return game;
  });
  await open(main);

  const address = await serve(async (whole, query) => {
    const exhibit = others.find((each) => whole.startsWith(each.path)) ?? main;
    if (!whole.startsWith(exhibit.path)) return undefined;
    const path = whole.slice(exhibit.path.length);
    const game = await open(exhibit);
    if (path === '') {
      const isBare = query.has('bare');
      const links = isBare || others.length === 0 ? [] : linksFrom(exhibit, exhibits);
      return { type: HTML, body: pageHtml(exhibit.title, inspector && !isBare ? 'inspected' : 'bare', links) };
    }
    if (path === PAGE_PATH) return { type: JAVASCRIPT, body: await bundle('page') };
    if (path === INSPECTOR_PATH && inspector) return { type: JAVASCRIPT, body: await bundle('live') };
    if (path === EDITS_PATH && inspector) return game.version$;
    if (path === GAME_PATH) {
      if (!query.has('version')) await game.refresh();
      return { type: JAVASCRIPT, body: game.module };
    }
    return path.startsWith(ASSETS_PATH) ? asset(dirname(game.home), path.slice(ASSETS_PATH.length)) : undefined;
  }, options.port);

  const edits = inspector ? 'Save a file to change the running game.' : 'Reload the page to pick up edits.';
  const more = others.length > 0 ? `The page links to ${others.map(({ title }) => title).join(', ')}.\n` : '';
  console.log(`Playing ${main.title} at ${address}\n${more}${edits} Ctrl+C stops.`);
}

/** Does the work for a key when it is first asked for, and again only after a failure. */
function remembered<Key, Result>(work: (key: Key) => Promise<Result>): (key: Key) => Promise<Result> {
  const results = new Map<Key, Promise<Result>>();
  return (key) => {
    const result = results.get(key) ?? work(key);
    results.set(key, result);
    result.catch(() => results.delete(key));
    return result;
  };
}

function linksFrom(current: Exhibit, exhibits: readonly Exhibit[]): GameLink[] {
  return exhibits.map(({ title, path }) => ({
    title,
    href: path.split('/').map(encodeURIComponent).join('/'),
    isCurrent: path === current.path,
  }));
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
