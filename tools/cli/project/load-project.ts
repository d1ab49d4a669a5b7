import type { Limits } from '../../../flows/limits.ts';
import { isPlainObject } from '../../../flows/plain-data.ts';
import type { DataFault } from '../../../flows/problem.ts';
import { messageOf } from '../../../runtime/core/faults.ts';
import { createWorld, type SceneData, type World } from '../../../runtime/index.ts';
import { chartSlots, itemsOf } from '../../../runtime/scene-file/scene-data.ts';
import { SceneError } from '../../../runtime/scene-file/scene-error.ts';
import { sceneShapeFaults } from '../../../runtime/scene-file/schema.ts';
import { type Fault, faultsOf, InputError, type Place, startOf } from '../faults.ts';
import { type BuildOptions, buildWorld, type GameData } from '../game/build-world.ts';
import { definitionsIn, type Exported, type ScriptDefinitions } from '../game/definitions.ts';
import { SHARED_MODULES } from '../game/shared-modules.ts';
import { findAssets } from './assets.ts';
import { ChartFiles, placeInScript } from './charts.ts';
import { besideFile, type Locate, parseJsonFile, readBytes } from './files.ts';
import { Places } from './places.ts';
import { bundleScripts, type Scripts } from './scripts.ts';

const CHART_FILE = /\.(flow\.jsonc?|mmd|md)$/i;

export interface ProjectOptions {
  readonly limits?: Partial<Limits>;
  readonly allowCode?: boolean;
}

/** A scene or a bare chart, with all the files that it names read. Every command starts from one. */
export interface Project {
  readonly game: GameData;
  readonly scripts: Scripts;
  readonly places: Places;
  /** Images and sounds that cannot be had. Each command decides whether it can do without. */
  readonly assetFaults: readonly Fault[];
  /** Builds the world afresh, at step 0. The faults that only a world can find come as an InputError. */
  createWorld(options?: BuildOptions): Promise<World>;
}

/** Reads a project as it now is on disk. Its faults come as an InputError or a SourceError. */
export async function loadProject(file: string, options: ProjectOptions = {}): Promise<Project> {
  const { limits = {}, allowCode = false } = options;
  const charts = new ChartFiles(limits);
  const { scene, locate } = readScene(file, charts, limits);
  const located = (faults: readonly DataFault[]): Fault[] =>
    faults.map((fault) => ({ ...locate(fault), message: fault.message }));
  const shapeFaults = sceneShapeFaults(scene);
  // With these wrong, it is not known what else the scene needs. Other faults of shape are told with the rest.
  if (shapeFaults.some(({ path }) => path.length === 0 || path[0] === 'scene' || path[0] === 'scripts')) {
    throw new InputError(located(shapeFaults));
  }

  const scriptFiles = itemsOf(scene.scripts).map((name) => besideFile(file, name));
  const namedAt = (index?: number): Place => locate({ path: index === undefined ? ['scripts'] : ['scripts', index] });
  let scripts: Scripts;
  let definitions: ScriptDefinitions;
  try {
    assertReadable(scriptFiles, limits, namedAt);
    scripts = await bundleScripts(file, scriptFiles, namedAt);
    definitions = definitionsIn(await scripts.run(SHARED_MODULES));
    assertRegistrable(definitions, ({ script, exportName }) =>
      placeInScript(scriptFiles[script], [exportName], limits),
    );
  } catch (error) {
    throw new InputError([...located(shapeFaults), ...faultsOf(error)]);
  }

  const fromScripts = definitions.charts.map((chart) => charts.adopt(chart, scriptFiles[chart.script]));
  const fileFaults = charts.inline(scene, file, locate, fromScripts);
  if (itemsOf(scene.sheets).length > 0) {
    const message = 'this version cannot read "sheets": give each sprite its "animations"';
    fileFaults.push({ ...locate({ path: ['sheets'] }), message });
  }

  const assets = shapeFaults.length > 0 ? { images: {}, faults: [] } : findAssets(scene, file, locate, limits);
  const game = { scene, images: assets.images, limits, allowCode };
  const places = new Places(scene, locate, charts, scripts);
  const build = (buildOptions?: BuildOptions): Promise<World> =>
    buildWorld(game, scripts.run, buildOptions).catch((error: unknown) => {
      if (!(error instanceof SceneError)) throw error;
      const problems = withoutEchoes(error.problems, scene);
      throw new InputError(problems.map((fault) => ({ ...places.locate(fault), message: fault.message })));
    });
  if (fileFaults.length === 0) return { game, scripts, places, assetFaults: assets.faults, createWorld: build };

  // The world is tried all the same, so that the user hears of every fault at once.
  const tried = build({ beforeLoad: ({ error$ }) => error$.subscribe() });
  const otherFaults = await tried.then((world) => world.dispose(), faultsOf);
  throw new InputError([...fileFaults, ...(otherFaults ?? [])]);
}

/** Leaves out the faults that follow from a chart which could not be read, and so is still a name. */
function withoutEchoes(faults: readonly DataFault[], scene: SceneData): DataFault[] {
  const unread = chartSlots(scene).filter(({ value }) => typeof value === 'string');
  const unreadPaths = new Set(unread.map(({ path }) => path.join()));
  const lacksSubChart = unread.some(({ path }) => path[0] === 'flows');
  return faults.filter(({ path }) => !unreadPaths.has(path.join()) && !(lacksSubChart && path.at(-1) === 'flow'));
}

/** A file is a scene or a chart as its name says, or else as its keys do. A chart gets a scene with one blank object. */
function readScene(file: string, charts: ChartFiles, limits: Partial<Limits>): { scene: SceneData; locate: Locate } {
  const bytes = readBytes(file, limits);
  if (!CHART_FILE.test(file)) {
    const { value, locate } = parseJsonFile(file, bytes, limits);
    const isChart = isPlainObject(value) && !('scene' in value) && ('nodes' in value || 'flow' in value);
    if (!isChart || /\.scene\.jsonc?$/i.test(file)) return { scene: value as SceneData, locate };
  }
  const sceneObjects = [{ name: 'actor', flowChart: charts.parse(file, bytes) }];
  return { scene: { scene: 1, sceneObjects }, locate: () => startOf(file) };
}

function assertReadable(files: readonly string[], limits: Partial<Limits>, namedAt: (index: number) => Place): void {
  const faults = files.flatMap((file, index) => {
    try {
      readBytes(file, limits, () => namedAt(index));
      return [];
    } catch (error) {
      return faultsOf(error);
    }
  });
  if (faults.length > 0) throw new InputError(faults);
}

/** Registers the exports one at a time in a spare world, to place each name that is taken. */
function assertRegistrable({ behaviors, nodes }: ScriptDefinitions, placeOf: (item: Exported<unknown>) => Place): void {
  const spare = createWorld();
  const faults: Fault[] = [];
  const attempt = (item: Exported<unknown>, register: () => void): void => {
    try {
      register();
    } catch (error) {
      faults.push({ ...placeOf(item), message: messageOf(error) });
    }
  };
  for (const item of behaviors) attempt(item, () => spare.register({ behaviors: [item.value] }));
  for (const item of nodes) attempt(item, () => spare.register({ nodes: [item.value] }));
  if (faults.length > 0) throw new InputError(faults);
}
