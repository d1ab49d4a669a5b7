import { Class, classOf } from './break-classes.ts';
import { BreakRules } from './break-rules.ts';
import { piecesOf } from './pieces.ts';

/** One line of a text. Places are indexes into that text. */
export interface Line {
  /** As it is drawn: without the spaces at which it wraps, and with a soft hyphen only where it breaks at one. */
  readonly text: string;
  readonly width: number;
  readonly start: number;
  /** Where the next line starts. After the last line, that is past the end of the text. */
  readonly next: number;
  /** How far the text must reach for this line to wrap. 0 if it does not wrap. */
  readonly wrapsAt: number;
}

/** Finds the line that starts at `start`. A `maxWidth` of Infinity never wraps. */
export type LineFinder = (text: string, start: number, maxWidth: number, widthOf: (text: string) => number) => Line;

const SOFT_HYPHEN = '\u00ad';
/** These may hang past the end of a line. */
const SPACE = /^[\t \u1680\u2000-\u2006\u2008-\u200a\u205f\u3000]$/;
/** Thai and Lao vowels that are written before their consonant, and the signs that are written after one. */
const LEADING = /^[\u0e40-\u0e44\u0ec0-\u0ec4]/;
const TRAILING = /^[\u0e2f\u0e30\u0e32\u0e45\u0e46\u0eaf\u0eb0\u0eb2\u0ec6]/;

/** Only a dictionary could find the words of Thai and its kin, so a phrase that fits on no line breaks between letters. */
function splitsPhrase(left: string, right: string): boolean {
  const both = classOf(left.codePointAt(0) ?? 0) & classOf(right.codePointAt(0) as number);
  return both === Class.SA && !LEADING.test(left) && !TRAILING.test(right);
}

/** Breaks by Unicode's rules. A word that fits on no line stays whole. */
export const unicodeLine: LineFinder = (text, start, maxWidth, widthOf) => {
  const rules = new BreakRules();
  const line = (end: number, width: number, next: number, wrapsAt = 0, hyphen = ''): Line => {
    return { text: text.slice(start, end).replaceAll(SOFT_HYPHEN, '') + hyphen, width, start, next, wrapsAt };
  };
  let best: { end: number; width: number; next: number; hyphen: string; isLastResort: boolean } | undefined;
  let [at, width, previous] = [start, 0, ''];
  // The same, short of any spaces at the end.
  let [inkEnd, inkWidth] = [start, 0];
  let newline = 1;
  for (const piece of piecesOf(text.slice(start))) {
    if (classOf(piece.codePointAt(0) as number) === Class.BK) {
      newline = piece.length;
      break;
    }
    const end = at + piece.length;
    const isSpace = SPACE.test(piece);
    if (maxWidth < Infinity) {
      const allowed = rules.allows(piece, text.codePointAt(end));
      if (allowed || (best?.isLastResort !== false && splitsPhrase(previous, piece))) {
        const hyphen = previous === SOFT_HYPHEN ? '-' : '';
        const full = hyphen ? inkWidth + widthOf(hyphen) : inkWidth;
        if (full <= maxWidth || !best) best = { end: inkEnd, width: full, next: at, hyphen, isLastResort: !allowed };
      }
    }
    if (piece !== SOFT_HYPHEN) width += widthOf(piece);
    [at, previous] = [end, piece];
    if (isSpace) continue;
    if (best && width > maxWidth) return line(best.end, best.width, best.next, end, best.hyphen);
    [inkEnd, inkWidth] = [end, width];
  }
  return width > maxWidth ? line(inkEnd, inkWidth, at + newline) : line(at, width, at + newline);
};
