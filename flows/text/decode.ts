import { rangesIn, SourceError, TEXT_START } from './source-error.ts';
import { assertFileSize, type SourceOptions, utf8Length } from './source-options.ts';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

const REPLACEMENT = '\ufffd';
const REPLACEMENT_BYTES = { 'utf-8': [0xef, 0xbf, 0xbd], 'utf-16le': [0xfd, 0xff], 'utf-16be': [0xff, 0xfd] };

/** The text of a file in UTF-8 or UTF-16, with or without a byte-order mark. Anything else is a SourceError. */
export function decodeText(bytes: Uint8Array, options: SourceOptions = {}): string {
  assertFileSize(bytes, options);
  if (isUtf32(bytes)) {
    throw new SourceError(options.file, [
      { ...TEXT_START, code: 'bad-encoding', message: 'the file is UTF-32 or not text: save it as UTF-8' },
    ]);
  }
  const [encoding, markLength] = detectEncoding(bytes);
  const body = bytes.subarray(markLength);
  const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(body);
  const damage = findDamage(text, body, encoding);
  if (damage === undefined) return text;
  const message =
    encoding === 'utf-8'
      ? `the byte 0x${damage.byte.toString(16).toUpperCase()} is not UTF-8; the file seems to use a legacy code page, such as Windows-1252: save it as UTF-8`
      : 'the file is UTF-16, but is damaged or cut short here: save it again as UTF-8';
  throw new SourceError(options.file, [{ ...rangesIn(text)(damage.index), code: 'bad-encoding', message }]);
}

/** The text as far as it can be made out, for showing the line at error in a file that `decodeText` refuses. */
export function decodeLoosely(bytes: Uint8Array): string {
  const [encoding, markLength] = detectEncoding(bytes);
  return new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes.subarray(markLength));
}

function hasAt(bytes: Uint8Array, at: number, wanted: readonly number[]): boolean {
  return wanted.every((byte, index) => bytes[at + index] === byte);
}

function isUtf32(bytes: Uint8Array): boolean {
  return hasAt(bytes, 0, [0, 0]) || hasAt(bytes, 2, [0, 0]);
}

function detectEncoding(bytes: Uint8Array): [Encoding, markLength: number] {
  if (hasAt(bytes, 0, [0xef, 0xbb, 0xbf])) return ['utf-8', 3];
  if (hasAt(bytes, 0, [0xff, 0xfe])) return ['utf-16le', 2];
  if (hasAt(bytes, 0, [0xfe, 0xff])) return ['utf-16be', 2];
  // In UTF-16 every ASCII character has a zero byte, and its side tells the order. UTF-8 text has none.
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, index) => {
    if (byte === 0) zeros[index % 2]++;
  });
  if (Math.max(...zeros) * 32 <= sample.length && sample[0] !== 0 && sample[1] !== 0) return ['utf-8', 0];
  return [zeros[1] >= zeros[0] ? 'utf-16le' : 'utf-16be', 0];
}

/** The first replacement character that the decoder put in, as against one that the file holds. */
function findDamage(text: string, bytes: Uint8Array, encoding: Encoding): { index: number; byte: number } | undefined {
  let measured = 0;
  let at = 0;
  for (let index = text.indexOf(REPLACEMENT); index >= 0; index = text.indexOf(REPLACEMENT, index + 1)) {
    at = encoding === 'utf-8' ? at + utf8Length(text.slice(measured, index)) : index * 2;
    measured = index;
    if (!hasAt(bytes, at, REPLACEMENT_BYTES[encoding])) return { index, byte: bytes[at] };
  }
  return undefined;
}
