import { expect, test } from 'vitest';
import { decodeText } from '../../../flows/text/decode.ts';

const text = '{ "name": "caf\u00e9 \u5b88\u885b \u{1F600} \ufffd" }';

test.each(['', '\ufeff'])('UTF-8 and UTF-16 give the same text, with the mark %j', (mark) => {
  const wide = () => Buffer.from(mark + text, 'utf16le');
  expect([Buffer.from(mark + text), wide(), wide().swap16()].map((bytes) => decodeText(bytes))).toEqual([
    text,
    text,
    text,
  ]);
});

test('a legacy code page is refused by name, at its first byte', () => {
  const bytes = Buffer.from('{\n "caf\u00e9": 1 }', 'latin1');
  expect(() => decodeText(bytes, { file: 'a.json' })).toThrow(/^a.json:2:6: the byte 0xE9.*legacy code page/);
});

test('UTF-32 and cut UTF-16 are refused by name', () => {
  expect(() => decodeText(Uint8Array.of(0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0))).toThrow('UTF-32');
  expect(() => decodeText(Buffer.from(text, 'utf16le').subarray(0, 7))).toThrow('cut short');
});
