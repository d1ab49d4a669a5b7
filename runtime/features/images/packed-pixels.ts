// Pixels as text: runs of one colour, each as RRGGBBAA in hex and then its length in base 36, with spaces between.

export function packPixels(bytes: Uint8ClampedArray): string {
  const pixels = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const runs: string[] = [];
  for (let at = 0, end = 0; at < bytes.length; at = end) {
    const color = pixels.getUint32(at);
    while (end < bytes.length && pixels.getUint32(end) === color) end += 4;
    runs.push(color.toString(16).padStart(8, '0') + ((end - at) / 4).toString(36));
  }
  return runs.join(' ');
}

export function unpackPixels(packed: string, count: number): Uint8ClampedArray {
  const runs = packed
    .split(' ')
    .map((run) => [Number.parseInt(run.slice(0, 8), 16), Number.parseInt(run.slice(8), 36)]);
  if (runs.reduce((sum, [, length]) => sum + length, 0) !== count) {
    throw new RangeError('the pixels of a drawn image do not match its size');
  }
  const pixels = new DataView(new ArrayBuffer(count * 4));
  let at = 0;
  for (const [color, length] of runs) {
    for (const end = at + length * 4; at < end; at += 4) pixels.setUint32(at, color);
  }
  return new Uint8ClampedArray(pixels.buffer);
}
