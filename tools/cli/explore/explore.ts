import { Console } from 'node:console';
import { availableParallelism } from 'node:os';
import { basename, dirname, join, relative, sep } from 'node:path';
import { dialectOf } from '../../../flows/expressions/own-functions.ts';
import { resolveLimits } from '../../../flows/limits.ts';
import type { FlowChart } from '../../../flows/model.ts';
import type { KeyPath } from '../../../flows/problem.ts';
import { Campaign } from '../../testing/campaign.ts';
import { keyOf } from '../../testing/charts.ts';
import { type Settings, settingsFor } from '../../testing/settings.ts';
import type { Outcome } from '../../testing/tasks.ts';
import { type ExploreReport, type Finding, OptionError } from '../../testing/types.ts';
import { type Place, UsageError } from '../faults.ts';
import { chartSlotsIn } from '../game/build-world.ts';
import type { GameOptions } from '../options.ts';
import { realPathOf, writeOutput } from '../output.ts';
import { checkOutput, RECORDING } from '../overwrite.ts';
import { neighboursOf } from '../project/files.ts';
import { loadProject, type Project } from '../project/load-project.ts';
import { usedByGame } from '../project/used-files.ts';
import { placeOfCause } from './place-of-cause.ts';
import { Pool } from './pool.ts';
import { type FiledFinding, type FiledReport, reportLines } from './print.ts';
import { Progress } from './progress.ts';

const INTERRUPTED = 130;

export interface ExploreFlags extends GameOptions {
  readonly runs?: number;
  readonly steps?: number;
  readonly always?: string[];
  readonly events?: string[];
  readonly rest?: string[];
  readonly forge: boolean;
  readonly verify?: boolean;
  readonly out: string;
  readonly jobs?: number;
  readonly strict?: boolean;
  readonly json?: boolean;
}

/** `flowstage explore`. Returns the exit code. */
export async function explore(file: string, flags: ExploreFlags): Promise<number> {
  const { runs, steps, seed, always, forge, verify } = flags;
  const names = (lists?: string[]) => lists?.flatMap((list) => list.split(',').map((name) => name.trim()));
  if (flags.jobs === 0) throw new UsageError('--jobs must be 1 or more');
  // Standard output is the report's alone.
  globalThis.console = new Console(process.stderr);
  try {
    const options = { runs, steps, seed, always, forge, verify, events: names(flags.events), rest: names(flags.rest) };
    let loading: ReturnType<typeof loadProject> | undefined;
    const load = () => (loading ??= loadProject(file, flags));
    const limits = resolveLimits(flags.limits);
    const settings = await settingsFor(options, async () => dialectOf(limits, (await load()).functions), limits);
    const project = await load();
    checkFindingsFolder(file, project, flags.out);
    const { report, interrupted } = await conduct(file, flags, settings);
    const { filed, failure } = fileReport(report, interrupted, project, file, flags);
    process.stdout.write(`${flags.json ? JSON.stringify(filed, null, 2) : reportLines(filed).join('\n')}\n`);
    if (failure) throw failure;
    if (report.findings.length > 0) return 1;
    if (interrupted) return INTERRUPTED;
    return flags.strict && report.unreached.length + report.doubtful.length > 0 ? 1 : 0;
  } catch (error) {
    throw error instanceof OptionError ? new UsageError(`--${error.message}`) : error;
  }
}

/** Which findings there will be is not known yet, so every file that has the name of one is checked. */
function checkFindingsFolder(file: string, project: Project, out: string): void {
  const prefix = `${basename(file).split('.')[0]}-`.toLowerCase();
  const inGame = usedByGame(project);
  for (const name of neighboursOf(join(realPathOf(join(out)), prefix))) {
    const lower = name.toLowerCase();
    if (!lower.startsWith(prefix) || !/^\d+-[\w-]+\.recording\.json$/.test(lower.slice(prefix.length))) continue;
    checkOutput(join(out, name), { ...RECORDING, flag: '--out' }, inGame);
  }
}

async function conduct(file: string, flags: ExploreFlags, settings: Settings) {
  const { limits, allowCode, scripts, name, jobs = availableParallelism() } = flags;
  const pool = new Pool({ file, settings, project: { limits, allowCode, scripts, name } }, jobs);
  const campaign = new Campaign(settings);
  const progress = new Progress(settings.runs);
  const interruption = new Promise<undefined>((resolve) => process.once('SIGINT', () => resolve(undefined)));
  const work = campaign.run({
    async play(argument) {
      const outcome = await pool.perform<Outcome>({ task: 'play', argument });
      progress.advance(campaign.faultCount);
      return outcome;
    },
    shrink: (argument) => pool.perform({ task: 'shrink', argument }),
  });
  try {
    const report = await Promise.race([work, interruption]);
    return { report: report ?? campaign.report(), interrupted: report === undefined };
  } finally {
    progress.clear();
    pool.close();
  }
}

/** Finds each thing in the game's files, and writes the recordings. One that cannot be written costs no finding. */
function fileReport(report: ExploreReport, interrupted: boolean, project: Project, file: string, flags: ExploreFlags) {
  const slots = new Map(chartSlotsIn(project.game.scene).map(({ value, path }) => [keyOf(value as FlowChart), path]));
  const locate = (chartKey = '', path: KeyPath = [], atKey = true): Place => {
    const slot = slots.get(chartKey);
    const { file, line, column } = project.places.locate(slot ? { path: [...slot, ...path], atKey } : { path: [] });
    return { file, line, column };
  };
  let count = 0;
  let failure: unknown;
  const fileFinding = ({ id, chartKey, misread, place, recording, ...finding }: Finding): FiledFinding => {
    const target = join(flags.out, `${basename(file).split('.')[0]}-${++count}-${finding.kind}.recording.json`);
    const beside = (other: string): string => relative(dirname(target), other).replaceAll(sep, '/');
    const whole = { ...recording, game: beside(file), chart: flags.name, scripts: flags.scripts?.map(beside) };
    const located = {
      ...finding,
      ...(place ?? placeOfCause(finding, project) ?? locate(chartKey, ['nodes', finding.node ?? ''])),
    };
    try {
      writeOutput(target, `${JSON.stringify(whole)}\n`);
      return { ...located, recording: target };
    } catch (error) {
      failure ??= error;
      return { ...located, recording: undefined };
    }
  };
  const filed: FiledReport = {
    ...report,
    interrupted,
    findings: report.findings.map(fileFinding),
    doubtful: report.doubtful.map(fileFinding),
    unreached: report.unreached.map(({ kind, chart, name, chartKey, path }) => {
      return { kind, chart, name, ...locate(chartKey, path, kind === 'node') };
    }),
  };
  return { filed, failure };
}
