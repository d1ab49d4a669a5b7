import { shorten } from '../plain-data.ts';

const MESSAGES: Readonly<Record<string, string>> = {
  InvalidNumberFormat: 'this is not a number',
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon after the key',
  CommaExpected: 'expected a comma before this',
  CloseBraceExpected: 'expected a closing }',
  CloseBracketExpected: 'expected a closing ]',
  EndOfFileExpected: 'expected the end of the file: is there a } or ] too many?',
  UnexpectedEndOfComment: 'the comment has no closing */',
  UnexpectedEndOfString: 'the string has no closing " on its line',
  UnexpectedEndOfNumber: 'the number is cut short',
  InvalidUnicode: '\\u needs four hexadecimal digits',
  InvalidEscapeCharacter: 'the string has an unknown escape: write \\\\ for a backslash',
  InvalidCharacter: 'the string has a tab or a control character: write it as an escape, such as \\t',
};

/** Words for one of jsonc-parser's error codes. `found` is the text at error. */
export function syntaxMessage(code: string, found: string): string {
  if (code !== 'InvalidSymbol') return MESSAGES[code] ?? 'this is not JSON';
  if (/^[\u2018\u2019\u201c\u201d]/.test(found)) return 'curly quotes are not JSON: write straight double quotes (")';
  if (found.startsWith("'")) return 'single quotes are not JSON: write double quotes (")';
  if (/^[\p{C}\p{Z}]/u.test(found)) {
    const hex = (found.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    return `unexpected invisible character U+${hex}: delete it, or write a plain space`;
  }
  return `unexpected ${shorten(found, 30)}: keys and text go in double quotes`;
}
