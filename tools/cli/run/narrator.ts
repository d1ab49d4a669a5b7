import { Console } from 'node:console';
import { setTimeout as sleep } from 'node:timers/promises';
import type { World } from '../../../runtime/index.ts';
import { kindOfError } from '../game/errors.ts';
import { onStrayError } from '../process.ts';
import type { Project } from '../project/load-project.ts';
import { showFaults } from '../report.ts';
import { jsonText } from './json-text.ts';
import { summarize, summaryLines } from './summary.ts';
import type { Timeline } from './timeline.ts';

const MOST_ERRORS_LISTED = 100;

/** With --json, standard output is the object's alone. Call it before the scripts are loaded. */
export function divertConsole(): void {
  globalThis.console = new Console(process.stderr);
}

/** Prints a headless run: its errors and timeline as they come, and how it ended. */
export class Narrator {
  errorCount = 0;
  readonly #project: Project;
  readonly #json: boolean;
  readonly #told = new Set<string>();
  #lineCount = 0;

  constructor(project: Project, json = false) {
    this.#project = project;
    this.#json = json;
    onStrayError(this.report);
  }

  readonly report = (error: unknown): void => {
    this.errorCount += 1;
    const kind = kindOfError(error);
    if (this.#told.has(kind) || this.#told.size >= MOST_ERRORS_LISTED) return;
    this.#told.add(kind);
    console.error('%s', showFaults([this.#project.places.faultOf(error)]));
  };

  warnOfAssets(): void {
    const warnings = this.#project.assetFaults.map((fault) => ({ ...fault, severity: 'warning' as const }));
    if (warnings.length > 0) console.error('%s', showFaults(warnings));
  }

  follow({ trace$ }: World, timeline: Timeline): void {
    const output = this.#json ? process.stderr : process.stdout;
    trace$.subscribe((entry) => {
      const line = timeline.lineFor(entry);
      if (line !== undefined) output.write(this.#lineCount++ === 0 ? `${timeline.heading()}\n${line}\n` : `${line}\n`);
    });
  }

  /** `more` joins the JSON. */
  async conclude(world: World, more: object = {}): Promise<void> {
    // RxJS throws what a bare `subscribe` left unhandled from a timer, which must get its turn.
    await sleep(1);
    const json = this.#json;
    const lines = json ? [jsonText({ ...summarize(world), ...more }, 2)] : summaryLines(world, this.errorCount);
    process.stdout.write(`${!json && this.#lineCount > 0 ? '\n' : ''}${lines.join('\n')}\n`);
  }
}
