import { type DecodedPng, decode } from 'fast-png';
import { unzlibSync, zlibSync } from 'fflate';
import { blankPixels, type Pixels } from '../../../runtime/features/images/pixels.ts';

// Places in the file, whose first chunk is always the header.
const SIGNATURE_END = 8;
const WIDTH_AT = 16;
const HEIGHT_AT = 20;
const DEPTH_AT = 24;
const INTERLACE_AT = 28;

/** The first column and row of a pass over the image, and its steps across and down. */
type Pass = readonly [left: number, top: number, across: number, down: number];

const ADAM7: readonly Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/** A PNG of any colour type and depth, interlaced or not. */
export function decodePng(file: Uint8Array): Pixels {
  const pixels = blankPixels(numbersOf(file).getUint32(WIDTH_AT), numbersOf(file).getUint32(HEIGHT_AT));
  if (file[INTERLACE_AT] === 1 && file[DEPTH_AT] < 8) decodeEachPass(file, pixels);
  else spread(decode(file), pixels, [0, 0, 1, 1]);
  return pixels;
}

/** fast-png misreads interlaced pixels that are smaller than a byte, so it gets each pass as a plain PNG. */
function decodeEachPass(file: Uint8Array, pixels: Pixels): void {
  const kept = [file.subarray(0, SIGNATURE_END)];
  const packed: Uint8Array[] = [];
  for (let at = SIGNATURE_END, type = ''; type !== 'IEND'; ) {
    const end = at + 12 + numbersOf(file).getUint32(at);
    type = String.fromCharCode(...file.subarray(at + 4, at + 8));
    if (type === 'IDAT') packed.push(file.subarray(at + 8, end - 4));
    else if (type !== 'IEND') kept.push(file.subarray(at, end));
    at = end;
  }
  let rows = unzlibSync(joined(packed));
  for (const pass of ADAM7) {
    const width = Math.ceil((pixels.width - pass[0]) / pass[2]);
    const height = Math.ceil((pixels.height - pass[1]) / pass[3]);
    if (width <= 0 || height <= 0) continue;
    const length = height * (1 + Math.ceil((width * file[DEPTH_AT]) / 8));
    const plain = joined([...kept, chunk('IDAT', zlibSync(rows.subarray(0, length))), chunk('IEND')]);
    numbersOf(plain).setUint32(WIDTH_AT, width);
    numbersOf(plain).setUint32(HEIGHT_AT, height);
    plain[INTERLACE_AT] = 0;
    spread(decode(plain), pixels, pass);
    rows = rows.subarray(length);
  }
}

/** Its checksum is left blank: the decoder does not read it. */
function chunk(type: string, data: Uint8Array = new Uint8Array(0)): Uint8Array {
  const bytes = joined([new Uint8Array(4), new TextEncoder().encode(type), data, new Uint8Array(4)]);
  numbersOf(bytes).setUint32(0, data.length);
  return bytes;
}

function numbersOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function joined(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Writes the decoded samples as RGBA bytes. */
function spread(png: DecodedPng, target: Pixels, [left, top, across, down]: Pass): void {
  const { width, height, data, depth, channels, transparency } = png;
  // With true colour, a palette is only a suggestion.
  const palette = channels === 1 ? png.palette : undefined;
  const most = 2 ** depth - 1;
  const bytesARow = Math.ceil((width * depth) / 8);
  const byteOf = (sample: number): number => Math.round((sample * 255) / most);
  const sampleAt = (column: number, row: number, channel: number): number => {
    if (depth >= 8) return data[(row * width + column) * channels + channel];
    const bit = column * depth;
    return (data[row * bytesARow + (bit >> 3)] >> (8 - depth - (bit & 7))) & most;
  };
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const at = 4 * ((top + row * down) * target.width + left + column * across);
      const entry = palette?.[sampleAt(column, row, 0)];
      let clear = transparency !== undefined;
      for (let i = 0; i < 3; i++) {
        const channel = channels < 3 ? 0 : i;
        const sample = sampleAt(column, row, channel);
        clear &&= sample === transparency?.[channel];
        target.data[at + i] = palette ? (entry?.[i] ?? 0) : byteOf(sample);
      }
      const alpha = channels % 2 === 0 ? byteOf(sampleAt(column, row, channels - 1)) : (entry?.[3] ?? 255);
      target.data[at + 3] = clear ? 0 : alpha;
    }
  }
}
