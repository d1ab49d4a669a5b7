import { basename, dirname, resolve } from 'node:path';
import { messageOf } from '../../../runtime/kernel/errors.ts';
import type { SceneData } from '../../../runtime/objects/data.ts';
import { scenesIn } from '../game/build-world.ts';
import type { GameOptions } from '../options.ts';
import { ASSETS_PATH, GAME_PATH, PAGE_PATH } from '../play/page/game-module.ts';
import { pageHtml, titleOf } from '../play/page-html.ts';
import { gameModuleText, loadPlayable } from '../play/playable.ts';
import { onStrayError } from '../process.ts';
import { besideFile, readBytes } from '../project/files.ts';
import { sharedImportsOf } from '../project/scripts.ts';
import { usedByGame } from '../project/used-files.ts';
import { checkBuildFolder, writeBuild } from './out-folder.ts';
import { bundlePublishedPage } from './published-page.ts';
import { usedAssets } from './used-assets.ts';

export interface BuildCommandOptions extends GameOptions {
  readonly out: string;
}

/** `flowstage build`. Everything is made in memory first, so that an error leaves the disk as it was. */
export async function build(file: string, options: BuildCommandOptions): Promise<number> {
  const { out, seed, limits = {} } = options;
  onStrayError((error) => console.error('warning: %s', messageOf(error)));
  const project = await loadPlayable(file, options);
  // These two name files of this machine, and the page needs neither.
  const published = (data: SceneData) => ({ ...data, scripts: undefined, $schema: undefined });
  const others = scenesIn(project.game.scene)
    .slice(1)
    .map(({ path, scene }) => [path[1], published(scene)]);
  const scene = { ...published(project.game.scene), ...(others.length > 0 && { scenes: Object.fromEntries(others) }) };
  const title = titleOf(file) === 'game' ? basename(dirname(resolve(file))) : titleOf(file);
  const assets = usedAssets(project);
  const names = [...assets.map((name) => ASSETS_PATH + name), GAME_PATH, PAGE_PATH, 'index.html'];
  const earlier = checkBuildFolder(out, names, usedByGame(project));
  const scripts = await project.scripts.minified();
  const hasImages = Object.keys(project.game.images).length > 0;
  const files = new Map<string, string | Uint8Array>([
    ...assets.map((name) => [ASSETS_PATH + name, readBytes(besideFile(project.home, name), limits)] as const),
    [GAME_PATH, gameModuleText(scripts, { game: { ...project.game, scene }, seed })],
    [PAGE_PATH, await bundlePublishedPage(sharedImportsOf(scripts), { hasImages })],
    ['index.html', pageHtml(title, 'published')],
  ]);
  writeBuild(out, files, earlier);

  const bytes = [...files.values()].reduce((sum, content) => sum + Buffer.byteLength(content), 0);
  console.log(`Built ${title} in ${out}: ${files.size} files, ${Math.ceil(bytes / 1000)} kB.`);
  console.log('Put that folder on any web server, under any path.');
  return 0;
}
