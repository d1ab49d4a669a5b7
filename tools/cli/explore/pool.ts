import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Settings } from '../../testing/settings.ts';
import type { Tasks } from '../../testing/tasks.ts';
import { type Fault, InputError, startOf } from '../faults.ts';
import type { ProjectOptions } from '../project/load-project.ts';

/** What each thread needs to load the game for itself. */
export interface Assignment {
  readonly file: string;
  readonly project: ProjectOptions;
  readonly settings: Settings;
}

export interface Request {
  readonly task: keyof Tasks;
  readonly argument: unknown;
}

export type Answer = { result: unknown } | { faults: readonly Fault[] } | { error: unknown };

function startWorker(workerData: Assignment): Worker {
  const extension = extname(import.meta.url);
  const entry = new URL(`./worker${extension}`, import.meta.url);
  const options = { workerData, stdout: true, stderr: true };
  // Run from source, a thread does not inherit the loader of TypeScript.
  const [loader, source] = extension === '.ts' ? [import.meta.resolve('tsx/esm/api'), entry.href] : [];
  const start = `import(${JSON.stringify(loader)}).then((tsx) => (tsx.register(), import(${JSON.stringify(source)})))`;
  const worker = loader ? new Worker(start, { ...options, eval: true }) : new Worker(entry, options);
  // What a game prints in hundreds of runs is of no use.
  worker.stdout.resume();
  worker.stderr.resume();
  return worker;
}

/** Threads that take tasks in turn. Each is started when it is first needed. */
export class Pool {
  readonly #assignment: Assignment;
  readonly #size: number;
  readonly #workers: Worker[] = [];
  readonly #idle: Worker[] = [];
  readonly #waiting: ((worker: Worker) => void)[] = [];

  constructor(assignment: Assignment, size: number) {
    this.#assignment = assignment;
    this.#size = size;
  }

  async perform<Result>(request: Request): Promise<Result> {
    const worker = await this.#take();
    const answer = await new Promise<Answer>((resolve) => {
      const ended = { ...startOf(this.#assignment.file), message: 'the game ended the thread that was playing it' };
      worker.once('message', resolve).once('error', (error) => resolve({ error }));
      worker.once('exit', () => resolve({ faults: [ended] })).postMessage(request);
    });
    for (const event of ['message', 'error', 'exit']) worker.removeAllListeners(event);
    if ('faults' in answer) throw new InputError(answer.faults);
    if ('error' in answer) throw answer.error;
    const next = this.#waiting.shift();
    if (next) next(worker);
    else this.#idle.push(worker);
    return answer.result as Result;
  }

  close(): void {
    for (const worker of this.#workers) void worker.removeAllListeners('exit').terminate();
  }

  async #take(): Promise<Worker> {
    const idle = this.#idle.pop();
    if (idle) return idle;
    if (this.#workers.length >= this.#size) return new Promise((resolve) => this.#waiting.push(resolve));
    const worker = startWorker(this.#assignment);
    this.#workers.push(worker);
    return worker;
  }
}
