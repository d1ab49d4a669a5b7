import { Console } from 'node:console';
import { setTimeout as sleep } from 'node:timers/promises';
import { kindOfError } from '../game/errors.ts';
import type { GameOptions } from '../options.ts';
import { onStrayError } from '../process.ts';
import { loadProject } from '../project/load-project.ts';
import { showFaults } from '../report.ts';
import { readInputs, send } from './inputs.ts';
import { jsonText } from './json-text.ts';
import { PromiseGate } from './promises.ts';
import { summarize, summaryLines } from './summary.ts';
import { Timeline } from './timeline.ts';

const MOST_ERRORS_LISTED = 100;

export interface RunOptions extends GameOptions {
  readonly steps: number;
  readonly inputs?: string;
  readonly json?: boolean;
  readonly trace?: boolean;
}

/** `flowstage run`. Returns the exit code. */
export async function run(file: string, options: RunOptions): Promise<number> {
  const { steps, seed, json, trace = false, limits = {} } = options;
  // With --json, standard output is the object's alone: the scripts' console and the trace go to standard error.
  if (json) globalThis.console = new Console(process.stderr);
  const project = await loadProject(file, options);
  const inputs = options.inputs === undefined ? [] : readInputs(options.inputs, limits);

  let errorCount = 0;
  const told = new Set<string>();
  const report = (error: unknown): void => {
    errorCount += 1;
    const kind = kindOfError(error);
    if (told.has(kind) || told.size >= MOST_ERRORS_LISTED) return;
    told.add(kind);
    console.error('%s', showFaults([project.places.faultOf(error)]));
  };
  onStrayError(report);

  const timeline = new Timeline(project.game.scene, steps, trace);
  const output = json ? process.stderr : process.stdout;
  let lineCount = 0;
  const promises = new PromiseGate();
  const world = await project.createWorld({
    seed,
    onPromise: (promise) => promises.add(promise),
    beforeLoad({ error$, trace$ }) {
      error$.subscribe(report);
      if (json && !trace) return;
      trace$.subscribe((entry) => {
        const line = timeline.lineFor(entry);
        if (line !== undefined) output.write(lineCount++ === 0 ? `${timeline.heading()}\n${line}\n` : `${line}\n`);
      });
    },
  });
  const warnings = project.assetFaults.map((fault) => ({ ...fault, severity: 'warning' as const }));
  if (warnings.length > 0) console.error('%s', showFaults(warnings));

  let sent = 0;
  for (let step = 1; step <= steps; step++) {
    await promises.settle();
    while (inputs[sent]?.step === step) send(world, inputs[sent++]);
    world.step();
  }
  // RxJS throws what a bare `subscribe` left unhandled from a timer, which must get its turn.
  await sleep(1);

  const unsent = inputs.length - sent;
  if (unsent > 0) console.error(`warning: ${unsent} of the inputs come after the last step, ${steps}: raise --steps`);
  const lines = json ? [jsonText(summarize(world), 2)] : summaryLines(world, errorCount);
  process.stdout.write(`${!json && lineCount > 0 ? '\n' : ''}${lines.join('\n')}\n`);
  return errorCount > 0 ? 1 : 0;
}
