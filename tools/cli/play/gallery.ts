import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../faults.ts';
import { isAmong } from '../output.ts';
import { neighboursOf } from '../project/files.ts';
import { titleOf } from './page-html.ts';

/** A game, and the path of its page, which ends in a slash. */
export interface Exhibit {
  readonly file: string;
  readonly title: string;
  readonly path: string;
}

/** The main game, then the scene in each folder inside `gallery`: the one named after its folder, or else the first. */
export function exhibitsOf(mainFile: string, gallery: string | undefined): Exhibit[] {
  const main = { file: mainFile, title: titleOf(mainFile), path: '/' };
  if (gallery === undefined) return [main];
  const others = namesIn(gallery).flatMap((name) => {
    const own = join(gallery, name, `${name}.scene.json`);
    const scenes = neighboursOf(own)
      .filter((each) => /\.scene\.json$/i.test(each))
      .sort()
      .map((each) => join(gallery, name, each));
    if (scenes.length === 0 || isAmong(mainFile, scenes)) return [];
    return { file: scenes.includes(own) ? own : scenes[0], title: name, path: `/games/${name}/` };
  });
  return [main, ...others];
}

function namesIn(gallery: string): string[] {
  try {
    return readdirSync(gallery)
      .filter((name) => !name.startsWith('.'))
      .sort();
  } catch {
    throw new UsageError(`--gallery: ${gallery} is not a folder that can be read`);
  }
}
