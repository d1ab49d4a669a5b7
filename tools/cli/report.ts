import { readFileSync, statSync } from 'node:fs';
import { eastAsianWidth } from 'get-east-asian-width';
import { resolveLimits } from '../../flows/limits.ts';
import { decodeLoosely } from '../../flows/text/decode.ts';
import { type Fault, faultLine, inReadingOrder, isError, MOST_LISTED } from './faults.ts';

/** How many characters of a long line are shown, and how many of them come before the caret. */
const LINE_LENGTH = 100;
const LEAD_LENGTH = 60;

/** Faults as a terminal shows them: each with its line of source, and a caret under the place. */
export function showFaults(faults: readonly Fault[], most = MOST_LISTED): string {
  const ordered = inReadingOrder(faults);
  let source: SourceLines | undefined;
  const blocks = ordered.slice(0, most).map((fault) => {
    // A file that is refused for its size is not read after all.
    if (fault.line === 1 && fault.column === 1 && fault.code === 'file-too-large') return faultLine(fault);
    if (source?.file !== fault.file) source = new SourceLines(fault.file);
    return faultLine(fault) + excerpt(source.line(fault.line), fault);
  });
  if (ordered.length > most) blocks.push(`and ${ordered.length - most} more`);
  return blocks.join('\n');
}

/** Such as `2 errors and 1 warning`. */
export function countFaults(faults: readonly Fault[]): string {
  const errors = faults.filter(isError).length;
  const counts = [
    errors && counted(errors, 'error'),
    faults.length > errors && counted(faults.length - errors, 'warning'),
  ];
  return counts.filter(Boolean).join(' and ') || 'No faults';
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The lines of a file, asked for from the top down. Those that are passed over are not cut out, for speed. */
class SourceLines {
  readonly file: string;
  readonly #text: string;
  readonly #lineBreak = /\r\n?|\n/g;
  #number = 0;
  #line = '';

  constructor(file: string) {
    this.file = file;
    this.#text = `${textOf(file)}\n`;
  }

  line(number: number): string {
    while (this.#number < number) {
      const start = this.#lineBreak.lastIndex;
      const isThere = this.#lineBreak.test(this.#text);
      this.#number = isThere ? this.#number + 1 : Infinity;
      if (this.#number >= number) this.#line = isThere ? this.#text.slice(start, this.#lineBreak.lastIndex) : '';
    }
    return this.#line;
  }
}

function textOf(file: string): string {
  try {
    // A pipe cannot be read twice.
    const stats = statSync(file);
    return stats.isFile() && stats.size <= resolveLimits().fileBytes ? decodeLoosely(readFileSync(file)) : '';
  } catch {
    return '';
  }
}

function excerpt(withBreak: string, { line, column }: Fault): string {
  const text = withBreak.slice(0, withBreak.endsWith('\r\n') ? -2 : -1);
  if (text === '') return '';
  const at = Math.min(column - 1, text.length);
  const from = Math.max(0, Math.min(at - LEAD_LENGTH, text.length - LINE_LENGTH));
  const to = from + LINE_LENGTH;
  const before = (from > 0 ? '...' : '') + visible(text.slice(from, at));
  const rest = visible(text.slice(at, to)) + (to < text.length ? '...' : '');
  const gutter = ' '.repeat(String(line).length);
  return `\n  ${line} | ${(before + rest).trimEnd()}\n  ${gutter} | ${' '.repeat(widthOf(before))}^`;
}

/** Terminals differ on tabs, and obey control characters. A cut may leave half of a surrogate pair. */
function visible(text: string): string {
  return text
    .replaceAll('\t', '    ')
    .replace(/\p{Cs}/gu, '')
    .replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, '\ufffd');
}

function widthOf(text: string): number {
  let width = 0;
  for (const character of text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, ''))
    width += eastAsianWidth(character.codePointAt(0) ?? 0);
  return width;
}
