import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from '@dagrejs/dagre';
import type { CheckOptions } from '../../flows/check/index.ts';
import { resolveLimits } from '../../flows/limits.ts';
import { ANYWHERE } from '../../flows/mermaid/read/diagram.ts';
import { assertWritable } from '../../flows/mermaid/write-checks.ts';
import { type ChartEdge, chartEdges } from '../../flows/mermaid/write-edges.ts';
import { labelsOf } from '../../flows/mermaid/write-label.ts';
import { type FlowChart, startOf } from '../../flows/model.ts';
import { assertSmallEnough } from './layout-cost.ts';
import { measureLabel, measureNode, type Unplaced } from './measure.ts';
import { insideOf, leaving, stub } from './outlines.ts';
import type { Box, ChartPicture, PictureEdge, PictureGroup, PictureNode, Point } from './picture.ts';
import { FONT, wrap } from './text.ts';

const SPACING = { nodesep: 32, edgesep: 22, ranksep: 48, marginx: 24, marginy: 24 };
const DOT = { width: 10, height: 10 };
const START = 'start';
const LOOP_REACH = 22;

/**
 * Places a chart's boxes and edges, top to bottom. It needs no DOM.
 * Throws a FlowError for a chart that does not hang together, and a ChartTooLarge for one that would take long.
 */
export function layOutChart(chart: FlowChart, options: CheckOptions = {}): ChartPicture {
  const parents = assertWritable(chart, options);
  const edges = chartEdges(chart, resolveLimits(options.limits));
  assertSmallEnough(chart, edges);
  const nodes = [...labelsOf(chart, options)].map(([id, label]) => measureNode(id, label));
  if (edges.some(({ from }) => from === ANYWHERE))
    nodes.push(measureNode(ANYWHERE, { shape: 'anywhere', text: ANYWHERE }));
  return new ChartLayout(chart, nodes, edges, parents).picture();
}

/** Dagre keeps ids as keys of plain objects, and has some of its own. */
const keyOf = (id: string): string => `id ${id}`;

class ChartLayout {
  readonly #graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ compound: true, multigraph: true });
  readonly #chart: FlowChart;
  readonly #nodes: ReadonlyMap<string, Unplaced<PictureNode>>;
  readonly #edges: readonly ChartEdge[];
  readonly #parents: ReadonlyMap<string, string>;
  /** Nodes with edges to themselves are laid out with room for those on their right. */
  readonly #loops = new Map<string, ChartEdge[]>();

