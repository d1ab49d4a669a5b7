import { between } from './outlines.ts';
import type { Box, ChartPicture, PictureEdge, PictureGroup, PictureNode, Point } from './picture.ts';
import { STYLE } from './style.ts';
import { FONT, printableText, widthOf } from './text.ts';

const HEADING_HEIGHT = 36;
const CORNER_REACH = 22;
const TIP = { length: 8, halfWidth: 4 };

type Attributes = Readonly<Record<string, string | number | undefined>>;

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
    const parts = [...headings.map((name) => tag('text', place, escaped(name))), ...chartParts(picture)];
    return tag('g', { 'data-chart': picture.name, transform }, `\n${parts.join('\n')}\n`);
  });
  const size = { width: Math.ceil(width), height: Math.ceil(top + Math.max(...pictures.map(({ height }) => height))) };
  const title = tag('title', {}, escaped(pictures.map(({ name }) => name ?? 'chart').join(', ')));
  const content = [title, tag('style', {}, STYLE), tag('rect', { class: 'paper', ...size, rx: 8 }), ...charts];
  const root = { xmlns: 'http://www.w3.org/2000/svg', class: 'flow-chart', role: 'img', ...size };
  return `${tag('svg', { ...root, viewBox: `0 0 ${size.width} ${size.height}` }, `\n${content.join('\n')}\n`)}\n`;
}

function chartParts({ groups, edges, nodes, start }: ChartPicture): string[] {
  const groupIds = new Set(groups.map(({ id }) => id));
  return [
    ...groups.map(groupSvg),
    tag('g', { class: 'start' }, arrow(start) + tag('circle', { cx: start[0].x, cy: start[0].y, r: 6 })),
    ...edges.map((edge) => edgeSvg(edge, groupIds.has(edge.from))),
    ...edges.flatMap(labelSvg),
    ...nodes.map(nodeSvg),
  ];
}

function groupSvg(group: PictureGroup): string {
  const place = { x: group.x - group.width / 2 + 10, y: group.y - group.height / 2 + 14 };
  const content =
    tooltip(group.text) + rectangle(group, { rx: 10 }) + tag('text', place, escaped(group.lines[0] ?? ''));
  return tag('g', { class: 'group', 'data-group': group.id }, content);
}

function nodeSvg(node: PictureNode): string {
  const { id, shape, caption, lines, x, y } = node;
  const shift = caption ? FONT.smallLineHeight / 2 : 0;
  const captionY = y - (lines.length * FONT.lineHeight) / 2 + 3;
  const content = [
    tooltip(node.text === id ? id : `${id}: ${node.text}`),
    outlineSvg(node),
    caption && tag('text', { class: 'caption', x, y: captionY }, escaped(caption)),
    textLines(lines, { x, y: y + shift }, FONT.lineHeight),
  ];
  return tag('g', { class: `node ${shape}`, 'data-node': shape === 'anywhere' ? undefined : id }, content.join(''));
}

function outlineSvg(node: PictureNode): string {
  const { shape, x, y, width, height } = node;
  if (shape !== 'diamond') return rectangle(node, { class: 'outline', rx: shape === 'rectangle' ? 7 : height / 2 });
  const corners = [
    { x, y: y - height / 2 },
    { x: x + width / 2, y },
    { x, y: y + height / 2 },
    { x: x - width / 2, y },
  ];
  return tag('polygon', { class: 'outline', points: corners.map(pair).join(' ') });
}

function edgeSvg({ from, to, event, points }: PictureEdge, leavesGroup: boolean): string {
  const dot = leavesGroup ? tag('circle', { class: 'tip', cx: points[0].x, cy: points[0].y, r: 4 }) : '';
  const kind = event === undefined ? 'edge' : 'edge event';
  return tag('g', { class: kind, 'data-from': from, 'data-to': to }, arrow(points) + dot);
}

/** Labels are drawn after all lines, so that none is struck through. */
function labelSvg({ labelBox: box, event }: PictureEdge): string[] {
  if (box === undefined) return [];
  const content = tooltip(box.text) + rectangle(box, { rx: 5 }) + textLines(box.lines, box, FONT.smallLineHeight);
  return [tag('g', { class: event === undefined ? 'label' : 'label event' }, content)];
}

/** The head is a shape and not a marker, which would need an id that is unique in the page. */
function arrow(points: readonly Point[]): string {
  const [before, tip] = points.slice(-2);
  const base = between(tip, before, TIP.length / (distance(tip, before) || 1));
  const slant = TIP.halfWidth / TIP.length;
  const wing = (side: number) => ({ x: base.x + side * (tip.y - base.y), y: base.y - side * (tip.x - base.x) });
  const line = [...points.slice(0, -1), base];
  const corners = line.slice(1, -1).map((corner, index) => {
    const towards = (other: Point) => between(corner, other, Math.min(0.5, CORNER_REACH / distance(corner, other)));
    return `L${pair(towards(line[index]))} Q${pair(corner)} ${pair(towards(line[index + 2]))}`;
  });
  const path = tag('path', { class: 'line', d: [`M${pair(line[0])}`, ...corners, `L${pair(base)}`].join(' ') });
  return path + tag('polygon', { class: 'tip', points: [tip, wing(slant), wing(-slant)].map(pair).join(' ') });
}

function textLines(lines: readonly string[], { x, y }: Point, lineHeight: number): string {
  const firstBaseline = y - ((lines.length - 1) * lineHeight) / 2 + lineHeight / 4;
  return lines.map((line, index) => tag('text', { x, y: firstBaseline + index * lineHeight }, escaped(line))).join('');
}

function rectangle({ x, y, width, height }: Box, more: Attributes): string {
  return tag('rect', { ...more, x: x - width / 2, y: y - height / 2, width, height });
}

function tooltip(text: string): string {
  return tag('title', {}, escaped(text));
}

function tag(name: string, attributes: Attributes, content?: string): string {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${typeof value === 'number' ? rounded(value) : escaped(value)}"`,
  );
  return `<${name}${written.join('')}${content === undefined ? '/>' : `>${content}</${name}>`}`;
}

function escaped(text: string): string {
  const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
  return printableText(text).replace(/[&<>"]/g, (character) => entities[character]);
}

const rounded = (value: number): number => Math.round(value * 10) / 10;
const pair = ({ x, y }: Point): string => `${rounded(x)},${rounded(y)}`;
const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
