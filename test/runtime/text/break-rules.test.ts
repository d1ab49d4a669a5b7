import fc from 'fast-check';
import { LineBreaker } from 'linebreak';
import { splitGraphemes } from 'unicode-segmenter/grapheme';
import { expect, it } from 'vitest';
import { BreakRules } from '../../../runtime/features/text/break-rules.ts';

function breaksOf(text: string): number[] {
  const rules = new BreakRules();
  const found: number[] = [];
  let at = 0;
  for (const letter of splitGraphemes(text)) {
    if (rules.allows(letter, text.codePointAt(at + letter.length))) found.push(at);
    at += letter.length;
  }
  return found;
}

const expectedBreaks = (text: string): number[] =>
  [...new LineBreaker(text)].map(({ position }) => position).filter((position) => position < text.length);

/** Some of every class. */
const LETTERS = [
  ...'aZяאبकก漢あ한😀19$€%.,:/([「（}」。)]!?！っー々…"\'“«”»-‐–|´—\u00a0\u2011\u2060\u200b\u00ad\u3000\t   ',
  ...['e\u0301', '👩🏽‍🚀', 'क्षि'],
];

it('allows the same breaks as a whole implementation of UAX #14', () => {
  const texts = fc.array(fc.constantFrom(...LETTERS), { maxLength: 12 }).map((letters) => `${letters.join('')}x`);
  // The rules look one letter ahead, and this needs two.
  const bracketedFraction = /[$€%][([「（][.,:]\d/;
  fc.assert(
    fc.property(texts, (text) => {
      fc.pre(!bracketedFraction.test(text));
      expect(breaksOf(text)).toEqual(expectedBreaks(text));
    }),
    { seed: 14, numRuns: 3000 },
  );
});

it('agrees with it on each character of the common scripts, between letters and between ideographs', () => {
  const blocks = [0x20, 0x250, 0x370, 0x700, 0x900, 0x1000, 0x2000, 0x2800, 0x3000, 0x3100, 0xff01, 0xffa0];
  const wrong: string[] = [];
  for (let block = 0; block < blocks.length; block += 2) {
    for (let code = blocks[block]; code < blocks[block + 1]; code++) {
      const character = String.fromCodePoint(code);
      // U+2329 is a deprecated bracket, which counts as East Asian outside those blocks.
      if (/[\p{Cn}\p{M}\u0085\u2028\u2029\u2329]/u.test(character)) continue;
      for (const text of [`a${character}a`, `漢${character}漢`]) {
        const isWhole = [...splitGraphemes(text)].length === 3;
        if (isWhole && `${breaksOf(text)}` !== `${expectedBreaks(text)}`) wrong.push(`${code.toString(16)} in ${text}`);
      }
    }
  }
  expect(wrong).toEqual([]);
});
