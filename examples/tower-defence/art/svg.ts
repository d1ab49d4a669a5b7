export const INK = '#22283d';
export const CREAM = '#fff4d6';
export const GOLD = '#ffd257';

/** A file whose drawing has its origin in the middle. It has two pixels to a unit, to stay sharp on large screens. */
export const svg = (width: number, height: number, body: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" role="presentation" width="${2 * width}" height="${2 * height}" ` +
  `viewBox="${-width / 2} ${-height / 2} ${width} ${height}" stroke-linejoin="round" stroke-linecap="round">${body}</svg>\n`;

export const at = (x: number, y: number, body: string, scale: number | string = 1): string =>
  `<g transform="translate(${x} ${y}) scale(${scale})">${body}</g>`;

export const outlined = (...parts: string[]): string => `<g stroke="${INK}" stroke-width="2">${parts.join('')}</g>`;

export const shape = (path: string, fill: string): string => `<path d="${path}" fill="${fill}"/>`;

export const line = (path: string, color: string, width: number): string =>
  `<path d="${path}" fill="none" stroke="${color}" stroke-width="${width}"/>`;

export const oval = (x: number, y: number, radiusX: number, radiusY: number, fill: string): string =>
  `<ellipse cx="${x}" cy="${y}" rx="${radiusX}" ry="${radiusY}" fill="${fill}"/>`;

/** A rectangle around its centre. */
export const box = (x: number, y: number, width: number, height: number, fill: string, corner = 2): string =>
  `<rect x="${x - width / 2}" y="${y - height / 2}" width="${width}" height="${height}" rx="${corner}" fill="${fill}"/>`;

export const label = (x: number, y: number, text: string, size: number, fill: string, anchor = 'middle'): string =>
  `<text x="${x}" y="${y}" font-family="sans-serif" font-weight="bold" font-size="${size}" fill="${fill}" ` +
  `text-anchor="${anchor}">${text}</text>`;

export const shadow = (y: number, radius: number): string => oval(0, y, radius, radius / 3, '#0003');
