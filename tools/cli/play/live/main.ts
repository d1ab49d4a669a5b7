import { concatMap } from 'rxjs';
import type { World } from '../../../../runtime/index.ts';
import { messageOf } from '../../../../runtime/kernel/errors.ts';
import { ON_CREATE } from '../../../../runtime/kernel/internals.ts';
import { type Inspector, mountInspector } from '../../../inspector/index.ts';
import { ErrorPanel } from '../page/error-panel.ts';
import type { ServedGame } from '../page/game-module.ts';
import {
  element,
  expose,
  hideLoading,
  importGame,
  prepareGame,
  stageOptions,
  startsPaused,
} from '../page/load-game.ts';
import { chartEdits } from './chart-edits.ts';
import { versions$ } from './edits.ts';

/** The game in the inspector, kept up with its files. It starts with the first version that has no errors. */
class LivePage {
  readonly #errors = new ErrorPanel(element('errors'));
  /** The inspector mounts every world with these, so a restart refills them. */
  readonly #assets = { images: {}, sounds: {} };
  #running: { readonly inspector: Inspector; game: ServedGame } | undefined;

  async take(version: string): Promise<void> {
    try {
      await this.#change(await importGame(`?version=${version}`));
      this.#running?.inspector.showProblem(null);
    } catch (error) {
      if (this.#running) return this.#running.inspector.showProblem(messageOf(error));
      this.#errors.clear();
      this.#errors.showFatal(error);
    } finally {
      hideLoading();
    }
  }

  async #change(game: ServedGame): Promise<void> {
    const running = this.#running;
    if (running === undefined) {
      const { build, mount } = await this.#prepare(game);
      const options = { seed: game.settings.seed, build, mount, paused: startsPaused() };
      const inspector = await mountInspector(element('game'), options);
      this.#running = { inspector, game };
      return expose(inspector, { session: inspector.session });
    }
    // Only a server that was started anew has another seed.
    if (game.settings.seed !== running.game.settings.seed) return location.reload();
    const charts = chartEdits(running.game.settings, game.settings);
    if (charts) for (const chart of charts) running.inspector.reloadChart(chart);
    else await running.inspector.restart((await this.#prepare(game)).build, { offerReplay: true });
    const [before, now] = [running.game, game].map(({ settings }) => stageOptions(settings.game.scene));
    running.game = game;
    if (JSON.stringify(before) !== JSON.stringify(now)) await running.inspector.remount(now);
  }

  async #prepare(game: ServedGame) {
    const { build: buildGame, mountOptions } = await prepareGame(game);
    this.#errors.clear();
    for (const kind of ['images', 'sounds'] as const) {
      for (const name of Object.keys(this.#assets[kind])) Reflect.deleteProperty(this.#assets[kind], name);
      Object.assign(this.#assets[kind], mountOptions[kind]);
    }
    // Once a world is built, its errors are the inspector's to show.
    const build = async (settings: {
      readonly seed: number | string;
      [ON_CREATE]?(world: World): void;
    }): Promise<World> => {
      let isLoading = true;
      const show = (error: unknown) => isLoading && this.#errors.show(error);
      const beforeLoad = (empty: World): void => {
        empty.error$.subscribe(show);
        settings[ON_CREATE]?.(empty);
      };
      const world = await buildGame({ seed: settings.seed, beforeLoad });
      isLoading = false;
      return world;
    };
    return { build, mount: { ...mountOptions, ...this.#assets } };
  }
}

const page = new LivePage();
versions$()
  .pipe(concatMap((version) => page.take(version)))
  .subscribe();
