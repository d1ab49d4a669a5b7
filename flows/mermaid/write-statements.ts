import type { FlowChart } from '../model.ts';
import { ANYWHERE } from './read/diagram.ts';
import type { ChartEdge } from './write-edges.ts';
import { quotedLabel } from './write-escapes.ts';
import type { Label } from './write-label.ts';

const LONGEST_CHAIN = 100;
const BRACKETS = { rectangle: ['[', ']'], diamond: ['{', '}'], stadium: ['([', '])'] } as const;

export interface Drawing {
  readonly chart: FlowChart;
  readonly labels: ReadonlyMap<string, Label>;
  readonly edges: readonly ChartEdge[];
  readonly parents: ReadonlyMap<string, string>;
}

/**
 * The lines that hold a chart's nodes, groups and edges. Nodes keep their order, and none is named before its label.
 * An edge comes as soon as both its ends have, and outside any subgraph that would claim one of them.
 */
export class Statements {
  readonly lines: string[] = [];
  /** The node that a reader takes for the start. */
  firstNode: string | undefined;
  readonly #drawing: Drawing;
  readonly #leaving = new Map<string, ChartEdge[]>();
  /** Edges whose source is written, by the target that is not. */
  readonly #waiting = new Map<string, ChartEdge[]>();
  /** The order of a source's edges can decide which is taken, so each waits for the one before it. */
  readonly #before = new Map<ChartEdge, ChartEdge>();
  readonly #after = new Map<ChartEdge, ChartEdge>();
  readonly #written = new Set<string | ChartEdge>();
  #forTopLevel: ChartEdge[] = [];
  #group: string | undefined;
  #indent = '  ';
  /** The node with which the last line ends, if a chain may go on from it. */
  #tail: { readonly id: string; readonly isAlone: boolean } | undefined;

  constructor(drawing: Drawing) {
    this.#drawing = drawing;
    const lastOf = new Map<string, ChartEdge>();
    for (const edge of drawing.edges) {
      append(this.#leaving, edge.from, edge);
      const sequence = `${edge.trigger === undefined ? 'next' : 'on'} ${edge.from}`;
      const last = lastOf.get(sequence);
      if (last) this.#before.set(edge, last);
      if (last) this.#after.set(last, edge);
      lastOf.set(sequence, edge);
    }
    for (const id of this.#topLevel()) this.#member(id);
    this.#release(ANYWHERE);
  }

  /** A group stands where the first of its nodes does. */
  #topLevel(): Set<string> {
    const { chart, parents } = this.#drawing;
    const outermost = (id: string): string => (parents.has(id) ? outermost(parents.get(id) as string) : id);
    return new Set([...Object.keys(chart.nodes), ...Object.keys(chart.groups ?? {})].map(outermost));
  }

  #member(id: string): void {
    const label = this.#drawing.labels.get(id);
    if (label) this.#node(id, label);
    else this.#subgraph(id);
    this.#release(id);
  }

  #node(id: string, { shape, text }: Label): void {
    const [open, close] = BRACKETS[shape];
    const box = `${id}${open}${quotedLabel(text)}${close}`;
    const arriving = this.#waiting.get(id) ?? [];
    const ready = arriving.filter((edge) => this.#isNext(edge) && this.#belongsHere(edge));
    const first = ready.find(({ from }) => from === this.#tail?.id) ?? ready[0];
    this.firstNode ??= id;
    this.#written.add(id);
    if (first) this.#edge(first, box);
    else this.#line(box);
    this.#tail = { id, isAlone: !first };
    for (const edge of arriving) this.#offer(edge === first ? this.#after.get(edge) : edge);
  }

  #subgraph(id: string): void {
    const { nodes = [], title } = this.#drawing.chart.groups?.[id] ?? {};
    const [group, indent] = [this.#group, this.#indent];
    this.#line(`subgraph ${id}${title === undefined ? '' : ` [${quotedLabel(title)}]`}`);
    [this.#group, this.#indent] = [id, `${indent}  `];
    for (const member of nodes) this.#member(member);
    [this.#group, this.#indent] = [group, indent];
    this.#line('end');
    if (group === undefined) for (const edge of this.#forTopLevel.splice(0)) this.#offer(edge);
  }

  /** Lets the edges that leave something be written. */
  #release(id: string): void {
    for (const edge of this.#leaving.get(id) ?? []) {
      if (this.#written.has(edge.to)) this.#offer(edge);
      else append(this.#waiting, edge.to, edge);
    }
  }

  /** Writes an edge if its time has come, and those that waited for it. */
  #offer(first: ChartEdge | undefined): void {
    for (let edge = first; edge && this.#written.has(edge.to) && this.#isNext(edge); edge = this.#after.get(edge)) {
      if (this.#belongsHere(edge)) this.#edge(edge, edge.to);
      else this.#forTopLevel.push(edge);
    }
  }

  #isNext(edge: ChartEdge): boolean {
    const before = this.#before.get(edge);
    return !this.#written.has(edge) && (before === undefined || this.#written.has(before));
  }

  #belongsHere({ from, to }: ChartEdge): boolean {
    const { parents } = this.#drawing;
    return this.#group === undefined || (parents.get(from) === this.#group && parents.get(to) === this.#group);
  }

  #edge(edge: ChartEdge, target: string): void {
    const { from, label, trigger } = edge;
    const text = /^(also )?(on |after )?[A-Za-z\d]+$/.test(label) ? label : quotedLabel(label);
    const link = ` ${trigger === undefined ? '-->' : '-.->'}${label === '' ? '' : `|${text}|`} ${target}`;
    const last = this.lines.length - 1;
    const tail = this.#tail;
    const goesOn = tail?.id === from && (tail.isAlone || label === '');
    if (goesOn && this.lines[last].length + link.length <= LONGEST_CHAIN) this.lines[last] += link;
    else this.#line(from + link);
    this.#tail = undefined;
    this.#written.add(edge);
  }

  #line(text: string): void {
    this.lines.push(this.#indent + text);
    this.#tail = undefined;
  }
}

function append(lists: Map<string, ChartEdge[]>, key: string, edge: ChartEdge): void {
  if (!lists.get(key)?.push(edge)) lists.set(key, [edge]);
}
