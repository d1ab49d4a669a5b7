import { readFile } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { messageOf } from '../../../runtime/core/faults.ts';
import { faultsOf, InputError } from '../faults.ts';
import type { GameOptions } from '../options.ts';
import { onStrayError } from '../process.ts';
import { mediaTypeOf, whyNotAsset } from '../project/assets.ts';
import { loadProject, type Project } from '../project/load-project.ts';
import { showFaults } from '../report.ts';
import { ASSETS_PATH, GAME_PATH, PAGE_PATH } from './page/game-module.ts';
import { pageHtml } from './page-html.ts';
import { type Reply, serve } from './server.ts';

const JAVASCRIPT = 'text/javascript; charset=utf-8';

export interface PlayOptions extends GameOptions {
  readonly port?: number;
}

/** `flowstage play`. It serves until the process is stopped. */
export async function play(file: string, options: PlayOptions): Promise<void> {
  // The scripts are tried out in this process, and what they leave behind must not end it.
  onStrayError((error) => console.error('warning: %s', messageOf(error)));
  await loadPlayable(file, options);
  const page = await bundlePage();
  const title = basename(file).replace(/(\.scene|\.flow)?\.[^.]*$/i, '');
  const address = await serve(async (path) => {
    if (path === '/') return { type: 'text/html; charset=utf-8', body: pageHtml(title) };
    if (path === PAGE_PATH) return { type: JAVASCRIPT, body: page };
    if (path === GAME_PATH) return { type: JAVASCRIPT, body: await gameModule(file, options) };
    return path.startsWith(ASSETS_PATH) ? asset(dirname(file), path.slice(ASSETS_PATH.length)) : undefined;
  }, options.port);
  console.log(`Playing ${title} at ${address}\nReload the page to pick up edits. Ctrl+C stops.`);
}

/** Builds the world once here, where its faults can be placed in their files. */
async function loadPlayable(file: string, options: PlayOptions): Promise<Project> {
  const project = await loadProject(file, options);
  const faults = [...project.assetFaults];
  try {
    // What throws once the game is running is for the page to show.
    (await project.createWorld({ beforeLoad: ({ error$ }) => error$.subscribe() })).dispose();
  } catch (error) {
    throw new InputError([...faultsOf(error), ...faults]);
  }
  if (faults.length > 0) throw new InputError(faults);
  return project;
}

/** The text of a `GameModule`, from the files as they are now. */
async function gameModule(file: string, options: PlayOptions): Promise<string> {
  try {
    const { game, scripts } = await loadPlayable(file, options);
    const settings = JSON.stringify(JSON.stringify({ game, seed: options.seed }));
    // On the first line, where its source map has it.
    return `export const runScripts = ${scripts.code}\n;export const settings = JSON.parse(${settings});\n`;
  } catch (error) {
    const { message } = new InputError(faultsOf(error));
    console.error('%s', showFaults(faultsOf(error)));
    return `export const faults = ${JSON.stringify(message)};\n`;
  }
}

async function bundlePage(): Promise<Uint8Array> {
  const thisFile = fileURLToPath(import.meta.url);
  const { outputFiles } = await build({
    entryPoints: [join(dirname(thisFile), 'page', `main${extname(thisFile)}`)],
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
