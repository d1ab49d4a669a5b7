import { withCode } from '../../flows/problem.ts';
import { SourceError } from '../../flows/text/source-error.ts';
import { type Fault, faultsOf, startOf, UsageError } from '../cli/faults.ts';
import { ChartFiles } from '../cli/project/charts.ts';
import { readGivenFile, type SceneFile } from '../cli/project/given-file.ts';
import { chartsOf } from '../cli/project/inline-charts.ts';
import type { LoadedScripts } from '../cli/project/load-scripts.ts';
import { withUnsaved } from '../cli/project/unsaved.ts';
import { wscFaults } from '../cli/wsc/wsc-faults.ts';
import { isWsc, readWsc } from '../cli/wsc/wsc-file.ts';
import type { Project, ProjectOptions } from './examine.ts';
import { loneChartFaults } from './lone-charts.ts';
import { mermaidWarnings } from './mermaid/index.ts';
import { type Problem, toProblems } from './problems.ts';

export interface AnalysisOptions extends ProjectOptions {
  /** Text to take in place of what is on disk, by the path of its file. */
  readonly unsaved?: ReadonlyMap<string, string>;
  /**
   * Takes each file as a game that is about to run: a file of charts gives one chart on a blank object, Mermaid is not
   * considered, and assets that cannot be had are left in `Project.assetFaults`.
   */
  readonly toRun?: boolean;
}

export interface Analysis {
  /** As they were found. A chart that several objects share may repeat one. */
  readonly problems: readonly Problem[];
  /** One for each game that could be read. It is fit to run only if there are no errors. */
  readonly projects: readonly Project[];
}

/**
 * Reads some scenes and charts with all that they name, and finds every error and warning. It prints nothing and starts
 * no game. A chart that one of the scenes uses is judged as part of it.
 */
export function analyzeProject(files: readonly string[], options: AnalysisOptions = {}): Promise<Analysis> {
  const work = () => analyze(files, options);
  return options.unsaved ? withUnsaved(options.unsaved, work) : work();
}

async function analyze(files: readonly string[], options: AnalysisOptions): Promise<Analysis> {
  const { limits = {}, scripts = [], toRun, name } = options;
  const charts = new ChartFiles(limits);
  const found: (readonly Fault[])[] = [charts.faults];
  const scenes: SceneFile[] = [];
  const chartFiles: string[] = [];
  for (const file of new Set(files)) {
    try {
      if (isWsc(file) && !toRun) {
        found.push(withCode('invalid-wade-scene', wscFaults(readWsc(file, limits), limits)));
        continue;
      }
      const scene = readGivenFile(file, charts, limits);
      if (scene && toRun && name !== undefined) throw new UsageError(`--name chooses a chart, but ${file} is a scene`);
      if (scene) scenes.push(scene);
      else chartFiles.push(file);
    } catch (error) {
      // Callers of `loadGame` can tell text that cannot be read by this class.
      if (toRun && error instanceof SourceError) throw error;
      found.push(faultsOf(error));
    }
  }

  // The runtime and the bundler are imported only when needed, which keeps the check of a chart quick.
  const loaded: LoadedScripts[] = [];
  const projects: Project[] = [];
  const games =
    scenes.length === 0 ? [] : (await import('../cli/project/scene-files.ts')).gamesOf(scenes, limits, found);
  for (const game of toRun ? [...games, ...chartFiles] : games) {
    const { examineBareChart, examineGame } = await import('./examine.ts');
    try {
      const examined = await (typeof game === 'string'
        ? examineBareChart(game, charts, options)
        : examineGame(game, charts, options));
      found.push(examined.faults, toRun ? [] : examined.project.assetFaults);
      loaded.push(examined.loaded);
      projects.push(examined.project);
    } catch (error) {
      found.push(faultsOf(error));
    }
  }
  if (toRun) return { problems: toProblems(found.flat(), limits), projects };

  if (scenes.length === 0 && scripts.length > 0) {
    const { loadScripts } = await import('../cli/project/load-scripts.ts');
    const list = scripts.map((file) => ({ file }));
    loaded.push(await loadScripts(list, () => startOf(scripts[0]), charts, limits, options.runScripts));
    found.push(loaded[0].faults);
  }
  const inScenes = [...scenes, ...games.flatMap(({ all }) => all)].flatMap(({ scene }) =>
    scene ? chartsOf(scene) : [],
  );
  const groups = chartFiles.map((file) => charts.all(file));
  if (groups.length > 0) found.push(loneChartFaults(groups, inScenes, charts, loaded, limits));
  // How a file is drawn matters once it can be read.
  const unread = new Set(charts.faults.map(({ file }) => file));
  for (const [file, bytes] of charts.sources()) if (!unread.has(file)) found.push(mermaidWarnings(file, bytes, limits));
  return { problems: toProblems(found.flat(), limits), projects };
}
