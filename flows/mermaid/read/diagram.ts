import { tooManyNodes } from '../../check/check-shape.ts';
import type { Limits } from '../../limits.ts';
import { shorten } from '../../plain-data.ts';
import type { LabelText } from './entities.ts';
import { type FaultList, quote } from './faults.ts';
import type { Arrow } from './links.ts';
import type { BoxStyle } from './shapes.ts';

/** The id from which a chart's own event edges leave. */
export const ANYWHERE = 'anywhere';

/** `&` multiplies edges, so a short text could otherwise ask for billions. */
const PARTS_PER_NODE = 10;
const SPARE_PARTS = 10_000;

/** An id, and where it is written. */
export interface Mention {
  readonly id: string;
  readonly at: number;
}

export interface Vertex extends Mention, BoxStyle {
  /** Where it was last mentioned. */
  within?: Subgraph;
}

export interface Edge {
  readonly from: Mention;
  readonly to: Mention;
  readonly arrow: Arrow;
}

export interface Subgraph {
  /** Missing until its `end`, if it has only a title. */
  id: string | undefined;
  readonly at: number;
  readonly title: LabelText | undefined;
  members: Mention[];
}

/** The boxes and arrows of a flowchart, as Mermaid would find them, before their labels mean anything. */
export class Diagram {
  /** In the order of their first mention. A subgraph that an edge names is here too. */
  readonly vertices = new Map<string, Vertex>();
  readonly edges: Edge[] = [];
  /** Where the arrow of each edge stands, invisible ones included. */
  readonly drawnEdges: number[] = [];
  readonly subgraphs: Subgraph[] = [];
  readonly open: Subgraph[] = [];
  readonly #edgeIds = new Set<string>();
  readonly #grouped = new Set<string>();
  readonly #faults: FaultList;
  readonly #limits: Limits;
  #labelled = 0;
  #parts = 0;

  constructor(faults: FaultList, limits: Limits) {
    this.#faults = faults;
    this.#limits = limits;
  }

  mention(mention: Mention, { shape, label }: BoxStyle): void {
    const { id, at } = mention;
    if (this.#edgeIds.has(id)) return;
    const vertex: Vertex = this.vertices.get(id) ?? { id, at };
    this.vertices.set(id, vertex);
    if (vertex.within !== this.open.at(-1)) this.open.at(-1)?.members.push(mention);
    vertex.within = this.open.at(-1);
    vertex.shape = shape ?? vertex.shape;
    if (label && vertex.label && label.text !== vertex.label.text) {
      const labels = `${quote(vertex.label.text)} and ${quote(label.text)}`;
      this.#faults.add(at, `node "${shorten(id)}" has two labels, ${labels}: give the second node an id of its own`);
    } else if (label && !vertex.label) {
      vertex.label = label;
      if (id !== ANYWHERE) this.#labelled++;
    }
    // An id without a label may yet prove to be a subgraph's, so those are counted exactly only at the end.
    const { chartNodes } = this.#limits;
    if (this.#labelled > chartNodes || this.vertices.size > 2 * chartNodes + SPARE_PARTS) {
      this.#faults.stop(at, tooManyNodes(this.#limits), 'over-limit');
    }
  }

  connect(sources: readonly Mention[], arrow: Arrow, targets: readonly Mention[]): void {
    this.countParts(sources.length * targets.length, arrow.at);
    if (arrow.id !== undefined) this.#edgeIds.add(arrow.id);
    for (let count = sources.length * targets.length; count > 0; count--) this.drawnEdges.push(arrow.at);
    if (arrow.isInvisible) return;
    if (arrow.tail !== '') {
      const [a, b] = [shorten(sources[0].id), shorten(targets[0].id)];
      const both = `write ${a} --> ${b} and ${b} --> ${a} as two edges`;
      const letter = `if ${arrow.tail} is a node, put a space after it, for Mermaid reads it as part of the arrow`;
      const advice = arrow.tail === '<' ? both : arrow.startsLine ? letter : `${both}; or ${letter}`;
      this.#faults.add(arrow.at, `a two-headed arrow cannot run: ${advice}`);
    }
    for (const from of sources) for (const to of targets) this.edges.push({ from, to, arrow });
  }

  openSubgraph(id: string | undefined, at: number, title: LabelText | undefined): void {
    const { nesting } = this.#limits;
    this.countParts(1, at);
    const subgraph = { id, at, title, members: [] };
    this.subgraphs.push(subgraph);
    if (this.open.push(subgraph) > nesting) {
      this.#faults.stop(at, `subgraphs nest more than ${nesting} deep (limits.nesting)`, 'over-limit');
    }
  }

  /** As in Mermaid, an id belongs to the first subgraph to end that mentions it. */
  closeSubgraph(): void {
    const closedBefore = this.subgraphs.length - this.open.length;
    const subgraph = this.open.pop() as Subgraph;
    subgraph.id ??= `subGraph${closedBefore}`;
    const around = new Set([subgraph.id, ...this.open.map(({ id }) => id)]);
    subgraph.members = subgraph.members.filter(
      ({ id }) => !around.has(id) && !this.#grouped.has(id) && this.#grouped.add(id),
    );
    this.open.at(-1)?.members.push({ id: subgraph.id, at: subgraph.at });
  }

  countParts(count: number, at: number): void {
    const most = this.#limits.chartNodes * PARTS_PER_NODE + SPARE_PARTS;
    this.#parts += count;
    if (this.#parts <= most) return;
    this.#faults.stop(
      at,
      `the chart has more than ${most} edges and subgraphs, which follows from limits.chartNodes`,
      'over-limit',
    );
  }
}
