import { encode } from 'fast-png';

/** Each drawn pixel is this many pixels wide in the file, and so this many world units. */
const ZOOM = 2;

/** A small RGBA canvas. Colours are `0xrrggbb`. */
export class Picture {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray;

  constructor(width: number, height: number) {
    this.width = width;
    this.height = height;
    this.data = new Uint8ClampedArray(width * height * 4);
  }

  /** The pixel's four channels, as a view that can be written to. */
  at(x: number, y: number): Uint8ClampedArray {
    const index = (y * this.width + x) * 4;
    return this.data.subarray(index, index + 4);
  }

  dot(x: number, y: number, color: number, alpha = 1): void {
    if (x < 0 || y < 0 || x >= this.width || y >= this.height || alpha <= 0) return;
    const pixel = this.at(Math.floor(x), Math.floor(y));
    const under = (pixel[3] / 255) * (1 - alpha);
    const mixed = channels(color).map((value, i) => (value * alpha + pixel[i] * under) / (alpha + under));
    pixel.set([...mixed, (alpha + under) * 255]);
  }

  rect(left: number, top: number, width: number, height: number, color: number, alpha = 1): void {
    for (let y = top; y < top + height; y++) for (let x = left; x < left + width; x++) this.dot(x, y, color, alpha);
  }

  frame(left: number, top: number, width: number, height: number, color: number): void {
    for (const y of [top, top + height - 1]) this.rect(left, y, width, 1, color);
    for (const x of [left, left + width - 1]) this.rect(x, top, 1, height, color);
  }

  oval(centreX: number, centreY: number, radiusX: number, radiusY: number, color: number, alpha = 1): void {
    for (let y = Math.floor(centreY - radiusY); y <= centreY + radiusY; y++) {
      for (let x = Math.floor(centreX - radiusX); x <= centreX + radiusX; x++) {
        const reach = Math.hypot((x + 0.5 - centreX) / radiusX, (y + 0.5 - centreY) / radiusY);
        if (reach <= 1) this.dot(x, y, color, alpha);
      }
    }
  }

  /** Draws rows of letters, separated by white space. A letter that the palette lacks is left clear. */
  stamp(left: number, top: number, rows: string, palette: Record<string, number>): void {
    for (const [y, row] of rows.trim().split(/\s+/).entries()) {
      for (const [x, letter] of [...row].entries()) if (letter in palette) this.dot(left + x, top + y, palette[letter]);
    }
  }

  paste(source: Picture, left: number, top: number, { mirror = false, zoom = 1 } = {}): void {
    source.each((x, y) => {
      const [red, green, blue, alpha] = source.at(mirror ? source.width - 1 - x : x, y);
      this.rect(left + x * zoom, top + y * zoom, zoom, zoom, (red << 16) | (green << 8) | blue, alpha / 255);
    });
  }

  /** A copy with a line round everything that is solid. */
  outlined(color = 0x0b0c1a): Picture {
    const result = new Picture(this.width, this.height);
    this.each((x, y) => {
      if (this.at(x, y)[3] < 255) return;
      result.rect(x - 1, y, 3, 1, color);
      result.rect(x, y - 1, 1, 3, color);
    });
    result.paste(this, 0, 0);
    return result;
  }

  each(visit: (x: number, y: number) => void): void {
    for (let y = 0; y < this.height; y++) for (let x = 0; x < this.width; x++) visit(x, y);
  }

  toPng(): Uint8Array {
    const large = new Picture(this.width * ZOOM, this.height * ZOOM);
    large.each((x, y) => large.at(x, y).set(this.at(Math.floor(x / ZOOM), Math.floor(y / ZOOM))));
    return encode({ width: large.width, height: large.height, data: large.data }, { zlib: { level: 9 } });
  }
}

export const channels = (color: number): number[] => [color >> 16, (color >> 8) & 255, color & 255];

/** Lays out frames of one size as a sprite sheet. */
export function sheet(rows: Picture[][]): Picture {
  const { width, height } = rows[0][0];
  const result = new Picture(width * rows[0].length, height * rows.length);
  for (const [y, row] of rows.entries())
    for (const [x, cell] of row.entries()) result.paste(cell, x * width, y * height);
  return result;
}

/** A repeatable number from 0 to 1 for each pair of whole numbers. */
export function noise(x: number, y: number): number {
  const wave = Math.sin(x * 41.37 + y * 289.13) * 9731.7;
  return wave - Math.floor(wave);
}
