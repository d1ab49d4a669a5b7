import type { Cursor } from './cursor.ts';
import { decodeLabel, type LabelText } from './entities.ts';
import { readEnclosed, readQuoted } from './label-text.ts';

/** An arrow, without the nodes at its ends. */
export interface Arrow {
  readonly at: number;
  readonly id?: string;
  readonly label?: LabelText;
  /** `~~~` only moves boxes about. */
  readonly isInvisible: boolean;
  /** The `<`, `x` or `o` of an arrow that also points back. */
  readonly tail: string;
  readonly startsLine: boolean;
}

const WHOLE = /([xo<]?)(?:--+[-xo>]|==+[=xo>]|-?\.+-[xo>]?|~~~+)/y;
const OPENING = /([xo<]?)(--|==|-\.)/y;
const CLOSINGS: Readonly<Record<string, { start: RegExp; whole: RegExp; example: string }>> = {
  '--': { start: /--|[\r\n]/g, whole: /--+[-xo>]/y, example: '-->' },
  '==': { start: /==|[\r\n]/g, whole: /==+[=xo>]/y, example: '==>' },
  '-.': { start: /-?(?<!\.)\.+-|[\r\n]/g, whole: /-?\.+-[xo>]?/y, example: '.->' },
};

/** Reads an arrow of any style, with its label in either spelling. It may stand on the next line. */
export function readArrow(cursor: Cursor): Arrow | undefined {
  const before = cursor.at;
  cursor.skipSpaces();
  const idAt = cursor.at;
  const id = cursor.take(/([^\s"@;]{1,200})@(?=[xo<]?[-=.~])/y)?.[1];
  if (id !== undefined) cursor.note('edgeId', idAt);
  cursor.skipBlanks();
  const at = cursor.at;
  const whole = cursor.take(WHOLE);
  const opening = whole ?? cursor.take(OPENING);
  if (opening === null) {
    cursor.at = before;
    return undefined;
  }
  const label = whole ? readBarLabel(cursor) : readInnerLabel(cursor, opening, at);
  cursor.note('arrow', at);
  cursor.skipBlanks();
  const startsLine = /[\r\n]/.test(cursor.text.slice(before, at));
  return { at, id, label, isInvisible: opening[0].endsWith('~'), tail: opening[1], startsLine };
}

function readBarLabel(cursor: Cursor): LabelText | undefined {
  cursor.skipSpaces();
  return cursor.takeText('|') ? readEnclosed(cursor, '|', ['|']) : undefined;
}

function readInnerLabel(cursor: Cursor, [, head, stroke]: RegExpExecArray, at: number): LabelText {
  const { start, whole, example } = CLOSINGS[stroke];
  let label = readQuoted(cursor);
  if (label === undefined) {
    const from = cursor.at;
    cursor.at = cursor.find(start);
    label = decodeLabel(cursor.text, from, cursor.at);
  }
  cursor.note('innerLabel', at + head.length + stroke.length);
  if (cursor.take(whole)) return label;
  if (head === '<') cursor.fail('an arrow cannot point backwards: swap the nodes, and write a --> b', at);
  return cursor.fail(`the arrow is not finished: write a --> b, or with a label, a ${stroke} "yes" ${example} b`, at);
}
