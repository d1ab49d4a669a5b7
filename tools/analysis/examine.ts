import { resolve } from 'node:path';
import type { Limits } from '../../flows/limits.ts';
import type { World } from '../../runtime/index.ts';
import type { SceneData } from '../../runtime/objects/data.ts';
import { itemsOf } from '../../runtime/scene/scene-data.ts';
import { SceneError } from '../../runtime/storage/scene-files/scene-error.ts';
import { type Fault, InputError, placed, startOf } from '../cli/faults.ts';
import { type BuildOptions, buildWorld, type GameData } from '../cli/game/build-world.ts';
import { findAssets, pixelReader } from '../cli/project/assets.ts';
import type { ChartFiles } from '../cli/project/charts.ts';
import { besideFile, type Locate } from '../cli/project/files.ts';
import type { SceneFile } from '../cli/project/given-file.ts';
import { inlineCharts } from '../cli/project/inline-charts.ts';
import { type LoadedScripts, loadScripts } from '../cli/project/load-scripts.ts';
import { Places } from '../cli/project/places.ts';
import { Rebase } from '../cli/project/rebase.ts';
import { type GameScenes, readScenes } from '../cli/project/scene-files.ts';
import type { Scripts } from '../cli/project/scripts.ts';
import { inlineSheets } from '../cli/project/sheets.ts';
import { namedBySystems, readSystemFiles } from '../cli/project/system-files.ts';
import { type SceneSubject, sceneFaults, soundFaults, soundsPlayedIn } from './scene-faults.ts';
import { useFaults } from './use-faults.ts';

export interface ProjectOptions {
  readonly limits?: Partial<Limits>;
  readonly allowCode?: boolean;
  /** Modules to load besides a scene's own. */
  readonly scripts?: readonly string[];
  /** Which chart of a file that has several. */
  readonly name?: string;
  /** False compiles the scripts and runs nothing of them. Names that they might define then go unchecked. */
  readonly runScripts?: boolean;
}

/** A scene or a bare chart, with all the files that it names read. Every command starts from one. */
export interface Project {
  readonly game: GameData;
  /** The scene file from whose folder the assets are named. */
  readonly home: string;
  readonly scripts: Scripts;
  /** Those that its scripts and their systems give to expressions. */
  readonly functions: LoadedScripts['functions'];
  readonly places: Places;
  /** The scenes, their charts, their scripts with their imports, and the images and sounds that they list. */
  readonly files: readonly string[];
  /** Images and sounds that cannot be had. Each command decides whether it can do without. */
  readonly assetFaults: readonly Fault[];
  /** Builds the world afresh, at step 0. The errors that only a world can find come as an InputError. */
  createWorld(options?: BuildOptions): Promise<World>;
}

/** A project that may not be fit to run. */
export interface Examined {
  readonly project: Project;
  /** Errors and warnings, but for those of assets and those that `ChartFiles` holds. */
  readonly faults: readonly Fault[];
  readonly loaded: LoadedScripts;
}

/** Reads all that a scene names, and finds its errors without starting it. Throws if it is no scene at all. */
export function examineScene(given: SceneFile, charts: ChartFiles, options: ProjectOptions): Promise<Examined> {
  return examineGame(readScenes(given, options.limits ?? {}), charts, options);
}

/** The same, for scenes that have been found already. All their scripts make one bundle. */
export async function examineGame(scenes: GameScenes, charts: ChartFiles, options: ProjectOptions): Promise<Examined> {
  const { all, home } = scenes;
  const { limits = {}, scripts: extra = [] } = options;
  const own = all.flatMap(({ file, scene, locate }) =>
    itemsOf(scene.scripts).map((name, index) => ({
      file: besideFile(file, name),
      namedAt: () => locate({ path: ['scripts', index] }),
    })),
  );
  const once = own.filter(({ file }, index) => own.findIndex((each) => resolve(each.file) === resolve(file)) === index);
  const list = [...once, ...extra.map((script) => ({ file: script }))];
  const listedAt = () => all[0].locate({ path: ['scripts'] });
  const loaded = await loadScripts(list, listedAt, charts, limits, options.runScripts);
  const sheetFaults = all.flatMap((given) => {
    const rebase = new Rebase(given, home);
    inlineCharts(given, charts, loaded.flows);
    rebase.sheets();
    const faults = inlineSheets({ ...given, file: home }, limits);
    rebase.images(loaded.systems);
    rebase.sounds(soundsPlayedIn(given.scene, loaded, limits));
    return faults;
  });
  const examined = examine(scenes, charts, loaded, options, false);
  return { ...examined, faults: [...scenes.faults, ...sheetFaults, ...examined.faults] };
}

