import type { Limits } from '../../flows/limits.ts';
import type { World } from '../../runtime/index.ts';
import { sceneShapeFaults } from '../../runtime/objects/built-in.ts';
import { itemsOf } from '../../runtime/scene/scene-data.ts';
import { SceneError } from '../../runtime/storage/scene-files/scene-error.ts';
import { type Fault, InputError, placed, startOf } from '../cli/faults.ts';
import { type BuildOptions, buildWorld, type GameData } from '../cli/game/build-world.ts';
import { findAssets, pixelReader } from '../cli/project/assets.ts';
import type { ChartFiles } from '../cli/project/charts.ts';
import { besideFile } from '../cli/project/files.ts';
import type { SceneFile } from '../cli/project/given-file.ts';
import { inlineCharts } from '../cli/project/inline-charts.ts';
import { type LoadedScripts, loadScripts } from '../cli/project/load-scripts.ts';
import { Places } from '../cli/project/places.ts';
import type { Scripts } from '../cli/project/scripts.ts';
import { inlineSheets } from '../cli/project/sheets.ts';
import { namedBySystems, readSystemFiles } from '../cli/project/system-files.ts';
import { sceneFaults, soundFaults } from './scene-faults.ts';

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
  readonly scripts: Scripts;
  /** Those that its scripts and their systems give to expressions. */
  readonly functions: LoadedScripts['functions'];
  readonly places: Places;
  /** The scene, its charts, its scripts with their imports, and the images and sounds that it lists. */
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
export async function examineScene(given: SceneFile, charts: ChartFiles, options: ProjectOptions): Promise<Examined> {
  const { file, scene, locate } = given;
  const { limits = {}, scripts: extra = [] } = options;
  const shapeFaults = sceneShapeFaults(scene);
  // With these wrong, it is not known what else the scene needs. Other errors of shape are told with the rest.
  if (shapeFaults.some(({ path }) => path.length === 0 || path[0] === 'scene' || path[0] === 'scripts')) {
    throw new InputError(shapeFaults.map((fault) => placed(fault, locate)));
  }
  const own = itemsOf(scene.scripts).map((name, index) => ({
    file: besideFile(file, name),
    namedAt: () => locate({ path: ['scripts', index] }),
  }));
  const list = [...own, ...extra.map((script) => ({ file: script }))];
  const loaded = await loadScripts(list, () => locate({ path: ['scripts'] }), charts, limits, options.runScripts);
  inlineCharts(given, charts, loaded.flows);
  const sheetFaults = inlineSheets(given, limits);
  const examined = examine(given, charts, loaded, options, false);
  return { ...examined, faults: [...sheetFaults, ...examined.faults] };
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
  return examine({ file, scene, locate: () => startOf(file) }, charts, loaded, options, true);
}

function examine(
  { file, scene, locate }: SceneFile,
  charts: ChartFiles,
  loaded: LoadedScripts,
  { limits = {}, allowCode = false }: ProjectOptions,
  isBare: boolean,
): Examined {
  const { scripts, functions } = loaded;
  const places = new Places(scene, locate, charts, scripts);
  const assets = findAssets(scene, file, locate, limits, namedBySystems(scene, loaded.systems, 'image'));
  const read = readSystemFiles({ file, scene, locate }, loaded.systems, limits);
  const game = { scene, images: assets.images, files: read.files, limits, allowCode };
  const readPixels = pixelReader(file, limits);
  const subject = { file, game, loaded, places, isBare, charts };
  const createWorld = (buildOptions?: BuildOptions): Promise<World> =>
    buildWorld(game, scripts.run, { readPixels, ...buildOptions }).catch((error: unknown) => {
      if (!(error instanceof SceneError)) throw error;
      throw new InputError(error.problems.map((fault) => placed(fault, (place) => places.locate(place))));
    });
  const assetFaults = isBare ? [] : [...assets.faults, ...soundFaults(subject)];
  const faults = [...loaded.faults, ...read.faults, ...sceneFaults(subject)];
  const media = [...Object.keys(assets.images), ...Object.keys(read.files), ...Object.values(scene.sounds ?? {})].map(
    String,
  );
  const files = [file, ...charts.files, ...scripts.files, ...media.map((name) => besideFile(file, name))];
  return { project: { game, scripts, functions, places, files, assetFaults, createWorld }, faults, loaded };
}
