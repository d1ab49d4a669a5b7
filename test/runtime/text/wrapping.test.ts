import fc from 'fast-check';
import { createWorld, SceneObject, TextSprite } from 'flowstage';
import { describe, expect, it } from 'vitest';
import { RECORD } from '../../../runtime/kernel/internals.ts';

const font = '10px Test';

/** Each character that shows is 10 wide, unless `widths` says otherwise. */
function labelOf(text: string, maxWidth: number, widths = {}) {
  const world = createWorld();
  const known = [...`${text}-`].map((each) => [each, /[\p{Mn}\p{Cf}]/u.test(each) ? 0 : 10]);
  world.input('flowstage:font', {
    font,
    lineHeight: 12,
    ascent: 9,
    widths: { ...Object.fromEntries(known), ...widths },
  });
  const label = new TextSprite({ text, font, maxWidth });
  const sign = world.add(new SceneObject({ name: 'sign', sprites: [label] }));
  world.step();
  const type = (speed = 60) => {
    sign.setFlowChart({ flow: 1, nodes: { a: { do: 'typeText', with: { text, speed } } } });
    return () => sign.getFlowStatus().running;
  };
  return { world, label, type };
}

const linesOf = (label: TextSprite) => Array.from({ length: label.getNumLines() }, (_, index) => label.getLine(index));

const EXAMPLES: [what: string, text: string, maxWidth: number, lines: string[]][] = [
  ['Chinese, whose punctuation starts no line', '你好世界。再见', 40, ['你好世', '界。再见']],
  ['Chinese quotes', '他对我说“你好”吗', 40, ['他对我说', '“你好”', '吗']],
  ['small kana and the long vowel', 'あのちょっとコーヒー', 30, ['あの', 'ちょっ', 'とコー', 'ヒー']],
  ['an opening bracket', 'これは「本」だ', 40, ['これは', '「本」だ']],
  ['Latin words among ideographs', '按下Enter键', 60, ['按下', 'Enter键']],
  ['hyphens, but not a minus sign', 'a well-known -15', 70, ['a well-', 'known', '-15']],
  ['no-break spaces', 'go 10\u00a0km', 60, ['go', '10\u00a0km']],
  ['French punctuation', 'ah oui !', 60, ['ah', 'oui !']],
  ['zero-width spaces', 'abc\u200bdef', 40, ['abc\u200b', 'def']],
  ['soft hyphens', 'Do\u00adnau\u00addampf\u00ader', 70, ['Donau-', 'dampfer']],
  ['a soft hyphen that has no room', 'ab\u00adcd\u00adef', 40, ['ab-', 'cdef']],
  ['several spaces', 'ab   cd\u3000ef ', 20, ['ab', 'cd', 'ef']],
  ['a word that is too long', 'a tremendous owl', 50, ['a', 'tremendous', 'owl']],
  ['every kind of newline', 'a\r\nb\rc\u2028d\n', 50, ['a', 'b', 'c', 'd', '']],
  ['Thai with marked words', 'ไป\u200bโรงเรียน', 80, ['ไป\u200b', 'โรงเรียน']],
  ['Thai without them', 'ฉันไปโรงเรียน', 30, ['ฉัน', 'ไป', 'โรง', 'เรีย', 'น']],
  ['flags', '🇳🇴🇸🇪🇫🇮', 50, ['🇳🇴🇸🇪', '🇫🇮']],
];

