import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { decodePng } from '../../../tools/cli/game/png.ts';
import { pixelReader } from '../../../tools/cli/project/assets.ts';

const [WIDTH, HEIGHT] = [11, 9];
const CHANNELS = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
const DEPTHS = { 0: [1, 2, 4, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 4: [8, 16], 6: [8, 16] };
/** The pass that each pixel of a block belongs to. */
const PASSES = ['16462646', '77777777', '56565656', '77777777', '36463646', '77777777', '56565656', '77777777'];

const upTo = (count) => Array.from({ length: count }, (_, index) => index);
const pack = (values, bits) => {
  const digits = values.map((value) => value.toString(2).padStart(bits, '0')).join('');
  return (digits.match(/.{1,8}/g) ?? []).map((byte) => Number.parseInt(byte.padEnd(8, '0'), 2));
};
const chunk = (type, bytes) => [...pack([bytes.length], 32), ...Buffer.from(type), ...bytes, 0, 0, 0, 0];

function sample(type, depth, interlaced) {
  const samplesAt = (x, y) => upTo(CHANNELS[type]).map((i) => (x * 7919 + y * y * 3571 + i * 2749) % 2 ** depth);
  const palette = upTo(2 ** Math.min(depth, 8)).map((i) => [i, 255 - i, 7]);
  const rows = (interlaced ? [...'1234567'] : ['']).flatMap((pass) =>
    upTo(HEIGHT).flatMap((y) => {
      const columns = upTo(WIDTH).filter((x) => !interlaced || PASSES[y % 8][x % 8] === pass);
      return columns.length === 0
        ? []
        : [
            0,
            ...pack(
              columns.flatMap((x) => samplesAt(x, y)),
              depth,
            ),
          ];
    }),
  );
  const file = Uint8Array.from([
    ...Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    ...chunk('IHDR', [...pack([WIDTH, HEIGHT], 32), depth, type, 0, 0, Number(interlaced)]),
    ...(type === 3 ? [...chunk('PLTE', palette.flat()), ...chunk('tRNS', [9])] : []),
    ...(type < 3 ? chunk('tRNS', pack(samplesAt(1, 1), 16)) : []),
    ...chunk('IDAT', [...deflateSync(Uint8Array.from(rows))]),
    ...chunk('IEND', []),
  ]);
  const colorAt = (x, y) => {
    const raw = samplesAt(x, y);
    if (type === 3) return [...palette[raw[0]], raw[0] === 0 ? 9 : 255];
    const bytes = raw.map((value) => Math.round((value * 255) / (2 ** depth - 1)));
    const alpha = type > 3 ? bytes.at(-1) : 255 * Number(`${raw}` !== `${samplesAt(1, 1)}`);
    return [...(bytes.length < 3 ? Array(3).fill(bytes[0]) : bytes.slice(0, 3)), alpha];
  };
  return { file, wanted: upTo(HEIGHT).flatMap((y) => upTo(WIDTH).flatMap((x) => colorAt(x, y))) };
}

describe("the command's images", () => {
  it('decodes PNGs of every colour type and depth, interlaced or not', () => {
    for (const [type, depths] of Object.entries(DEPTHS)) {
      for (const [depth, interlaced] of depths.flatMap((bits) => [false, true].map((flag) => [bits, flag]))) {
        const { file, wanted } = sample(Number(type), depth, interlaced);
        expect([...decodePng(file).data], `type ${type}, depth ${depth}, ${interlaced}`).toEqual(wanted);
      }
    }
  });

  it('names an image that it cannot decode, and the cause', () => {
    const read = pixelReader('game.scene.json', {});
    const url = (bytes) => `data:image/png;base64,${Buffer.from(bytes).toString('base64')}`;
    expect(() => read(url('GIF89a and so on'))).toThrow('only PNG files');
    expect(() => read(url(sample(6, 8, false).file.slice(0, 60)))).toThrow('could not be read');
    expect(() => read('absent.png')).toThrow('image "absent.png"');
  });
});
