import { imageNames } from '../../../../runtime/hosts/pixi/assets/image-names.ts';
import type { AssetList, MountOptions, Stage } from '../../../../runtime/hosts/pixi/index.ts';
import { type RecordOptions, record, type World } from '../../../../runtime/index.ts';
import { type BuildOptions, buildWorld, isUrl, scenesIn } from '../../game/build-world.ts';
import type { Migrate } from '../../game/definitions.ts';
import { ASSETS_PATH, GAME_PATH, type GameModule, type ServedGame } from './game-module.ts';
import { fetchPixels } from './read-pixels.ts';
import { STAGE_KEYS } from './stage-keys.ts';

export const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

export const startsPaused = (): boolean => new URLSearchParams(location.search).has('paused');

/** Rejects with the game's errors, one a line, if it has any. */
export async function importGame(query = ''): Promise<ServedGame> {
  const served: GameModule = await import(new URL(GAME_PATH + query, location.href).href);
  if ('faults' in served) throw new Error(served.faults);
  return served;
}

/** That of the world that was built last: an edit replaces the scripts while the stage keeps its options. */
let migrate: Migrate | undefined;

function takeMigrate(given: Migrate): void {
  migrate = given;
}

/** The options of `mount` that a scene sets. Those that it leaves out are undefined, so that an edit can unset one. */
export function stageOptions(scene: ServedGame['settings']['game']['scene']): MountOptions {
  const quickSave: MountOptions['quickSave'] = scene.quickSave && {
    ...scene.quickSave,
    migrate: (missing) => migrate?.(missing),
  };
  return { ...Object.fromEntries(STAGE_KEYS.map((key) => [key, scene[key]])), quickSave };
}

/** Fetches what a world needs from step 0. Gives the way to build one, and the options to mount it with. */
export async function prepareGame({ settings, runScripts }: ServedGame) {
  const { game, seed, filesVersion } = settings;
  const scenes = scenesIn(game.scene);
  const baseUrl = new URL(ASSETS_PATH, location.href).href;
  // A page keeps the images that it has shown, whatever the server says, so an edited one needs a new URL.
  const query = filesVersion === undefined ? '' : `?${filesVersion}`;
  const own = imageNames(game.scene);
  const later = new Set(scenes.flatMap(({ scene }) => [...imageNames(scene).keys()]).filter((name) => !own.has(name)));
  const urls = urlsOf(Object.keys(game.images), query);
  const readPixels = await fetchPixels(urls, later, baseUrl, (share) => showProgress(share / 2));
  // Where scenes give one name to different files, each of them keeps its own.
  const sounds: Record<string, string> = {};
  for (const { path, scene } of scenes) {
    for (const [name, url] of Object.entries(urlsOf(scene.sounds ?? [], query)))
      sounds[Object.hasOwn(sounds, name) && sounds[name] !== url ? `${path[1]}:${name}` : name] = url;
  }
  const mountOptions: MountOptions = {
    baseUrl,
    images: urlsOf([...Object.keys(game.images), ...scenes.flatMap(({ scene }) => scene.images ?? [])], query),
    sounds,
    ...stageOptions(game.scene),
    onProgress: ({ loaded, total }) => {
      const share = loaded / Math.max(total, 1);
      if (loadingScreen && loaded < total) document.body.append(loadingScreen);
      showProgress(loadingScreen ? share : (1 + share) / 2);
      if (loaded === total) loadingScreen?.remove();
    },
  };
  const build = (options: BuildOptions) => buildWorld(game, runScripts, { seed, readPixels, takeMigrate, ...options });
  return { build, mountOptions };
}

/** Sets `window.flowstage`, for the console and for tests. It reads `running` each time, whose world may be replaced. */
export function expose(running: { readonly world: World<object>; readonly stage: Stage }, more: object = {}): void {
  const flowstage = {
    ...more,
    get world() {
      return running.world;
    },
    get stage() {
      return running.stage;
    },
    record: (options?: RecordOptions) => record(running.world, options),
  };
  Object.assign(window, { flowstage });
}

/** Set once the game has started. */
let loadingScreen: HTMLElement | undefined;

/** It comes back whenever a scene has to wait for its files. */
export function hideLoading(): void {
  loadingScreen ??= element('loading');
  loadingScreen.remove();
}

function showProgress(share: number): void {
  document.querySelector('#loading progress')?.setAttribute('value', String(share));
}

/** A scene names files, whose names may hold characters that mean something else in a URL. */
function urlsOf(files: AssetList, query: string): Record<string, string> {
  const named: [string, string][] = Array.isArray(files) ? files.map((file) => [file, file]) : Object.entries(files);
  const urlOf = (file: string): string =>
    isUrl(file) ? file : file.split(/[\\/]/).map(encodeURIComponent).join('/') + query;
  return Object.fromEntries(named.map(([name, file]) => [name, urlOf(file)]));
}
