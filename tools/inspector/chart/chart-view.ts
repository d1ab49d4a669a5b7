import type { CheckOptions } from '../../../flows/check/index.ts';
import { type FlowChart, startOf } from '../../../flows/model.ts';
import { namesOf } from '../../../flows/nodes/built-in.ts';
import { messageOf } from '../../../runtime/kernel/errors.ts';
import { layOutChart } from '../../chart-picture/layout.ts';
import type { ChartPicture, PictureNode } from '../../chart-picture/picture.ts';
import { tag } from '../../chart-picture/shapes.ts';
import { element } from '../widgets/dom.ts';
import { Camera } from './camera.ts';
import { drawChart } from './drawing.ts';
import { steerByPointer } from './gestures.ts';
import type { ChartActivity } from './marks.ts';
import { listChart } from './node-list.ts';
import { svgElement } from './svg-element.ts';

export { CHART_CSS } from './chart-css.ts';
export type { ChartActivity } from './marks.ts';

const ZOOM_STEP = 1.25;
const PAN_STEP = 60;
const DIRECTIONS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const HELP =
  'Chart. Arrows choose a node, B sets a breakpoint, Enter opens a sub-chart. Shift and arrows pan, + and - zoom, 0 fits.';

export interface ChartViewHandlers {
  onToggleBreakpoint(nodeId: string): void;
  onOpenSubChart(nodeId: string): void;
}

export interface ChartView {
  /** Draws a chart. One with the name of the last is taken for an edit of it, and keeps the view. */
  show(chart: FlowChart, options?: CheckOptions): void;
  update(activity: ChartActivity): void;
  /** Brings the whole chart into view. */
  fit(): void;
  destroy(): void;
}

/** A running chart that fills its container. The page needs `CHART_CSS`. */
export function createChartView(container: HTMLElement, handlers: ChartViewHandlers): ChartView {
  const layer = svgElement(tag('g', {}));
  const svg = svgElement(tag('svg', { class: 'flow-chart' }));
  svg.append(layer);
  const button = (text: string, label: string, key: string): HTMLElement => {
    const click = () => viewKeys[key.toLowerCase()]();
    return element('button', '', { type: 'button', title: `${label} (${key})`, 'aria-label': label, click }, text);
  };
  const follow = button('Follow', 'Follow the active node', 'F');
  const zooms = [button('−', 'Zoom out', '-'), button('+', 'Zoom in', '+'), button('Fit', 'Fit the chart', '0')];
  const tools = element('div', 'chart-tools', {}, ...zooms, follow);
  const root = element('div', 'chart', { tabindex: '0', role: 'group', 'aria-label': HELP });
  const camera = new Camera(layer, (follows) => follow.setAttribute('aria-pressed', String(follows)));
  const viewKeys: Record<string, () => void> = {
    '-': () => camera.zoom(1 / ZOOM_STEP),
    '+': () => camera.zoom(ZOOM_STEP),
    '=': () => camera.zoom(ZOOM_STEP),
    0: () => camera.fit(),
    f: () => camera.toggleFollowing(),
  };
  const sizes = new ResizeObserver(([{ contentRect }]) => camera.resize(contentRect));
  // Layout is slow, and objects that share a chart are often chosen in turn.
  const pictures = new WeakMap<FlowChart, ChartPicture>();
  let shown: FlowChart | undefined;
  let boxes = new Map<string, PictureNode>();
  let mark: ((activity: ChartActivity) => void) | undefined;

  function show(chart: FlowChart, options: CheckOptions = {}): void {
    if (chart === shown) return;
    const isEdit = shown !== undefined && shown.name === chart.name && startOf(shown) in chart.nodes;
    const hadFocus = root.matches(':focus-within');
    shown = chart;
    try {
      draw(chart, pictures.get(chart) ?? layOutChart(chart, options), isEdit, options);
    } catch (error) {
      const list = listChart(
        chart,
        messageOf(error).replace(/^./, (first) => first.toUpperCase()),
        options,
      );
      [boxes, mark] = [new Map(), list.mark];
      root.replaceChildren(list.element);
    }
    if (hadFocus) root.focus();
  }

  function draw(chart: FlowChart, picture: ChartPicture, isEdit: boolean, options: CheckOptions): void {
    pictures.set(chart, picture);
    const drawing = drawChart(chart, picture, namesOf(options.nodes));
    [boxes, mark] = [new Map(picture.nodes.map((node) => [node.id, node])), drawing.mark];
    layer.replaceChildren(drawing.element);
    root.replaceChildren(svg, tools);
    camera.setPicture(picture, boxes.get(startOf(chart)), isEdit);
  }

  function update(activity: ChartActivity): void {
    mark?.(activity);
    const subject = boxes.get([...activity.active.keys()].at(-1) ?? [...activity.errors.keys()].at(-1) ?? '');
    if (subject) camera.track(subject);
  }

  /** From the chart itself to its active node, and from a node to the next in reading order. */
  function moveFocus(from: Element | null, by: number): void {
    const boxOf = (node: Element) => boxes.get(idOf(node));
    const nodes = [...root.querySelectorAll<HTMLElement>('[data-node]')].sort(
      (a, b) => (boxOf(a)?.y ?? 0) - (boxOf(b)?.y ?? 0) || (boxOf(a)?.x ?? 0) - (boxOf(b)?.x ?? 0),
    );
    const next = from
      ? nodes[nodes.indexOf(from as HTMLElement) + by]
      : (nodes.find((node) => node.ariaCurrent) ?? nodes[0]);
    const box = next && boxOf(next);
    next?.focus({ preventScroll: box !== undefined });
    if (box) camera.reveal(box);
  }

  function act(node: Element | null, action: string | null | undefined): void {
    if (node && action === 'break') handlers.onToggleBreakpoint(idOf(node));
    if (node?.querySelector('.open') && action === 'open') handlers.onOpenSubChart(idOf(node));
  }

  const nodeAt = ({ target }: Event) => (target as Element).closest('[data-node]');
  const actionAt = ({ target }: Event) => (target as Element).closest('[data-action]')?.getAttribute('data-action');
  root.addEventListener('click', (event) => act(nodeAt(event), actionAt(event)));
  root.addEventListener('dblclick', (event) => actionAt(event) || act(nodeAt(event), 'open'));
  root.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [node, key, direction] = [nodeAt(event), event.key.toLowerCase(), DIRECTIONS[event.key]];
    if (direction && event.shiftKey) camera.pan(-direction[0] * PAN_STEP, -direction[1] * PAN_STEP);
    else if (direction) moveFocus(node, direction[0] + direction[1]);
    else if (node && key === 'enter') act(node, node.querySelector('.open') ? 'open' : 'break');
    else if (node && key === 'b') act(node, 'break');
    else if (key in viewKeys) viewKeys[key]();
    else return;
    // The game listens for keys too.
    event.preventDefault();
    event.stopPropagation();
  });
  steerByPointer(svg, camera);
  container.append(root);
  sizes.observe(root);
  const destroy = (): void => {
    sizes.disconnect();
    root.remove();
  };
  return { show, update, fit: () => camera.fit(), destroy };
}

const idOf = (node: Element): string => node.getAttribute('data-node') ?? '';
