import { attempt } from '../game.ts';
import { hold } from './hold.ts';
import { fullName } from './names.ts';
import { callBack, fetchOk, type Request, Store } from './store.ts';

const fetchText = async (name: string, force: boolean): Promise<string> => (await fetchOk(name, force)).text();

async function fetchFont(name: string, force: boolean): Promise<FontFace> {
  const family = name.replace(/^.*[/\\]/, '').replace(/\.[^.]*$/, '');
  const face = await new FontFace(family, await (await fetchOk(name, force)).arrayBuffer()).load();
  document.fonts.add(face);
  return face;
}

export const texts = new Store('text', fetchText);
export const scripts = new Store('script', fetchText);
export const jsons = new Store<unknown>('JSON file', async (name, force) => JSON.parse(await fetchText(name, force)));
export const fonts = new Store('font', fetchFont);

/** Runs a game's script in global, non-strict scope. A throw shows in the console, and the result is then false. */
export function runScript(text: string, name: string): boolean {
  const run = (): boolean => {
    // biome-ignore lint/security/noGlobalEval: games rely on their scripts' top-level names becoming globals
    globalThis.eval(`${text}\n//# sourceURL=${String(name).replace(/\s/g, '%20')}`);
    return true;
  };
  return attempt(run) ?? false;
}

let lastBlockingScript: Promise<unknown> = Promise.resolve();

/** Blocking scripts run in the order asked for, so that a game never depends on which file the network brings first. */
export async function loadScript(name: string, { onLoad, ...request }: Request, dontRun?: unknown): Promise<void> {
  const release = request.blocking ? hold() : undefined;
  const turn = request.blocking ? lastBlockingScript : undefined;
  const done = Promise.all([scripts.load(name, request), turn]).then(([text]) => {
    if (text === undefined) return;
    if (!dontRun) runScript(text, fullName(name));
    callBack(onLoad, text, fullName(name));
  });
  if (request.blocking) lastBlockingScript = done;
  await done.finally(release);
}
