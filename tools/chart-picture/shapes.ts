import { between } from './outlines.ts';
import type { Box, ChartPicture, PictureEdge, PictureGroup, PictureNode, Point } from './picture.ts';
import { FONT } from './text.ts';

const CORNER_REACH = 22;
const TIP = { length: 8, halfWidth: 4 };

type Attributes = Readonly<Record<string, string | number | undefined>>;

/** An SVG element as data, to be written to a file or built in a page. A string is always text, never markup. */
export interface Shape {
  readonly name: string;
  readonly attributes: readonly (readonly [name: string, value: string])[];
  readonly content: readonly (Shape | string)[];
}

/** A shape, with its numbers rounded and without the attributes that are undefined. */
export function tag(name: string, attributes: Attributes, ...content: (Shape | string)[]): Shape {
  return {
    name,
    attributes: Object.entries(attributes).flatMap(([key, value]) =>
      value === undefined ? [] : [[key, typeof value === 'number' ? String(rounded(value)) : value] as const],
    ),
    content,
  };
}

/** What draws a chart, from back to front. Nodes and edges come in the order of the picture. */
export function chartShapes({ groups, edges, nodes, start }: ChartPicture): Shape[] {
  const groupIds = new Set(groups.map(({ id }) => id));
  return [
    ...groups.map(groupShape),
    tag('g', { class: 'start' }, ...arrow(start), tag('circle', { cx: start[0].x, cy: start[0].y, r: 6 })),
    ...edges.map((edge) => edgeShape(edge, groupIds.has(edge.from))),
    ...edges.flatMap(labelShape),
    ...nodes.map(nodeShape),
  ];
}

function groupShape(group: PictureGroup): Shape {
  const place = { x: group.x - group.width / 2 + 10, y: group.y - group.height / 2 + 14 };
  const content = [tooltip(group.text), rectangle(group, { rx: 10 }), tag('text', place, group.lines[0] ?? '')];
  return tag('g', { class: 'group', 'data-group': group.id }, ...content);
}

function nodeShape(node: PictureNode): Shape {
  const { id, shape, caption, lines, x, y } = node;
  const shift = caption ? FONT.smallLineHeight / 2 : 0;
  const captionY = y - (lines.length * FONT.lineHeight) / 2 + 3;
  const content = [
    tooltip(node.text === id ? id : `${id}: ${node.text}`),
    outlineShape(node),
    ...(caption ? [tag('text', { class: 'caption', x, y: captionY }, caption)] : []),
    ...textLines(lines, { x, y: y + shift }, FONT.lineHeight),
  ];
  return tag('g', { class: `node ${shape}`, 'data-node': shape === 'anywhere' ? undefined : id }, ...content);
}

function outlineShape(node: PictureNode): Shape {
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

function edgeShape({ from, to, trigger, points }: PictureEdge, leavesGroup: boolean): Shape {
  const dot = leavesGroup ? [tag('circle', { class: 'tip', cx: points[0].x, cy: points[0].y, r: 4 })] : [];
  const kind = trigger === undefined ? 'edge' : 'edge event';
  return tag('g', { class: kind, 'data-from': from, 'data-to': to }, ...arrow(points), ...dot);
}

/** Labels are drawn after all lines, so that none is struck through. */
function labelShape({ labelBox: box, trigger }: PictureEdge): Shape[] {
  if (box === undefined) return [];
  const content = [tooltip(box.text), rectangle(box, { rx: 5 }), ...textLines(box.lines, box, FONT.smallLineHeight)];
  return [tag('g', { class: trigger === undefined ? 'label' : 'label event' }, ...content)];
}

/** The head is a shape and not a marker, which would need an id that is unique in the page. */
function arrow(points: readonly Point[]): Shape[] {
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
  return [path, tag('polygon', { class: 'tip', points: [tip, wing(slant), wing(-slant)].map(pair).join(' ') })];
}

function textLines(lines: readonly string[], { x, y }: Point, lineHeight: number): Shape[] {
  const firstBaseline = y - ((lines.length - 1) * lineHeight) / 2 + lineHeight / 4;
  return lines.map((line, index) => tag('text', { x, y: firstBaseline + index * lineHeight }, line));
}

function rectangle({ x, y, width, height }: Box, more: Attributes): Shape {
  return tag('rect', { ...more, x: x - width / 2, y: y - height / 2, width, height });
}

function tooltip(text: string): Shape {
  return tag('title', {}, text);
}

export const rounded = (value: number): number => Math.round(value * 10) / 10;
const pair = ({ x, y }: Point): string => `${rounded(x)},${rounded(y)}`;
const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