  constructor(
    chart: FlowChart,
    nodes: readonly Unplaced<PictureNode>[],
    edges: readonly ChartEdge[],
    parents: ReadonlyMap<string, string>,
  ) {
    this.#chart = chart;
    this.#nodes = new Map(nodes.map((node) => [node.id, node]));
    this.#edges = edges;
    this.#parents = parents;
    for (const edge of edges) {
      if (edge.from === edge.to) this.#loops.set(edge.from, [...(this.#loops.get(edge.from) ?? []), edge]);
    }
    this.#addBoxes();
    this.#addEdges();
    this.#anchorDots();
    layout(this.#graph);
  }

  picture(): ChartPicture {
    const { width = 0, height = 0 } = this.#graph.graph();
    const start = startOf(this.#chart);
    return {
      name: this.#chart.name,
      width,
      height,
      nodes: [...this.#nodes.keys()].map((id) => this.#node(id)),
      groups: this.#groups(),
      edges: this.#edges.map((edge, index) => (edge.from === edge.to ? this.#loop(edge) : this.#edge(edge, index))),
      start: this.#route(START, this.#box(START), start, START),
    };
  }

  #addBoxes(): void {
    // Dagre breaks loops by a search from the first box, which must therefore be the start.
    const graph = this.#graph.setGraph({ ...SPACING }).setNode(START, { ...DOT });
    for (const [id, { width, height }] of this.#nodes) {
      const labels = (this.#loops.get(id) ?? []).map(({ label }) => measureLabel(label));
      const room = Math.max(0, ...labels.map((label) => LOOP_REACH + label.width));
      const stacked = labels.reduce((sum, label) => sum + label.height, 0);
      graph.setNode(keyOf(id), { width: width + 2 * room, height: Math.max(height, stacked) });
    }
    for (const id of Object.keys(this.#chart.groups ?? {})) graph.setNode(keyOf(id), { width: 120, height: 40 });
    for (const [member, group] of this.#parents) graph.setParent(keyOf(member), keyOf(group));
  }

  #addEdges(): void {
    this.#graph.setEdge(START, keyOf(startOf(this.#chart)), { weight: 4 }, START);
    this.#edges.forEach((edge, index) => {
      if (edge.from === edge.to) return;
      const source = this.#sourceOf(edge, index);
      if (!this.#nodes.has(edge.from)) this.#graph.setNode(source, { ...DOT }).setParent(source, keyOf(edge.from));
      const { width, height } = edge.label === '' ? { width: 0, height: 0 } : measureLabel(edge.label);
      const weight = edge.trigger === undefined ? 3 : 1;
      this.#graph.setEdge(source, keyOf(edge.to), { width, height, weight, labelpos: 'c' }, String(index));
    });
  }

  /** An unseen edge from the end of a group's flow puts what the group leads to below it. */
  #anchorDots(): void {
    const isIn = (id: string | undefined, group: string): boolean =>
      id !== undefined && (id === group || isIn(this.#parents.get(id), group));
    const reached = (first: string, mayEnter: (id: string) => boolean): string[] => {
      const found = new Set([first]);
      for (const id of found) {
        for (const { from, to } of this.#edges) if (from === id && mayEnter(to)) found.add(to);
      }
      return [...found];
    };
    const inFlowOrder = [...reached(startOf(this.#chart), () => true), ...this.#nodes.keys()];
    for (const group of Object.keys(this.#chart.groups ?? {})) {
      const entry = inFlowOrder.find((id) => isIn(id, group));
      const last = entry && reached(entry, (id) => isIn(id, group)).at(-1);
      this.#edges.forEach((edge, index) => {
        if (!last || edge.from !== group || isIn(edge.to, group)) return;
        this.#graph.setEdge(keyOf(last), this.#sourceOf(edge, index), { weight: 2 }, 'anchor');
      });
    }
  }

  /** Dagre has no edges from groups, so each leaves a dot inside its group. */
  #sourceOf({ from }: ChartEdge, index: number): string {
    return this.#nodes.has(from) ? keyOf(from) : `dot ${index}`;
  }

  #box(key: string): Box {
    const { x = 0, y = 0, width, height } = this.#graph.node(key);
    return { x, y, width, height };
  }

  #node(id: string): PictureNode {
    return { ...this.#box(keyOf(id)), ...(this.#nodes.get(id) as Unplaced<PictureNode>) };
  }

  #groups(): PictureGroup[] {
    const groups = Object.entries(this.#chart.groups ?? {}).map(([id, { title }]) => {
      const box = this.#box(keyOf(id));
      const text = title?.trim() || id;
      const columns = Math.floor((box.width - 24) / (FONT.smallSize * FONT.widthPerSize));
      return { id, ...box, text, lines: wrap(text, Math.max(columns, 2), 1) };
    });
    return groups.sort((a, b) => b.height - a.height);
  }

  /** From inside the source to the outline of the target. */
  #route(source: string, from: Box, to: string, name: string): Point[] {
    const bends = this.#graph.edge(source, keyOf(to), name).points?.slice(1, -1) ?? [];
    const target = this.#node(to);
    const line = [...stub(from, bends[0]), ...bends, ...stub(target, bends[bends.length - 1]).reverse()];
    return leaving(line.reverse(), insideOf(target, target.shape)).reverse();
  }

  #edge(edge: ChartEdge, index: number): PictureEdge {
    const source = this.#sourceOf(edge, index);
    const { x = 0, y = 0 } = this.#graph.edge(source, keyOf(edge.to), String(index));
    const labelBox = edge.label === '' ? undefined : { ...measureLabel(edge.label), x, y };
    const node = this.#nodes.has(edge.from) ? this.#node(edge.from) : undefined;
    const line = this.#route(source, node ?? this.#box(source), edge.to, String(index));
    if (node) return { ...edge, labelBox, points: leaving(line, insideOf(node, node.shape)) };
    const inGroup = insideOf(this.#box(keyOf(edge.from)));
    const staysInside = inGroup({ x, y }) || inGroup(this.#node(edge.to));
    return { ...edge, labelBox, points: staysInside ? line : leaving(line, inGroup) };
  }

  /** All the loops of a node share one line, with their labels stacked beside it. */
  #loop(edge: ChartEdge): PictureEdge {
    const node = this.#node(edge.from);
    const loops = this.#loops.get(edge.from) ?? [];
    const heightOf = (some: ChartEdge[]) => some.reduce((sum, { label }) => sum + measureLabel(label).height, 0);
    const far = node.x + node.width / 2 + LOOP_REACH;
    const side = (y: number) =>
      leaving(
        [
          { x: node.x, y },
          { x: far, y },
        ],
        insideOf(node, node.shape),
      );
    const points = [...side(node.y + 11), ...side(node.y - 11).reverse()];
    if (edge.label === '') return { ...edge, points };
    const label = measureLabel(edge.label);
    const top = node.y - heightOf(loops) / 2 + heightOf(loops.slice(0, loops.indexOf(edge)));
    return { ...edge, points, labelBox: { ...label, x: far + label.width / 2, y: top + label.height / 2 } };
  }
}
