import { splitGraphemes } from 'unicode-segmenter/grapheme';
import { Class, classOf, isEastAsian } from './break-classes.ts';

/** In UTF-16 units. No word is this long, and each piece is a key in a font's table of widths. */
const LONGEST_PIECE = 64;

/** The parts of a letter's size that it is taken to be wide, where no host has measured it. */
const NARROW = 0.55;
const WIDE = 1;

/** Whether its shape depends on its neighbours: a letter of Arabic and its kin, an Indic script, Mongolian or Adlam. */
function joins(code: number): boolean {
  const inScript = (code >= 0x600 && code < 0xe00) || (code >= 0x1800 && code < 0x18b0) || code >> 7 === 0x1e900 >> 7;
  return inScript && classOf(code) === Class.AL;
}

/** A text in the pieces that are measured whole: words of joined scripts, and otherwise graphemes. */
export function* piecesOf(text: string): Generator<string> {
  let word = '';
  for (const grapheme of splitGraphemes(text)) {
    const joining = joins(grapheme.codePointAt(0) as number);
    if (word !== '' && (!joining || word.length >= LONGEST_PIECE)) {
      yield word;
      word = '';
    }
    if (joining) word += grapheme;
    else yield grapheme;
  }
  if (word !== '') yield word;
}

function estimate(code: number): number {
  if (classOf(code) & (Class.ZW | Class.WJ | Class.CM)) return 0;
  return isEastAsian(code) ? WIDE : NARROW;
}

/** The width of a piece as it was measured, or else the sum of its parts, or else an estimate from the font's size. */
export function widthIn(widths: Readonly<Record<string, number>>, size: number, piece: string): number {
  if (Object.hasOwn(widths, piece)) return widths[piece];
  if (piece.length === 1) return size * estimate(piece.charCodeAt(0));
  let width = 0;
  for (const grapheme of splitGraphemes(piece)) {
    const [base, ...marks] = Object.hasOwn(widths, grapheme) ? [grapheme] : grapheme;
    width += widths[base] ?? size * estimate(base.codePointAt(0) as number);
    for (const mark of marks) width += widths[mark] ?? 0;
  }
  return width;
}
