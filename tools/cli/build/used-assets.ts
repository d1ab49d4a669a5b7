import { lstatSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { isContainer } from '../../../flows/plain-data.ts';
import { ScriptWords } from '../../analysis/script-words.ts';
import { isUrl } from '../game/build-world.ts';
import { mediaTypeOf, whyNotAsset } from '../project/assets.ts';
import { besideFile, isFile, neighboursOf } from '../project/files.ts';
import type { Project } from '../project/load-project.ts';
import { BUILD_LIST } from './out-folder.ts';

/** The images, sounds and fonts that a game's data or code names, relative to its folder, with forward slashes. */
export function usedAssets({ game, scripts, home: sceneFile }: Project): string[] {
  const folder = dirname(sceneFile);
  const inData = stringsIn(game.scene);
  // Expressions and `functions` are code too. Words are found in code as the bundler quotes it.
  const words = new ScriptWords([scripts.code, ...inData.map((text) => text.replaceAll("'", '"'))].join('\n'));
  const named = [...Object.keys(game.images), ...inData, ...words.strings];
  const composed = mediaIn(folder).filter((name) => words.hasString(name) || words.hasString(`./${name}`));
  const files = [...named, ...composed]
    .filter((name) => mediaTypeOf(name) !== undefined && !isUrl(name))
    .map((name) => besideFile(sceneFile, name))
    .filter((file) => isFile(file) && whyNotAsset(folder, file) === undefined);
  return [...new Set(files.map((file) => relative(folder, file).replaceAll(sep, '/')))].sort();
}

function stringsIn(data: unknown): string[] {
  if (typeof data === 'string') return [data];
  return isContainer(data) ? Object.values(data).flatMap(stringsIn) : [];
}

/** Every file that could be an asset, but for those of packages and of builds. */
function mediaIn(folder: string, prefix = ''): string[] {
  const names = neighboursOf(join(folder, prefix, BUILD_LIST));
  if (prefix !== '' && names.includes(BUILD_LIST)) return [];
  return names.flatMap((name) => {
    if (name.startsWith('.') || name === 'node_modules') return [];
    const path = prefix + name;
    if (lstatSync(join(folder, path), { throwIfNoEntry: false })?.isDirectory()) return mediaIn(folder, `${path}/`);
    return mediaTypeOf(name) === undefined ? [] : path;
  });
}
