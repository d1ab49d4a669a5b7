import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readJson } from '../../../flows/text/json.ts';
import { SourceError } from '../../../flows/text/source-error.ts';

test('comments, trailing commas and a byte-order mark are fine', () => {
  expect(readJson('\ufeff// note\n{ "a": [1, /* two */ 2,], }').value).toEqual({ a: [1, 2] });
});

test('a key path leads to its line and column', () => {
  const { locate } = readJson('{\r\n\t"a": [1,\r\n "=\\"x\\" + y"]\r\n}');
  expect(locate({ path: ['a'], atKey: true })).toMatchObject({ line: 2, column: 2 });
  expect(locate({ path: ['a', 0] })).toMatchObject({ line: 2, column: 8 });
  expect(locate({ path: ['a', 1], offset: 7 })).toMatchObject({ line: 3, column: 12 });
  expect(locate({ path: ['a', 9] })).toMatchObject({ line: 2, column: 2 });
});

test.each([
  ['', 'f.json:1:1: the file is empty'],
  ['{"a": 1,\n "a": 2,\n "__proto__": 3}', /^f.json:2:2: duplicate key "a".*\nf.json:3:2: __proto__ is not allowed.*$/],
  ['{"a": 1\n "b": 2}', 'f.json:2:2: expected a comma'],
  ['{\u201ca\u201d: 1}', 'f.json:1:2: curly quotes'],
  ['{\u00a0"a": 1}', 'U+00A0'],
  ['{"a": [1]', 'f.json:1:10: expected a closing }'],
  ['[1e999]', 'too large'],
  ['['.repeat(101), 'f.json:1:101: the data nests more than 100 deep'],
])('fault %# is located', (text, message) => {
  expect(() => readJson(text, { file: 'f.json' })).toThrow(message);
});

test('the size limit counts bytes', () => {
  expect(readJson('"ee"', { limits: { fileBytes: 4 } }).value).toBe('ee');
  expect(() => readJson('"\u00e9e"', { limits: { fileBytes: 4 } })).toThrow('limits.fileBytes');
});

test('damaged text gives what JSON.parse gives, or a located error', () => {
  const settles = (json, at, junk) => {
    const text = json.slice(0, at % json.length) + junk + json.slice((at % json.length) + 1);
    let value: unknown;
    try {
      value = readJson(text).value;
    } catch (error) {
      expect(error).toBeInstanceOf(SourceError);
      expect(error.message).toMatch(/^<text>:\d+:\d+: /);
      return;
    }
    if (!/,\s*[\]}]|\/[/*]/.test(text)) expect(value).toEqual(JSON.parse(text));
  };
  const junk = fc.constantFrom('', ...'{}[]",:\\/-e0 \n');
  fc.assert(fc.property(fc.json({ maxDepth: 3 }), fc.nat(), junk, settles), { seed: 4, numRuns: 3000 });
});
