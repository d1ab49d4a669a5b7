import { type RecordOptions, record } from '../../../../runtime/index.ts';
import { type AssetList, mount } from '../../../../runtime/pixi/index.ts';
import { buildWorld, isUrl } from '../../game/build-world.ts';
import { ErrorPanel } from './error-panel.ts';
import { ASSETS_PATH, GAME_PATH, type GameModule } from './game-module.ts';
import { fetchPixels } from './read-pixels.ts';

const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

/** A scene names files, whose names may hold characters that mean something else in a URL. */
function urlsOf(files: AssetList): Record<string, string> {
  const named: [string, string][] = Array.isArray(files) ? files.map((file) => [file, file]) : Object.entries(files);
  const urlOf = (file: string): string => (isUrl(file) ? file : file.split(/[\\/]/).map(encodeURIComponent).join('/'));
  return Object.fromEntries(named.map(([name, file]) => [name, urlOf(file)]));
}

async function start(errors: ErrorPanel): Promise<void> {
  const served: GameModule = await import(new URL(GAME_PATH, location.href).href);
  if ('faults' in served) throw new Error(served.faults);
  const { game, seed } = served.settings;
  const { images = [], sounds = [], background, quickSave } = game.scene;
  const baseUrl = new URL(ASSETS_PATH, location.href).href;
  const bar = document.querySelector('progress') as HTMLProgressElement;
  const world = await buildWorld(game, served.runScripts, {
    seed,
    readPixels: await fetchPixels(urlsOf(Object.keys(game.images)), baseUrl, (fraction) => {
      bar.value = fraction / 2;
    }),
    beforeLoad: ({ error$ }) => error$.subscribe((error) => errors.show(error)),
  });
  const stage = await mount(world, element('game'), {
    baseUrl,
    images: urlsOf([...Object.keys(game.images), ...images]),
    sounds: urlsOf(sounds),
    background,
    quickSave,
    autoStep: !new URLSearchParams(location.search).has('paused'),
    onProgress: ({ loaded, total }) => {
      bar.value = (1 + loaded / Math.max(total, 1)) / 2;
    },
  });
  Object.assign(window, { flowstage: { world, stage, record: (options?: RecordOptions) => record(world, options) } });
}

const errors = new ErrorPanel(element('errors'));
addEventListener('error', (event) => errors.show(event.error ?? event.message));
addEventListener('unhandledrejection', (event) => errors.show(event.reason));
start(errors)
  .catch((error: unknown) => errors.showFatal(error))
  .finally(() => element('loading').remove());
