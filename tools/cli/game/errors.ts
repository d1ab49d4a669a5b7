import { messageOf } from '../../../runtime/kernel/errors.ts';

/** An error's message without its step, so that an error which comes back on every step can be told once. */
export function kindOfError(error: unknown): string {
  return messageOf(error).replace(/^step \d+/, '');
}
