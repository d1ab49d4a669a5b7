import { realpathSync } from 'node:fs';
import { basename, dirname, relative, resolve, sep } from 'node:path';
import type { Limits } from '../../../flows/limits.ts';
import { describeValue, isPlainObject } from '../../../flows/plain-data.ts';
import { sceneShapeFaults } from '../../../runtime/objects/built-in.ts';
import type { SceneData } from '../../../runtime/objects/data.ts';
import { type Fault, faultsOf, InputError, placed } from '../faults.ts';
import { besideFile, type Locate, parseJsonFile, readBytes } from './files.ts';
import type { SceneFile } from './given-file.ts';

/** The scenes of a game. Their own `scenes` have been taken out. */
export interface GameScenes {
  /** Each once, the first first. */
  readonly all: readonly SceneFile[];
  /** Empty for a game of one scene that names none. A scene that could not be read has its name here too. */
  readonly byName: ReadonlyMap<string, SceneFile | undefined>;
  /** The scene file from whose folder a game's assets are named: the first, or one in a folder above that. */
  readonly home: string;
  readonly faults: readonly Fault[];
}

/** The same for all the names of a file. */
function identityOf(file: string): string {
  try {
    return realpathSync(file);
  } catch {
    return resolve(file);
  }
}

/** With these wrong, it is not known what else a scene needs. Other errors of shape are told with the rest. */
function assertScene({ scene, locate }: SceneFile): void {
  const faults = sceneShapeFaults(scene);
  if (faults.some(({ path }) => path.length === 0 || ['scene', 'scripts', 'scenes'].includes(path[0] as string)))
    throw new InputError(faults.map((fault) => placed(fault, locate)));
}

/** Reads every scene that can be reached from the first. Throws if that one is no scene at all. */
export function readScenes(first: SceneFile, limits: Partial<Limits>): GameScenes {
  assertScene(first);
  const all = [first];
  const byFile = new Map<string, SceneFile | undefined>([[identityOf(first.file), first]]);
  const byName = new Map<string, SceneFile | undefined>();
  const faults: Fault[] = [];
  const attempt = (read: () => SceneFile): SceneFile | undefined => {
    try {
      const found = read();
      assertScene(found);
      all.push(found);
      return found;
    } catch (error) {
      faults.push(...faultsOf(error));
      return undefined;
    }
  };
  const sceneAt = ({ file, locate }: SceneFile, name: string, source: unknown): SceneFile | undefined => {
    const inside: Locate = (place) => locate({ ...place, path: ['scenes', name, ...place.path] });
    if (isPlainObject(source)) return attempt(() => ({ file, scene: source as unknown as SceneData, locate: inside }));
    const other = besideFile(file, String(source));
    const read = (): SceneFile => {
      const bytes = readBytes(other, limits, () => inside({ path: [] }));
      const { value, locate } = parseJsonFile(other, bytes, limits);
      return { file: other, scene: value as SceneData, locate };
    };
    if (!byFile.has(identityOf(other))) byFile.set(identityOf(other), attempt(read));
    return byFile.get(identityOf(other));
  };

  // The list grows as scenes are met.
  for (const holder of all) {
    for (const [name, source] of Object.entries(holder.scene.scenes ?? {})) {
      const [found, known] = [sceneAt(holder, name, source), byName.get(name)];
      const place = () => holder.locate({ path: ['scenes', name], atKey: true });
      if (name === '') faults.push({ ...place(), message: 'a scene needs a name' });
      else if (found && known && found !== known) {
        const message = `the game already has a scene named ${describeValue(name)}, in ${known.file}`;
        faults.push({ ...place(), code: 'duplicate-name', message });
      } else byName.set(name, known ?? found);
    }
    delete holder.scene.scenes;
  }
  if (byName.size > 0 && ![...byName.values()].includes(first)) {
    const stem = basename(first.file).replace(/(\.scene)?\.[^.]*$/i, '');
    byName.set(byName.has(stem) || stem === '' ? basename(first.file) : stem, first);
  }
  return { all, byName, home: homeOf(all), faults };
}

/** The games that some scenes start. A scene that can be reached from another is judged as part of that one's game. */
export function gamesOf(
  scenes: readonly SceneFile[],
  limits: Partial<Limits>,
  faults: (readonly Fault[])[],
): GameScenes[] {
  let games: GameScenes[] = [];
  const has = ({ all }: GameScenes, { file }: SceneFile) =>
    all.some((each) => identityOf(each.file) === identityOf(file));
  for (const scene of scenes) {
    if (games.some((game) => has(game, scene))) continue;
    try {
      const game = readScenes(scene, limits);
      games = [...games.filter(({ all }) => !has(game, all[0])), game];
    } catch (error) {
      faults.push(faultsOf(error));
    }
  }
  return games;
}

function homeOf(all: readonly SceneFile[]): string {
  let home = all[0].file;
  for (const { file } of all) {
    const way = relative(dirname(home), dirname(file));
    if (way.split(sep).every((part) => part === '..')) home = file;
  }
  return home;
}
