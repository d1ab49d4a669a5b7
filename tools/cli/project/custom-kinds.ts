import type { SourceFault } from '../../../flows/text/source-error.ts';

/** Advice about custom node kinds, in the command's terms. */
export const kindAdvice = `a custom kind must come from the scene's "scripts" or from --scripts`;

/** While it is not known what the scripts define, a kind or a function that is unknown may be one of theirs. */
export function withoutScriptKinds<Fault extends Pick<SourceFault, 'code'>>(
  faults: readonly Fault[],
  lacksScripts: boolean,
): Fault[] {
  return faults.filter(({ code }) => !(lacksScripts && (code === 'unknown-node-kind' || code === 'unknown-function')));
}