describe('wrapping', () => {
  it.each(EXAMPLES)('follows Unicode for %s', (_, text, maxWidth, lines) => {
    expect(linesOf(labelOf(text, maxWidth).label)).toEqual(lines);
  });

  it('takes joined words and emoji as they were measured, also after a restore', () => {
    const { world, label } = labelOf('سلام عليكم 👩‍🚀', 80, { سلام: 25, عليكم: 30, '👩‍🚀': 12 });
    expect([linesOf(label), label.getLineWidth(0), label.getLineWidth(1)]).toEqual([['سلام عليكم', '👩‍🚀'], 65, 12]);
    const later = createWorld();
    later.restore(JSON.stringify(world.snapshot()));
    expect(later.get('sign').getSprite().getLineWidth(0)).toBe(65);
  });

  it('estimates an ideograph as a square, and an accent as nothing', () => {
    const widthOf = (text: string) => new TextSprite(text, '20px serif').getLineWidth(0);
    expect(['漢字', 'e\u0301', '👩🏽‍🚀', 'a\u200b\u00ad'].map(widthOf)).toEqual([40, 11, 20, 11]);
  });

  it('gives a text the same lines whatever the sprite showed before', () => {
    const part = fc.array(fc.constantFrom(...'aab漢字。“”-\u00ad\u0301กเ  \n'), { maxLength: 60, size: 'max' });
    fc.assert(
      fc.property(part, part, part, fc.integer({ min: 1, max: 40 }), (start, before, after, maxWidth) => {
        const label = new TextSprite({ text: [...start, ...before.slice(0, 5)].join(''), maxWidth });
        label.getNumLines();
        label.setText([...start, ...after].join(''));
        expect(linesOf(label)).toEqual(linesOf(label.clone()));
      }),
      { seed: 29, numRuns: 500 },
    );
  });
});

describe('typing', () => {
  it.each(EXAMPLES)('never moves a letter to another line: %s', (_, text, maxWidth, lines) => {
    const { world, label, type } = labelOf(text, maxWidth);
    for (const running = type(); running(); world.step()) {
      const shown = linesOf(label).map((line) => line.trimEnd());
      expect(shown).toEqual(shown.map((line, index) => lines[index].slice(0, line.length)));
    }
    expect(label.getText()).toBe(text);
  });

  it('adds whole graphemes', () => {
    const letters = [
      '\u1112\u1161\u11ab',
      'क्षि',
      'น้ำ',
      '1\ufe0f\u20e3',
      '🏴\u{e0067}\u{e0062}\u{e007f}',
      'ｶﾞ',
      'ب\u200d',
      'x',
    ];
    const { world, label, type } = labelOf(letters.join(''), 0);
    type();
    for (const count of letters.keys()) {
      world.step();
      expect(label.getText()).toBe(letters.slice(0, count + 1).join(''));
    }
  });

  it('does not wrap a joined word whose start is wider than the whole', () => {
    const { world, label, type } = labelOf('a سلام b', 50, { سلا: 35, سلام: 30 });
    const seen = new Set<string>();
    for (const running = type(); running(); world.step()) seen.add(label.getLine(1));
    expect([...seen]).toEqual(['']);
  });

  it('finishes from a save that counted more letters than the text has graphemes', () => {
    const { world, type } = labelOf('क्षत्रिय', 100);
    type();
    world.step();
    const save = JSON.stringify(world.snapshot());
    expect(save).toContain('"count":1');
    world.restore(save.replace('"count":1', '"count":4'));
    world.step(5);
    expect(world.get('sign').getSprite().getText()).toBe('क्षत्रिय');
  });

  it('follows a width that changes on the way', () => {
    const { world, label, type } = labelOf('one two three', 200);
    type();
    world.step(8);
    label.setMaxWidth(100);
    world.step();
    expect(linesOf(label)).toEqual(['one two', 't']);
  });

  it.each(['some words ', '漢字。', 'กขค'])(
    'measures in proportion to the length of "%s…", read at each step',
    (unit) => {
      const measuresFor = (repeats: number): number => {
        const { world, label, type } = labelOf(unit.repeat(repeats), 100);
        let count = 0;
        const ruler = { lineHeight: 12, ascent: 9, widthOf: () => ++count && 10 };
        label[RECORD].rulerFor = () => ruler;
        for (const running = type(); running(); world.step()) label.getNumLines();
        return count;
      };
      expect(measuresFor(240) / measuresFor(60)).toBeLessThan(5);
    },
  );
});
