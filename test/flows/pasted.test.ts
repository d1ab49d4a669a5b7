import { checkFlow, parseFlow, toMermaid } from 'flowstage/flows';
import { describe, expect, it } from 'vitest';
import { pastedNames } from '../../tools/analysis/pasted-names.ts';

const read = (body: string) => parseFlow(`flowchart TD\n${body}`);

function errorsOf(body: string): string {
  try {
    const errors = checkFlow(read(body)).filter(({ severity }) => severity === 'error');
    return errors.map(({ message }) => message).join('\n');
  } catch (error) {
    return error.message;
  }
}

describe('a pasted character', () => {
  it.each([
    ['a{"world.hp≥3"}', 'write >='],
    ['a{"world.hp ≠ 3"}', 'write !='],
    ['a{"world.体力＞3"}', 'write >'],
    ['a["wait(2×3)"]', 'write *'],
    ['a["wait(world.a·2)"]', 'write *'],
    ['a["wait(world.side²)"]', 'U+00B2'],
    ['a["moveBy(−5, 0, 1)"]', 'write -'],
    ['a["moveBy(1，2，3)"]', 'write ,'],
    ['a["wait（100）"]', 'write ('],
    ['a["world.hp ＝ 1"]', 'write ='],
    ['a["world.hp−=1"]', 'write -'],
    ['a["wait(１００)"]', 'as 100'],
    ['a{"world.hp\u00a0> 3"}', 'U+00A0'],
    ['a{"world.hp\u3000> 3"}', 'U+3000'],
    ['a{"world.h\u00adp"}', 'U+00AD'],
    ['a{"world.hp\u200d"}', 'U+200D'],
    ['a{"world.体力\u200b"}', 'U+200B'],
    ['a["world.p = { x\u200c: 1 }"]', 'U+200C'],
    ['%% vars: { n\u2060: 1 }\na[idle]', 'U+2060'],
    ['%% name: “guard”\na[idle]', 'curly quotes'],
    ['a\u200b[idle]', 'U+200B'],
    ['a\u3164[idle]', 'U+3164'],
    ['a[idle] -->|on level–up| a', 'write -'],
    ['a{"switch(-1)"} -->|−1| b[idle]', 'write -'],
  ])('is refused by name in %s', (body, words) => expect(errorsOf(body)).toContain(words));

  it('is dropped from a name without quotes, if it cannot be seen', () => {
    const pasted = `%%\u00a0name:\u00a0go\u200b\n\u3000%% vars\u00a0: { n: 1 }\n%% start: b\u200e
      a{"switch('red')"} -->|red\u200b| b[idle] -->|"on\u00a0hit\u2060\u00a0if vars.n"| a`;
    expect(read(pasted)).toEqual(read(pasted.replace(/[\u200b\u200e\u2060]/g, '').replace(/[\u00a0\u3000]/g, ' ')));
  });

  it('stays in a name in quotes, with a warning from the command', () => {
    const chart = {
      flow: 1,
      nodes: { a: { do: 'waitFor', with: { event: 'go’' }, on: { 'hit\u200b': 'a' } } },
    } as const;
    expect(parseFlow(toMermaid(chart)).nodes).toEqual(chart.nodes);
    expect(
      pastedNames(chart, [], {})
        .map(({ message }) => message)
        .join(),
    ).toMatch(/U\+200B.*’|’.*U\+200B/);
  });
});

it.each([
  'größe',
  'жизнь',
  '体力',
  'ライフ・ゲージ',
  '敵１',
  'स्वास्थ्य',
  'พลัง',
  'می\u200cرود',
  'col·lecció',
  'ཚེ་སྲོག',
  '💰',
  '❤️',
])('%s is a name', (name) => {
  const body = `%% vars: { '${name}': 0 }\na["vars.${name} += world.${name}"] --> b[idle] -->|"on ${name}"| a`;
  expect(errorsOf(body)).toBe('');
  expect(Object.keys(read(body).nodes.b.on)).toEqual([name]);
});

it.each([
  ['a["wait(tan(1))"]', 'define a function'],
  ['a["wait(Math.PI)"]', 'without Math'],
  ['%% vars: { timer: 0 }\na["wait(timer)"]', 'write vars.timer'],
  ['a["wait(x)"]', 'write self.x'],
  ['a["self.x = 1"]', 'setPosition'],
  ['a{"time > 1 and time < 2"}', '&&'],
  ['a{"time =< 1"}', 'write <='],
  ['a{"True"}', 'did you mean true?'],
  ['a[idle] -->|onClick| a', 'write on onClick'],
  ['x[idle]\np[idle]\nx-->p', 'put a space after it'],
])('the hint for %s helps', (body, words) => expect(errorsOf(body)).toContain(words));
