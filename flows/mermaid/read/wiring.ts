import type { FlowNode, WaitingEdges } from '../../model.ts';
import { forbiddenKeyMessage, isForbiddenKey, shorten } from '../../plain-data.ts';
import type { KeyPath } from '../../problem.ts';
import { withoutInvisibles } from '../../text/pasted.ts';
import type { Edge } from './diagram.ts';
import { type EdgeLabel, isAmbiguous, readEdgeLabel, readOutcome } from './edge-label.ts';
import { type FaultList, quote, TextFault } from './faults.ts';
import type { SpotIndex } from './spots.ts';

/** An edge whose label has been read. */
interface Wire extends Edge {
  readonly meaning: EdgeLabel;
  readonly nameAt: number;
}

/** Turns a diagram's edges into `next`, `on`, `when` and `after`. */
export class Wiring {
  readonly #faults: FaultList;
  readonly #spots: SpotIndex;
  readonly #nesting: number;
  /** Edges that `&` made share an arrow, whose label is read once. */
  #last: { arrow: Edge['arrow']; isOutcome: boolean; meaning: EdgeLabel | undefined } | undefined;
  /** By the id that they leave, then by name. */
  readonly #outcomes = new Map<string, Map<string, Wire[]>>();
  readonly #events = new Map<string, Map<string, Wire[]>>();
  readonly #watched = new Map<string, Map<string, Wire[]>>();

  constructor(faults: FaultList, spots: SpotIndex, nesting: number) {
    this.#faults = faults;
    this.#spots = spots;
    this.#nesting = nesting;
  }

  /** Only a node has outcomes: a subgraph and `anywhere` do not. `mayGive` says whether the node can end with one. */
  add(edge: Edge, hasOutcomes: boolean, mayGive: (outcome: string) => boolean): void {
    const { from, to, arrow } = edge;
    const text = arrow.label?.text ?? '';
    const isOutcome = hasOutcomes && isAmbiguous(text) && mayGive(withoutInvisibles(text));
    if (this.#last?.arrow !== arrow || this.#last.isOutcome !== isOutcome) {
      this.#last = { arrow, isOutcome, meaning: this.#read(arrow, isOutcome) };
    }
    const { meaning } = this.#last;
    if (meaning === undefined) return;
    if (meaning.key === 'next' && !hasOutcomes) {
      const fix = `${shorten(from.id)} -->|on EVENT| ${shorten(to.id)}`;
      this.#faults.add(
        arrow.at,
        `only event edges leave ${shorten(from.id)}: write ${fix}, or start the edge at a node`,
      );
      return;
    }
    for (const { name, at } of meaning.names) this.#add({ ...edge, meaning, nameAt: at }, name);
  }

  #add(wire: Wire, name: string): void {
    const { from, to, meaning } = wire;
    const table = meaning.key === 'next' ? this.#outcomes : meaning.key === 'on' ? this.#events : this.#watched;
    const byName = table.get(from.id) ?? new Map<string, Wire[]>();
    const wires = byName.get(name) ?? [];
    table.set(from.id, byName.set(name, wires));
    if (meaning.key !== 'next' || name === 'each' || wires.length === 0) wires.push(wire);
    else if (wires[0].to.id !== to.id) {
      const [a, b] = [shorten(wires[0].to.id), shorten(to.id)];
      const advice = `label one with another outcome, or to run both, lead to fork["all()"] -->|each| ${a} & ${b}`;
      const message = `two edges for the outcome ${shorten(name)}, to ${a} and ${b}: ${advice}`;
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

  waiting(id: string, owner: KeyPath): WaitingEdges {
    const [events, watched] = [this.#events.get(id), this.#watched.get(id)];
    const edgeOf = ({ to, arrow, meaning }: Wire, path: KeyPath) => {
      if (Object.keys(meaning.fields).length === 0) return to.id;
      this.#spots.add(path, meaning.spots, arrow.label?.at);
      return { to: to.id, ...meaning.fields };
    };
    return {
      ...(events && { on: this.#table(events, [...owner, 'on'], edgeOf) }),
      ...(watched && this.#table(watched, owner, edgeOf)),
    };
  }

  #table<Target>(
    byName: ReadonlyMap<string, Wire[]>,
    path: KeyPath,
    targetOf: (wire: Wire, path: KeyPath) => Target,
  ): Record<string, Target | Target[]> {
    const table: Record<string, Target | Target[]> = {};
    for (const [name, wires] of byName) {
      const [{ to, arrow, nameAt }] = wires;
      this.#spots.note([...path, name], to.at, arrow.label?.at(nameAt) ?? arrow.at);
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

  #read({ label }: Edge['arrow'], isOutcome: boolean): EdgeLabel | undefined {
    try {
      const meaning = (isOutcome ? readOutcome : readEdgeLabel)(label?.text ?? '', this.#nesting);
      for (const { name, at } of meaning.names)
        if (isForbiddenKey(name)) throw new TextFault(at, forbiddenKeyMessage(name));
      return meaning;
    } catch (error) {
      if (!(error instanceof TextFault) || label === undefined) throw error;
      this.#faults.add(label.at(error.at), `in the edge label ${quote(label.text)}, ${error.message}`, error.code);
      return undefined;
    }
  }
}
