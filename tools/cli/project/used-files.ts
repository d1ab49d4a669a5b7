import { usedAssets } from '../build/used-assets.ts';
import { isAmong } from '../output.ts';
import type { WhyInUse } from '../overwrite.ts';
import { mediaTypeOf } from './assets.ts';
import { besideFile } from './files.ts';
import type { Project } from './load-project.ts';

/** Knows the files of a game: those that loading read, and the assets that only its charts or code name. */
export function usedByGame(project: Project): WhyInUse {
  let assets: string[] | undefined;
  const isAsset = (file: string): boolean => {
    // Finding them walks the game's folder, so it is done only for a file that could be one.
    if (mediaTypeOf(file) === undefined) return false;
    assets ??= usedAssets(project).map((name) => besideFile(project.home, name));
    return isAmong(file, assets);
  };
  return (file) => (isAmong(file, project.files) || isAsset(file) ? 'it is part of a game' : undefined);
}
