import { type Limits, resolveLimits } from '../limits.ts';
import { SourceError, TEXT_START } from './source-error.ts';

/** What every reader of text takes. */
export interface SourceOptions {
  /** The name to show in messages. */
  readonly file?: string;
  readonly limits?: Partial<Limits>;
}

/** Refuses a file that is over the limit. Text is measured as UTF-8. */
export function assertFileSize(content: string | Uint8Array, { file, limits }: SourceOptions): void {
  const { fileBytes } = resolveLimits(limits);
  const mayGrowPast = typeof content === 'string' && content.length * 3 > fileBytes;
  if (content.length <= fileBytes && !(mayGrowPast && utf8Length(content) > fileBytes)) return;
  const message = `the file is larger than the limit of ${fileBytes} bytes (limits.fileBytes)`;
  throw new SourceError(file, [{ ...TEXT_START, code: 'file-too-large', message }]);
}

export function utf8Length(text: string): number {
  return new TextEncoder().encode(text).length;
}
