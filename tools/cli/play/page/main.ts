import { type AssetList, mount } from '../../../../runtime/pixi/index.ts';
import { buildWorld, isUrl } from '../../game/build-world.ts';
import { ErrorPanel } from './error-panel.ts';
import { ASSETS_PATH, GAME_PATH, type GameModule } from './game-module.ts';

const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

/** A scene names files, whose names may hold characters that mean something else in a URL. */
function urlsOf(files: AssetList): AssetList {
  const named: [string, string][] = Array.isArray(files) ? files.map((file) => [file, file]) : Object.entries(files);
  const urlOf = (file: string): string => (isUrl(file) ? file : file.split(/[\\/]/).map(encodeURIComponent).join('/'));
  return Object.fromEntries(named.map(([name, file]) => [name, urlOf(file)]));
}

async function start(errors: ErrorPanel): Promise<void> {
  const served: GameModule = await import(new URL(GAME_PATH, location.href).href);
  if ('faults' in served) throw new Error(served.faults);
  const { game, seed } = served.settings;
  const { images = [], sounds = [], background } = game.scene;
  const world = await buildWorld(game, served.runScripts, {
    seed,
    beforeLoad: ({ error$ }) => error$.subscribe((error) => errors.show(error)),
  });
  const bar = document.querySelector('progress') as HTMLProgressElement;
  const stage = await mount(world, element('game'), {
    baseUrl: new URL(ASSETS_PATH, location.href).href,
    images: urlsOf([...Object.keys(game.images), ...images]),
    sounds: urlsOf(sounds),
    background,
    autoStep: !new URLSearchParams(location.search).has('paused'),
    onProgress: ({ loaded, total }) => {
      bar.value = loaded / Math.max(total, 1);
    },
  });
  Object.assign(window, { flowstage: { world, stage } });
}

const errors = new ErrorPanel(element('errors'));
addEventListener('error', (event) => errors.show(event.error ?? event.message));
addEventListener('unhandledrejection', (event) => errors.show(event.reason));
start(errors)
  .catch((error: unknown) => errors.showFatal(error))
  .finally(() => element('loading').remove());
