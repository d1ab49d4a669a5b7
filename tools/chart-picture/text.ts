import { eastAsianWidth } from 'get-east-asian-width';

/** Pictures use a monospaced font, so that text can be measured without a browser. */
export const FONT = { size: 13, smallSize: 11, lineHeight: 17, smallLineHeight: 14, widthPerSize: 0.61 } as const;

const MOST_LINES = 6;
/** XML cannot hold most of these, even as entities. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]/gu;

export function printableText(text: string): string {
  return text.replace(UNPRINTABLE, (character) => (/\s/.test(character) ? ' ' : '\ufffd'));
}

export function widthOf(lines: readonly string[], fontSize: number): number {
  return Math.ceil(Math.max(0, ...lines.map(columnsOf)) * fontSize * FONT.widthPerSize);
}

/** Breaks text into lines, at spaces where it can. */
export function wrap(text: string, columns: number, mostLines = MOST_LINES): string[] {
  const lines: string[] = [];
  let rest = printableText(text).trim();
  while (rest !== '') {
    const fitting = startOf(rest, columns);
    if (fitting === rest) return [...lines, rest];
    if (lines.length === mostLines - 1) return [...lines, `${startOf(rest, columns - 1)}…`];
    const end = breakIn(rest.slice(0, fitting.length + 1)) ?? fitting.length;
    lines.push(rest.slice(0, end).trimEnd());
    rest = rest.slice(end).trimStart();
  }
  return lines;
}

/** The end of a statement or an argument reads best, unless it would leave the line nearly empty. */
function breakIn(text: string): number | undefined {
  return ['; ', ', ', ' '].map((mark) => text.lastIndexOf(mark) + mark.length).find((end) => end > text.length / 3 + 1);
}

function startOf(text: string, columns: number): string {
  let start = '';
  let used = 0;
  for (const character of text) {
    used += columnsOf(character);
    if (used > columns) break;
    start += character;
  }
  return start;
}

function columnsOf(text: string): number {
  return [...text.replace(/[\p{Mn}\p{Cf}]/gu, '')].reduce(
    (sum, one) => sum + eastAsianWidth(one.codePointAt(0) ?? 0),
    0,
  );
}
