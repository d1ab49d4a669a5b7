import { SoundRequests } from '../../features/sound/mixer.ts';
import 'pixi.js/unsafe-eval';
import type { Application } from 'pixi.js';
import { RECORD } from '../../kernel/internals.ts';
import { refuse } from '../../kernel/require.ts';
import type { World } from '../../world.ts';
import { Fonts } from './assets/fonts.ts';
import { Images } from './assets/images.ts';
import { Loader } from './assets/preload.ts';
import { Sounds } from './assets/sounds.ts';
import { lendTextPainter } from './drawing/lend-text.ts';
import { Painter } from './drawing/painter.ts';
import { Host } from './host.ts';
import { listenToControls } from './input/controls.ts';
import { listenToKeys } from './input/keyboard.ts';
import { listenToPointers } from './input/pointers.ts';
import { type MountOptions, settingsOf } from './options.ts';
import { offerQuickSave } from './saves/quick-save.ts';
import { runStage, type Stage } from './stage.ts';
import { checkTarget, openSurface } from './surface.ts';

/**
 * Shows a world in an element, or in a pixi Application of your own, and gives it pointer and key input.
 * It resolves once the scene's images have loaded and the first frame is drawn. If it rejects, nothing is left behind.
 */
export async function mount<State extends object>(
  world: World<State>,
  target: HTMLElement | Application,
  options: MountOptions = {},
): Promise<Stage> {
  const engine = world?.[RECORD] ?? refuse('mount: world', 'a world from createWorld', world);
  const requireWorld = (): void => {
    if (engine.disposed) throw new Error('mount: the world has been disposed');
  };
  requireWorld();
  checkTarget(target);
  const host = new Host(engine, settingsOf(options));
  try {
    const assets = { images: new Images(host), fonts: new Fonts(host), sounds: new Sounds(host) };
    lendTextPainter(host, assets.fonts);
    const loader = new Loader(host, assets);
    await loader.preload();
    const surface = await openSurface(host, target);
    requireWorld();
    const painter = new Painter(host, surface, assets);
    if (host.settings.input) {
      listenToPointers(host, surface);
      listenToControls(host, surface.app.canvas);
      listenToKeys(host, surface.app.canvas, offerQuickSave(host, surface.app.canvas));
    }
    // The stream completes when the world is disposed.
    const sounds = engine.part(SoundRequests).stream.subscribe({
      next: (request) => assets.sounds.take(request),
      complete: () => host.close(),
    });
    host.onClose(() => sounds.unsubscribe());
    void loader.prefetch();
    return runStage(host, surface, painter, loader);
  } catch (error) {
    host.close();
    throw error;
  }
}
