import type { Fault } from '../faults.ts';

const LIBRARY_ADVICE = 'a custom kind must be given in "nodes"';
const COMMAND_ADVICE = `a custom kind must come from the scene's "scripts" or from --scripts`;

/** Puts advice about custom node kinds in the command's terms. While the scripts are broken, such errors are echoes. */
export function withKindAdvice(faults: readonly Fault[], lacksScripts: boolean): Fault[] {
  return faults
    .filter(({ message }) => !(lacksScripts && message.includes(LIBRARY_ADVICE)))
    .map((fault) => ({ ...fault, message: fault.message.replace(LIBRARY_ADVICE, COMMAND_ADVICE) }));
}
