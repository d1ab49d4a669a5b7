import { mount } from '../../../../runtime/hosts/pixi/index.ts';
import { ErrorPanel } from './error-panel.ts';
import { element, expose, hideLoading, importGame, prepareGame, startsPaused } from './load-game.ts';

// The game alone. Nothing in this folder imports the inspector.

async function start(errors: ErrorPanel): Promise<void> {
  const { build, mountOptions } = await prepareGame(await importGame());
  const world = await build({ beforeLoad: ({ error$ }) => error$.subscribe((error) => errors.show(error)) });
  const stage = await mount(world, element('game'), { ...mountOptions, autoStep: !startsPaused() });
  expose({ world, stage });
}

const errors = new ErrorPanel(element('errors'));
start(errors)
  .catch((error: unknown) => errors.showFatal(error))
  .finally(hideLoading);
