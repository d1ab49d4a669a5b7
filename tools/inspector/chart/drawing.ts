import type { FlowChart } from '../../../flows/model.ts';
import { builtInName, type OwnNames } from '../../../flows/nodes/built-in.ts';
import { measureLabel } from '../../chart-picture/measure.ts';
import type { ChartPicture, PictureEdge, PictureNode } from '../../chart-picture/picture.ts';
import { chartShapes, tag } from '../../chart-picture/shapes.ts';
import { FONT } from '../../chart-picture/text.ts';
import { breakpointButton, type ChartActivity, marker, type NodeMarks, openButton } from './marks.ts';
import { svgElement } from './svg-element.ts';

/** A laid-out chart as SVG elements, and the function that shows its activity on them. */
export function drawChart(chart: FlowChart, picture: ChartPicture, own: OwnNames) {
  const element = svgElement(tag('g', {}));
  for (const shape of chartShapes(picture)) element.append(svgElement(shape));
  const errorLayer = element.appendChild(svgElement(tag('g', {})));
  const drawnNodes = element.querySelectorAll('.node');
  const markers = picture.nodes.flatMap((node, index) =>
    node.shape === 'anywhere'
      ? []
      : marker(
          node.id,
          addMarks(drawnNodes[index], node, builtInName(chart.nodes[node.id], own) === 'run', errorLayer),
        ),
  );
  const drawnEdges = element.querySelectorAll('.edge');
  let taken: Element | undefined;
  const mark = (activity: ChartActivity): void => {
    for (const markNode of markers) markNode(activity);
    const edge = activity.lastEdge && drawnEdges[indexOfEdge(picture.edges, activity.lastEdge)];
    if (edge === taken) return;
    taken?.classList.remove('taken');
    edge?.classList.add('taken');
    taken = edge;
  };
  return { element, mark };
}

/** An event edge may be told by the node that it cancelled, and not by the group that it leaves. */
function indexOfEdge(
  edges: readonly PictureEdge[],
  { from, to, outcome }: NonNullable<ChartActivity['lastEdge']>,
): number {
  const leadsThere = (edge: PictureEdge) => edge.to === to && (edge.outcome ?? edge.trigger) === outcome;
  const exact = edges.findIndex((edge) => edge.from === from && leadsThere(edge));
  if (exact >= 0) return exact;
  return edges.findIndex((edge) =>
    edge.trigger === undefined ? edge.from === from && edge.to === to : leadsThere(edge),
  );
}

function addMarks(node: Element, box: PictureNode, opens: boolean, errorLayer: Element): NodeMarks {
  const { id, x, y, width, height, shape } = box;
  const [left, right, top, bottom] = [x - width / 2, x + width / 2, y - height / 2, y + height / 2];
  node.setAttribute('tabindex', '-1');
  node.setAttribute('role', 'group');
  const add = (...shape: Parameters<typeof tag>) => node.appendChild(svgElement(tag(...shape)));
  const disc = (cx: number, r: number, name?: string) => tag('circle', { class: name, cx, cy: y, r });
  const inset = shape === 'rectangle' ? 7 : height / 2;
  const countAt = shape === 'diamond' ? { x: x + width / 4 + 8, y: y - height / 4 - 4 } : { x: right + 3, y: top + 6 };
  const progress = add('rect', {
    class: 'progress',
    x: left + inset,
    y: bottom - 6,
    width: width - 2 * inset,
    height: 3,
  });
  const visits = add('text', { class: 'visits', ...countAt });
  const breakpoint = add(
    'g',
    breakpointButton(id),
    tag('title', {}, 'Breakpoint (B)'),
    disc(left, 12, 'reach'),
    disc(left, 5.5),
  );
  if (opens) {
    const chevron = tag('path', { d: `M${right - 2},${y - 4} l4,4 l-4,4` });
    add('g', openButton(id), tag('title', {}, 'Open the sub-chart (Enter)'), disc(right, 9), chevron);
  }
  // The note is in the top layer, so that no later node covers it.
  let notes: Element[] = [];
  const showError = (message: string): void => {
    for (const note of notes) note.remove();
    notes = [];
    if (message === '') return;
    const label = measureLabel(message);
    const lines = label.lines.map((line, row) => tag('text', { x, y: bottom + 18 + row * FONT.smallLineHeight }, line));
    const back = tag('rect', {
      x: x - label.width / 2,
      y: bottom + 4,
      width: label.width,
      height: label.height,
      rx: 4,
    });
    const note = svgElement(tag('g', { class: 'error-note' }, tag('title', {}, message), back, ...lines));
    notes = [add('desc', {}, message), errorLayer.appendChild(note)];
  };
  return { node, progress, visits, breakpoint, showError };
}
