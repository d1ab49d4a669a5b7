import { Console } from 'node:console';
import { type Fault, faultsOf, inReadingOrder, isError, startOf } from '../faults.ts';
import { onStrayError } from '../process.ts';
import { ChartFiles } from '../project/charts.ts';
import { readGivenFile, type SceneFile } from '../project/given-file.ts';
import { chartsOf } from '../project/inline-charts.ts';
import type { ProjectOptions } from '../project/load-project.ts';
import type { LoadedScripts } from '../project/load-scripts.ts';
import { counted, countFaults, showFaults } from '../report.ts';
import { wscFaults } from '../wsc/wsc-faults.ts';
import { isWsc, readWsc } from '../wsc/wsc-file.ts';
import { loneChartFaults } from './lone-charts.ts';
import { mermaidWarnings } from './mermaid/index.ts';

export interface CheckCommandOptions extends ProjectOptions {
  readonly json?: boolean;
  readonly strict?: boolean;
}

/** `flowstage check`. Returns the exit code. */
export async function check(files: readonly string[], options: CheckCommandOptions): Promise<number> {
  // Standard output is the result's alone, and what the scripts leave running is no concern of a check.
  globalThis.console = new Console(process.stderr);
  const stopIgnoring = onStrayError(() => {});
  const faults = await findFaults(files, options).finally(stopIgnoring);
  const errors = faults.filter(isError).length;
  const fileCount = new Set(faults.length > 0 ? faults.map(({ file }) => file) : files).size;
  const count = `${countFaults(faults)} in ${counted(fileCount, 'file')}`;
  if (options.json) {
    const listed = faults.map(({ file, line, column, severity = 'error', message }) => ({
      file,
      line,
      column,
      severity,
      message,
    }));
    process.stdout.write(`${JSON.stringify({ errors, warnings: faults.length - errors, faults: listed }, null, 2)}\n`);
  } else if (faults.length === 0) process.stdout.write(`${count}\n`);
  else process.stderr.write(`${showFaults(faults, Infinity)}\n\n${count}\n`);
  return (options.strict ? faults.length : errors) > 0 ? 1 : 0;
}

/** Every error and warning in some scenes and charts. A chart that one of the scenes uses is judged as part of it. */
export async function findFaults(files: readonly string[], options: ProjectOptions = {}): Promise<Fault[]> {
  const { limits = {}, scripts = [] } = options;
  const charts = new ChartFiles(limits);
  const found: (readonly Fault[])[] = [];
  const scenes: SceneFile[] = [];
  const chartFiles: string[] = [];
  for (const file of new Set(files)) {
    try {
      if (isWsc(file)) {
        found.push(wscFaults(readWsc(file, limits), limits));
        continue;
      }
      const scene = readGivenFile(file, charts, limits);
      if (scene) scenes.push(scene);
      else chartFiles.push(file);
    } catch (error) {
      found.push(faultsOf(error));
    }
  }

  // The runtime and the bundler are imported only when needed, which keeps the check of a chart quick.
  const loaded: LoadedScripts[] = [];
  for (const scene of scenes) {
    const { examineScene } = await import('../project/load-project.ts');
    try {
      const examined = await examineScene(scene, charts, options);
      found.push(examined.faults, examined.project.assetFaults);
      loaded.push(examined.loaded);
    } catch (error) {
      found.push(faultsOf(error));
    }
  }
  if (scenes.length === 0 && scripts.length > 0) {
    const { loadScripts } = await import('../project/load-scripts.ts');
    const list = scripts.map((file) => ({ file }));
    loaded.push(await loadScripts(list, () => startOf(scripts[0]), charts, limits));
    found.push(loaded[0].faults);
  }
  const inScenes = scenes.flatMap(({ scene }) => (scene ? chartsOf(scene) : []));
  const groups = chartFiles.map((file) => charts.all(file));
  if (groups.length > 0) found.push(loneChartFaults(groups, inScenes, charts, loaded, limits));
  // How a file is drawn matters once it can be read.
  const unread = new Set(charts.faults.map(({ file }) => file));
  for (const [file, bytes] of charts.sources()) if (!unread.has(file)) found.push(mermaidWarnings(file, bytes, limits));
  return inReadingOrder([...charts.faults, ...found.flat()], files);
}
