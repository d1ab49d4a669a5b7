import { shorten } from '../../plain-data.ts';
import type { Cursor } from './cursor.ts';
import { decodeLabel, type LabelText } from './entities.ts';

/** Reads a label in double quotes, which may be a Markdown string. Undefined if none starts here. */
export function readQuoted(cursor: Cursor): LabelText | undefined {
  cursor.skipSpaces();
  if (cursor.sees(/[“”„«]/y)) {
    cursor.fail('curly quotes do not enclose a label: write straight double quotes (")');
  }
  if (!cursor.takeText('"')) return undefined;
  const from = cursor.at;
  const to = cursor.text.indexOf('"', from);
  if (to < 0) cursor.fail('the label has no closing "', from - 1);
  cursor.at = to + 1;
  cursor.skipSpaces();
  const ticks = to - from > 1 && cursor.text[from] === '`' && cursor.text[to - 1] === '`' ? 1 : 0;
  return decodeLabel(cursor.text, from + ticks, to - ticks);
}

/** Reads a label, quoted or not, and one of the texts that may close it. */
export function readEnclosed(cursor: Cursor, opening: string, closings: readonly string[]): LabelText {
  const takeClosing = () => closings.some((closing) => cursor.takeText(closing));
  const start = cursor.at;
  const quoted = readQuoted(cursor);
  if (quoted !== undefined) {
    cursor.note('label', start);
    if (takeClosing()) return quoted;
    // A quote that was left open has run into a later line, whose own statement is still worth reading.
    if (/[\r\n]/.test(cursor.text.slice(start, cursor.at))) {
      cursor.at = start;
      cursor.fail(`the label has no closing "${closings[0]}`);
    }
    cursor.expected(`${closings[0]} after the label`, ": inside a label, write strings in single quotes (')");
  }
  const stop = cursor.find(/[[\](){}|"]/g);
  // The closing text of a slanted shape starts before its bracket.
  for (const to of [stop - 1, stop]) {
    cursor.at = to;
    if (to < start || !takeClosing()) continue;
    cursor.note('label', start, to);
    return decodeLabel(cursor.text, start, to);
  }
  cursor.at = start;
  return refuseUnquoted(cursor, stop, opening, closings[0]);
}

function refuseUnquoted(cursor: Cursor, stop: number, opening: string, closing: string): never {
  const line = cursor.text.slice(cursor.at, cursor.find(/[\r\n]/g));
  const end = line.indexOf(closing, stop - cursor.at);
  if (/^\s*[‘’]/.test(line)) cursor.fail('curly quotes do not enclose a label: write straight double quotes (")');
  if (end < 0) cursor.fail(`the label has no closing ${closing}`, cursor.at - opening.length);
  const label = line.slice(0, closing === ')' && line[end + 1] === ')' ? end + 1 : end).trim();
  const fix = `${opening}"${shorten(label).replaceAll('"', "'")}"${closing}`;
  return cursor.fail(`Mermaid needs double quotes round a label that holds ${cursor.text[stop]}: write ${fix}`, stop);
}
