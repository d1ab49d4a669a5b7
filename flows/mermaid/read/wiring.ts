import type { EventEdge, EventEdges, FlowNode } from '../../model.ts';
import { forbiddenKeyMessage, isForbiddenKey, shorten } from '../../plain-data.ts';
import type { KeyPath } from '../../problem.ts';
import type { Edge } from './diagram.ts';
import { type EdgeLabel, readEdgeLabel } from './edge-label.ts';
import { type FaultList, quote, TextFault } from './faults.ts';
import type { SpotIndex } from './spots.ts';

/** An edge whose label has been read. */
interface Wire extends Edge {
  readonly meaning: EdgeLabel;
}

/** Turns a diagram's edges into `next` and `on`. */
export class Wiring {
  readonly #faults: FaultList;
  readonly #spots: SpotIndex;
  readonly #nesting: number;
  /** Edges that `&` made share an arrow, whose label is read once. */
  #last: { arrow: Edge['arrow']; meaning: EdgeLabel | undefined } | undefined;
  /** By the id that they leave, then by name. */
  readonly #outcomes = new Map<string, Map<string, Wire[]>>();
  readonly #events = new Map<string, Map<string, Wire[]>>();

  constructor(faults: FaultList, spots: SpotIndex, nesting: number) {
    this.#faults = faults;
    this.#spots = spots;
    this.#nesting = nesting;
  }

  /** Only a node has outcomes: a subgraph and `anywhere` do not. */
  add(edge: Edge, hasOutcomes: boolean): void {
    const { from, to, arrow } = edge;
    if (this.#last?.arrow !== arrow) this.#last = { arrow, meaning: this.#read(arrow) };
    const { meaning } = this.#last;
    if (meaning === undefined) return;
    if (!meaning.isEvent && !hasOutcomes) {
      const fix = `${shorten(from.id)} -->|on EVENT| ${shorten(to.id)}`;
      this.#faults.add(
        arrow.at,
        `only event edges leave ${shorten(from.id)}: write ${fix}, or start the edge at a node`,
      );
      return;
    }
    const table = meaning.isEvent ? this.#events : this.#outcomes;
    const byName = table.get(from.id) ?? new Map<string, Wire[]>();
    const wires = byName.get(meaning.name) ?? [];
    table.set(from.id, byName.set(meaning.name, wires));
    if (meaning.isEvent || meaning.name === 'each' || wires.length === 0) wires.push({ ...edge, meaning });
    else if (wires[0].to.id !== to.id) {
      const [a, b] = [shorten(wires[0].to.id), shorten(to.id)];
      const advice = `label one with another outcome, or to run both, lead to fork["all()"] -->|each| ${a} & ${b}`;
      const message = `two edges for the outcome ${shorten(meaning.name)}, to ${a} and ${b}: ${advice}`;
      this.#faults.add(to.at, `node "${shorten(from.id)}": ${message}`);
    }
  }

  next(id: string): Pick<FlowNode, 'next'> {
    const byName = this.#outcomes.get(id);
    if (byName === undefined) return {};
    const path = ['nodes', id, 'next'];
    const only = byName.size === 1 ? byName.get('done')?.[0] : undefined;
    if (only === undefined) return { next: this.#table(byName, path, ({ to }) => to.id) };
    this.#spots.note(path, only.to.at);
    return { next: only.to.id };
  }

  on(id: string, owner: KeyPath): { on?: EventEdges } {
    const byName = this.#events.get(id);
    if (byName === undefined) return {};
    const edgeOf = ({ to, arrow, meaning }: Wire, path: KeyPath): EventEdge => {
      if (meaning.condition === undefined) return to.id;
      this.#spots.add(path, meaning.spots, arrow.label?.at);
      return { to: to.id, if: meaning.condition };
    };
    return { on: this.#table(byName, [...owner, 'on'], edgeOf) };
  }

  #table<Target>(
    byName: ReadonlyMap<string, Wire[]>,
    path: KeyPath,
    targetOf: (wire: Wire, path: KeyPath) => Target,
  ): Record<string, Target | Target[]> {
    const table: Record<string, Target | Target[]> = {};
    for (const [name, wires] of byName) {
      const [{ to, arrow, meaning }] = wires;
      this.#spots.note([...path, name], to.at, arrow.label?.at(meaning.nameAt) ?? arrow.at);
      if (wires.length === 1) table[name] = targetOf(wires[0], [...path, name]);
      else {
        table[name] = wires.map((wire, index) => {
          this.#spots.note([...path, name, index], wire.to.at);
          return targetOf(wire, [...path, name, index]);
        });
      }
    }
    return table;
  }

  #read({ label }: Edge['arrow']): EdgeLabel | undefined {
    try {
      const meaning = readEdgeLabel(label?.text ?? '', this.#nesting);
      if (isForbiddenKey(meaning.name)) throw new TextFault(meaning.nameAt, forbiddenKeyMessage(meaning.name));
      return meaning;
    } catch (error) {
      if (!(error instanceof TextFault) || label === undefined) throw error;
      this.#faults.add(label.at(error.at), `in the edge label ${quote(label.text)}, ${error.message}`, error.code);
      return undefined;
    }
  }
}
