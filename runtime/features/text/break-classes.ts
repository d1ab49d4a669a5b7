import { BREAK_TABLE } from './break-table.ts';

/** The line break classes of Unicode's UAX #14, as bits. The table numbers them in this order. */
export const Class = {
  AL: 1 << 0, // Letters, and most symbols
  HL: 1 << 1, // Hebrew letters
  SA: 1 << 2, // Thai, Lao, Khmer and Burmese letters
  ID: 1 << 3, // Ideographs, kana, Hangul and emoji
  NU: 1 << 4, // Digits
  PR: 1 << 5, // Before a number: $
  PO: 1 << 6, // After a number: %
  IS: 1 << 7, // Inside a number: . and ,
  SY: 1 << 8, // The slash
  OP: 1 << 9, // Opening brackets
  CL: 1 << 10, // Closing punctuation
  CP: 1 << 11, // Closing round and square brackets
  EX: 1 << 12, // ! and ?
  NS: 1 << 13, // What starts no line, such as small kana
  IN: 1 << 14, // Ellipses
  QU: 1 << 15, // Straight quotes
  QI: 1 << 16, // Opening quotes
  QF: 1 << 17, // Closing quotes
  HY: 1 << 18, // The hyphen-minus
  HH: 1 << 19, // Other hyphens
  BA: 1 << 20, // A break may follow
  BB: 1 << 21, // A break may come before
  B2: 1 << 22, // Long dashes
  GL: 1 << 23, // No-break spaces and hyphens
  WJ: 1 << 24, // The word joiner
  ZW: 1 << 25, // The zero-width space
  CM: 1 << 26, // Controls, such as marks of direction
  SP: 1 << 27, // The space
  BK: 1 << 28, // Newlines
} as const;

const starts: number[] = [];
const classes: number[] = [];

function readTable(): void {
  let start = 0;
  for (const [, distance, letter] of BREAK_TABLE.matchAll(/(\d*)(\D)/g)) {
    const code = letter.charCodeAt(0);
    start += Number(distance || 1);
    starts.push(start);
    classes.push(1 << (code - (letter < 'a' ? 65 : 71)));
  }
}

/** The class of a grapheme that starts with this code point. */
export function classOf(code: number): number {
  if (starts.length === 0) readTable();
  let low = 0;
  let high = starts.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (starts[middle] <= code) low = middle;
    else high = middle;
  }
  return classes[low];
}

/** Whether it is in one of the East Asian blocks. */
export function isEastAsian(code: number): boolean {
  if (code < 0x2e80) return code >= 0x1100 && code < 0x1200;
  if (code > 0xffff) return code >= 0x1f000 && code < 0x40000;
  return (
    code < 0xa4d0 ||
    (code >= 0xac00 && code < 0xd800) ||
    (code >= 0xf900 && code < 0xfb00) ||
    (code >= 0xfe10 && code < 0xfe70) ||
    (code > 0xff00 && code < 0xfff0)
  );
}
