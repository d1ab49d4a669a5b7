import type { PixelReader } from '../../../../runtime/pixels/pixels.ts';
import { loadImage, readImage } from '../../../../runtime/pixi/assets/canvas.ts';
import { type AssetList, mount } from '../../../../runtime/pixi/index.ts';
import { buildWorld, isUrl } from '../../game/build-world.ts';
import { ErrorPanel } from './error-panel.ts';
import { ASSETS_PATH, GAME_PATH, type GameModule } from './game-module.ts';

const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

/** A scene names files, whose names may hold characters that mean something else in a URL. */
function urlsOf(files: AssetList): Record<string, string> {
  const named: [string, string][] = Array.isArray(files) ? files.map((file) => [file, file]) : Object.entries(files);
  const urlOf = (file: string): string => (isUrl(file) ? file : file.split(/[\\/]/).map(encodeURIComponent).join('/'));
  return Object.fromEntries(named.map(([name, file]) => [name, urlOf(file)]));
}

/** Handlers may need pixels while the scene loads, which is before it is mounted. `mount` reports what is missing. */
async function pixelsOf(names: string[], baseUrl: string, bar: HTMLProgressElement): Promise<PixelReader> {
  const loaded = new Map<string, HTMLImageElement>();
  const loads = Object.entries(urlsOf(names)).map(async ([name, url]) => {
    loaded.set(name, await loadImage(name, url, baseUrl));
    bar.value = loaded.size / names.length / 2;
  });
  await Promise.allSettled(loads);
  return (name) => {
    const image = loaded.get(name);
    return image && readImage(image);
  };
}

async function start(errors: ErrorPanel): Promise<void> {
  const served: GameModule = await import(new URL(GAME_PATH, location.href).href);
  if ('faults' in served) throw new Error(served.faults);
  const { game, seed } = served.settings;
  const { images = [], sounds = [], background } = game.scene;
  const baseUrl = new URL(ASSETS_PATH, location.href).href;
  const bar = document.querySelector('progress') as HTMLProgressElement;
  const world = await buildWorld(game, served.runScripts, {
    seed,
    readPixels: await pixelsOf(Object.keys(game.images), baseUrl, bar),
    beforeLoad: ({ error$ }) => error$.subscribe((error) => errors.show(error)),
  });
  const stage = await mount(world, element('game'), {
    baseUrl,
    images: urlsOf([...Object.keys(game.images), ...images]),
    sounds: urlsOf(sounds),
    background,
    autoStep: !new URLSearchParams(location.search).has('paused'),
    onProgress: ({ loaded, total }) => {
      bar.value = (1 + loaded / Math.max(total, 1)) / 2;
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
