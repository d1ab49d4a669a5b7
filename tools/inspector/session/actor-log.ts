import type { ChartActivity, LastSeen, TakenEdge, TimelineEntry } from './session.ts';

const MOST_EDGES_A_STEP = 32;
const NO_ERRORS: ReadonlyMap<string, string> = new Map();
/** The slots of one entry in a timeline: its id, step, subject and detail. */
const ENTRY = 4;
/** The slots of one edge: the node left, the outcome, and the node entered. */
const EDGE = 3;

/** What an entry is about. A string is the name of an event. */
export type Subject = string | Pick<TimelineEntry, 'kind' | 'label' | 'chart' | 'node'>;

/** What one actor has done in one chart. */
export class ChartLog {
  readonly name: string;
  /** The same actor's log of another chart. */
  readonly next: ChartLog | undefined;
  /** By the index that the whole log gives each node. */
  visits: number[] = [];
  /** Replaced, never changed, since errors are rare. */
  errors = NO_ERRORS;
  #edges: string[] = [];
  #edgeSlots = 0;
  #edgeStep = -1;

  constructor(name: string, next: ChartLog | undefined) {
    this.name = name;
    this.next = next;
  }

  copy(): ChartLog {
    const copy = new ChartLog(this.name, this.next?.copy());
    copy.visits = this.visits.slice();
    copy.errors = this.errors;
    copy.#edges = this.#edges.slice();
    copy.#edgeSlots = this.#edgeSlots;
    copy.#edgeStep = this.#edgeStep;
    return copy;
  }

  addEdge(step: number, from: string, outcome: string, to: string): void {
    const edges = this.#edges;
    if (step !== this.#edgeStep) this.#edgeSlots = 0;
    if (this.#edgeSlots === MOST_EDGES_A_STEP * EDGE) {
      edges.copyWithin(0, EDGE);
      this.#edgeSlots -= EDGE;
    }
    this.#edgeStep = step;
    edges[this.#edgeSlots++] = from;
    edges[this.#edgeSlots++] = outcome;
    edges[this.#edgeSlots++] = to;
  }

  /** `nodes` are the chart's ids, by index. */
  activity(nodes: readonly string[]): ChartActivity {
    const [edges, step]: [TakenEdge[], number] = [[], this.#edgeStep];
    for (let at = 0; at < this.#edgeSlots; at += EDGE) {
      const [from, outcome, to] = this.#edges.slice(at, at + EDGE);
      edges.push(outcome.startsWith('on ') ? { from, to, event: outcome.slice(3), step } : { from, to, outcome, step });
    }
    const visits = new Map(this.visits.flatMap((count, index) => (count > 0 ? [[nodes[index], count] as const] : [])));
    return { visits, errors: this.errors, edges };
  }
}

/**
 * What one actor has done. It is all in flat lists that are written over: an object for each entry would outlive the
 * young heap, and collecting those stalls a large game.
 */
export class ActorLog {
  /** Whoever holds this token may change the log. Others copy it first, since a keyframe shares it. */
  readonly writer: object;
  seen: LastSeen | undefined;
  #charts: ChartLog | undefined;
  /** A ring, whose oldest entry is at `#oldest`. */
  #timeline: (number | Subject | undefined)[];
  #oldest: number;

  constructor(writer: object, original?: ActorLog) {
    this.writer = writer;
    this.seen = original?.seen;
    this.#charts = original ? original.#charts?.copy() : undefined;
    this.#timeline = original ? original.#timeline.slice() : [];
    this.#oldest = original ? original.#oldest : 0;
  }

  /** Roughly. */
  get bytes(): number {
    return 400 + this.#timeline.length * 8;
  }

  findChart(name: string): ChartLog | undefined {
    let log = this.#charts;
    while (log !== undefined && log.name !== name) log = log.next;
    return log;
  }

  chart(name: string): ChartLog {
    const known = this.findChart(name);
    if (known) return known;
    this.#charts = new ChartLog(name, this.#charts);
    return this.#charts;
  }

  /** Keeps the latest `room` entries, or up to half as many again if there was once room for them. */
  add(room: number, id: number, step: number, subject: Subject, detail?: string): void {
    const { length } = this.#timeline;
    if (length > room * ENTRY * 1.5 || (length < room * ENTRY && this.#oldest > 0)) {
      this.#timeline = this.#inOrder().slice(-room * ENTRY);
      this.#oldest = 0;
    }
    const timeline = this.#timeline;
    let at = timeline.length;
    if (at >= room * ENTRY) {
      at = this.#oldest;
      this.#oldest = (at + ENTRY) % timeline.length;
    }
    timeline[at] = id;
    timeline[at + 1] = step;
    timeline[at + 2] = subject;
    timeline[at + 3] = detail;
  }

  /** Oldest first. */
  entries(): TimelineEntry[] {
    const slots = this.#inOrder();
    return Array.from({ length: slots.length / ENTRY }, (_, index) => {
      const [id, step, subject, detail] = slots.slice(index * ENTRY, (index + 1) * ENTRY);
      const about = typeof subject === 'string' ? { kind: 'event', label: subject, detail } : subject;
      return { id, step, ...(about as object) } as TimelineEntry;
    });
  }

  #inOrder() {
    return [...this.#timeline.slice(this.#oldest), ...this.#timeline.slice(0, this.#oldest)];
  }
}