/** A chart gets a scene with one blank object. */
export async function examineBareChart(file: string, charts: ChartFiles, options: ProjectOptions): Promise<Examined> {
  const { limits = {}, scripts = [], name } = options;
  const list = scripts.map((script) => ({ file: script }));
  const loaded = await loadScripts(list, () => startOf(scripts[0] ?? file), charts, limits, options.runScripts);
  const flowChart = charts.choose(file, name);
  if (flowChart === undefined) throw new InputError([...loaded.faults, ...charts.faults]);
  const flows = charts.subChartsOf([flowChart], [], { others: loaded.flows, siblings: true });
  flows.push(...loaded.flows.filter((chart) => flows.every((other) => other.name !== chart.name)));
  const scene = { scene: 1 as const, flows, sceneObjects: [{ name: 'actor', flowChart }] };
  const all = [{ file, scene, locate: () => startOf(file) }];
  return examine({ all, byName: new Map(), home: file, faults: [] }, charts, loaded, options, true);
}

function examine(
  { all, byName, home }: GameScenes,
  charts: ChartFiles,
  loaded: LoadedScripts,
  { limits = {}, allowCode = false }: ProjectOptions,
  isBare: boolean,
): Examined {
  const { scripts, functions, systems } = loaded;
  const [first] = all;
  const nameOf = (given: SceneFile) => [...byName].find(([, each]) => each === given)?.[0];
  const sceneName = nameOf(first);
  const others = [...byName].flatMap(([name, each]) => (each && name !== sceneName ? [[name, each.scene]] : []));
  const scene: SceneData = others.length === 0 ? first.scene : { ...first.scene, scenes: Object.fromEntries(others) };
  const locate: Locate = (place) => {
    const other = place.path[0] === 'scenes' ? byName.get(String(place.path[1])) : undefined;
    return other ? other.locate({ ...place, path: place.path.slice(2) }) : first.locate(place);
  };
  const places = new Places(scene, locate, charts, scripts);
  const assets = all.map((each) =>
    findAssets(each.scene, home, each.locate, limits, namedBySystems(each.scene, systems, 'image')),
  );
  const read = all.map((each) => readSystemFiles({ ...each, file: home }, systems, limits));
  const game: GameData = {
    scene,
    ...(sceneName !== undefined && { sceneName }),
    images: Object.assign({}, ...assets.map(({ images }) => images)),
    files: Object.assign({}, ...read.map(({ files }) => files)),
    limits,
    allowCode,
  };
  const readPixels = pixelReader(home, limits);
  const createWorld = (buildOptions?: BuildOptions): Promise<World> =>
    buildWorld(game, scripts.run, { readPixels, ...buildOptions }).catch((error: unknown) => {
      if (!(error instanceof SceneError)) throw error;
      throw new InputError(error.problems.map((fault) => placed(fault, (place) => places.locate(place))));
    });
  const subjects: SceneSubject[] = [];
  for (const each of all) {
    subjects.push({
      file: home,
      name: nameOf(each),
      game: { ...game, scene: each.scene },
      places: new Places(each.scene, each.locate, charts, scripts),
      ...{ loaded, isBare, charts, all: subjects, sceneNames: [...byName.keys()] },
      lacksScenes: [...byName.values()].includes(undefined),
    });
  }
  const assetFaults = isBare ? [] : [...assets.flatMap(({ faults }) => faults), ...subjects.flatMap(soundFaults)];
  const faults = [
    ...loaded.faults,
    ...read.flatMap((each) => each.faults),
    ...subjects.flatMap(sceneFaults),
    ...useFaults(subjects),
  ];
  const sounds = all.flatMap((each) => Object.values(each.scene.sounds ?? {}));
  const media = [...Object.keys({ ...game.images, ...game.files }), ...sounds].map((name) =>
    besideFile(home, String(name)),
  );
  const sceneFiles = [...new Set(all.map(({ file }) => file))];
  const files = [...sceneFiles, ...charts.files, ...scripts.files, ...media];
  return { project: { game, home, scripts, functions, places, files, assetFaults, createWorld }, faults, loaded };
}
