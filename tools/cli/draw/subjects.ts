import { type CheckOptions, checkFlow, type FlowChart } from '../../../flows/index.ts';
import { describeValue } from '../../../flows/plain-data.ts';
import { describeProblem, type FlowProblem } from '../../../flows/problem.ts';
import { hintAmong } from '../../../flows/suggest.ts';
import { chartSlots, objectSlots } from '../../../runtime/scene/scene-data.ts';
import { examineScene, type ProjectOptions } from '../../analysis/examine.ts';
import { type Fault, InputError, isError, startOf } from '../faults.ts';
import { scenesIn } from '../game/build-world.ts';
import type { WhyInUse } from '../overwrite.ts';
import { ChartFiles } from '../project/charts.ts';
import type { Locate } from '../project/files.ts';
import { readGivenFile, type SceneFile } from '../project/given-file.ts';
import { loadScripts } from '../project/load-scripts.ts';
import { usedByGame } from '../project/used-files.ts';
import { boxChartsOf, brokenLinks, toDrawable } from '../wsc/box-charts.ts';
import { isWsc, readWsc, type WscFile } from '../wsc/wsc-file.ts';

/** A chart to draw. */
export interface Subject {
  readonly chart: FlowChart;
  readonly locate: Locate;
}

export interface Subjects {
  readonly subjects: readonly Subject[];
  readonly definitions: CheckOptions;
  /** The files that were read. */
  readonly inputs: readonly string[];
  /** For a scene, the rest of its game. */
  readonly inGame?: WhyInUse;
}

/** The charts of a file or a scene, or the one that `name` asks for. Their errors come as an InputError. */
export async function readSubjects(file: string, options: ProjectOptions): Promise<Subjects> {
  const { limits = {}, name, scripts = [] } = options;
  const charts = new ChartFiles(limits);
  const wsc = isWsc(file) ? ofWsc(readWsc(file, limits), options) : undefined;
  const sceneFile = wsc ? undefined : readGivenFile(file, charts, limits);
  const all = wsc ?? (await (sceneFile ? ofScene(sceneFile, charts, options) : ofChartFile(file, charts, options)));
  const subjects = all.subjects.filter(({ chart }) => name === undefined || chart.name === name);
  if (subjects.length === 0) {
    const names = all.subjects.flatMap(({ chart }) => chart.name ?? []);
    const lack = name === undefined ? 'to draw' : `named ${describeValue(name)}${hintAmong(name, names)}`;
    throw new InputError([{ ...startOf(file), message: `there is no chart ${lack}` }]);
  }
  if (!sceneFile && !wsc) assertNoErrors(subjects.flatMap((subject) => faultsAlone(subject, all.definitions)));
  return { ...all, subjects, inputs: [file, ...scripts, ...all.inputs, ...charts.files] };
}

async function ofScene(given: SceneFile, charts: ChartFiles, options: ProjectOptions): Promise<Subjects> {
  const { project, faults, loaded } = await examineScene(given, charts, options);
  assertNoErrors([...charts.faults, ...faults]);
  const subjects = new Map<unknown, Subject>();
  const names = new Set<string>();
  for (const { path: above, scene } of scenesIn(project.game.scene)) {
    for (const { path, value } of chartSlots(scene)) {
      if (subjects.has(value)) continue;
      const chart = value as FlowChart;
      const owner =
        path[0] === 'sceneObjects'
          ? objectSlots(scene, true).find((slot) => String(path) === `${slot.path},flowChart`)?.object.name || 'object'
          : (above[1] ?? 'scene');
      const name = claimName(chart.name ?? owner, names);
      const locate: Locate = (place) => project.places.locate({ ...place, path: [...above, ...path, ...place.path] });
      subjects.set(value, { chart: { ...chart, name }, locate });
    }
  }
  return {
    subjects: [...subjects.values()],
    definitions: { nodes: loaded.nodes, functions: loaded.functions, limits: options.limits },
    inputs: loaded.scripts.files,
    inGame: usedByGame(project),
  };
}

function ofWsc({ scene, locate }: WscFile, { limits }: ProjectOptions): Subjects {
  const charts = boxChartsOf(scene);
  assertNoErrors(charts.flatMap(brokenLinks).map((fault) => ({ ...locate(fault), message: fault.message })));
  const names = new Set<string>();
  const subjects = charts.map((chart) => ({
    chart: toDrawable(chart, claimName(chart.owner, names)),
    locate: () => locate(chart.part),
  }));
  return { subjects, definitions: { limits }, inputs: [] };
}

/** Charts in one drawing are told apart by name, which a scene does not ask of them. */
function claimName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted} ${count}`;
  taken.add(name);
  return name;
}

async function ofChartFile(file: string, charts: ChartFiles, options: ProjectOptions): Promise<Subjects> {
  const { limits = {}, scripts = [] } = options;
  const list = scripts.map((script) => ({ file: script }));
  const loaded = await loadScripts(list, () => startOf(scripts[0] ?? file), charts, limits);
  const subjects = charts.all(file).map((chart) => ({ chart, locate: charts.locatorOf(chart) as Locate }));
  assertNoErrors([...loaded.faults, ...charts.faults]);
  // Read only to be known as inputs: their errors do not stop the drawing.
  charts.subChartsOf(charts.all(file), [], { siblings: true });
  return {
    subjects,
    definitions: { nodes: loaded.nodes, functions: loaded.functions, limits },
    inputs: loaded.scripts.files,
  };
}

/** Away from its game, a chart may well use custom kinds and sub-charts that are not at hand. */
function faultsAlone({ chart, locate }: Subject, definitions: CheckOptions): Fault[] {
  const isCustomKind = ({ code, node = '' }: FlowProblem) =>
    code === 'unknown-node-kind' && /^[\p{L}\p{N}_$]+$/u.test(chart.nodes[node].do);
  return checkFlow(chart, definitions)
    .filter((problem) => !isCustomKind(problem))
    .map((problem) => ({ ...locate(problem), severity: problem.severity, message: describeProblem(problem) }));
}

function assertNoErrors(faults: readonly Fault[]): void {
  if (faults.some(isError)) throw new InputError(faults.filter(isError));
}
