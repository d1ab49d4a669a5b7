import type { ChartPicture } from './picture.ts';
import { chartShapes, rounded, type Shape, tag } from './shapes.ts';
import { STYLE } from './style.ts';
import { FONT, printableText, widthOf } from './text.ts';

const HEADING_HEIGHT = 36;

/**
 * One SVG document, which follows the viewer's light or dark scheme. Several pictures stand side by side, each
 * under its name. Elements carry `data-chart`, `data-node`, `data-group`, `data-from` and `data-to`.
 */
export function toSvg(pictures: readonly ChartPicture[]): string {
  const top = pictures.length > 1 ? HEADING_HEIGHT : 0;
  let width = 0;
  const charts = pictures.map((picture) => {
    const headings = top > 0 ? [picture.name ?? ''] : [];
    const column = Math.max(picture.width, widthOf(headings, FONT.size) + 32);
    const transform = `translate(${rounded(width + (column - picture.width) / 2)} ${top})`;
    width += column;
    const place = { x: picture.width / 2, y: 0, 'font-weight': 'bold' };
    const parts = [...headings.map((name) => tag('text', place, name)), ...chartShapes(picture)];
    return block(tag('g', { 'data-chart': picture.name, transform }), parts.map(inline));
  });
  const size = { width: Math.ceil(width), height: Math.ceil(top + Math.max(...pictures.map(({ height }) => height))) };
  const title = tag('title', {}, pictures.map(({ name }) => name ?? 'chart').join(', '));
  const paper = tag('rect', { class: 'paper', ...size, rx: 8 });
  const root = { xmlns: 'http://www.w3.org/2000/svg', class: 'flow-chart', role: 'img', ...size };
  const svg = tag('svg', { ...root, viewBox: `0 0 ${size.width} ${size.height}` });
  return `${block(svg, [inline(title), `<style>${STYLE}</style>`, inline(paper), ...charts])}\n`;
}

function block(shape: Shape, lines: readonly string[]): string {
  return `${opening(shape)}>\n${lines.join('\n')}\n</${shape.name}>`;
}

function inline(shape: Shape | string): string {
  if (typeof shape === 'string') return escaped(shape);
  const { name, content } = shape;
  return content.length === 0 ? `${opening(shape)}/>` : `${opening(shape)}>${content.map(inline).join('')}</${name}>`;
}

function opening({ name, attributes }: Shape): string {
  return `<${name}${attributes.map(([key, value]) => ` ${key}="${escaped(value)}"`).join('')}`;
}

function escaped(text: string): string {
  const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
  return printableText(text).replace(/[&<>"]/g, (character) => entities[character]);
}
