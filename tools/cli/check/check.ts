import { Console } from 'node:console';
import { analyzeProject } from '../../analysis/analyze-project.ts';
import type { ProjectOptions } from '../../analysis/examine.ts';
import { type Fault, inReadingOrder, isError } from '../faults.ts';
import { onStrayError } from '../process.ts';
import { counted, countFaults, showFaults } from '../report.ts';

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
    process.stdout.write(`${JSON.stringify({ errors, warnings: faults.length - errors, faults }, null, 2)}\n`);
  } else if (faults.length === 0) process.stdout.write(`${count}\n`);
  else process.stderr.write(`${showFaults(faults, Infinity)}\n\n${count}\n`);
  return (options.strict ? faults.length : errors) > 0 ? 1 : 0;
}

/** Every error and warning in some scenes and charts, file by file from the top. */
export async function findFaults(files: readonly string[], options: ProjectOptions = {}): Promise<Fault[]> {
  return inReadingOrder((await analyzeProject(files, options)).problems, files);
}
