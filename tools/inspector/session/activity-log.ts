import { shorten } from '../../../flows/plain-data.ts';
import type { ActorReport, TraceEntry, WorldReport } from '../../../runtime/index.ts';
import { nameOf } from '../panels/actors.ts';
import { preview } from '../widgets/preview.ts';
import type { ChartActivity, LastSeen, TakenEdge, TimelineEntry } from './session.ts';

const LONGEST_TIMELINE = 500;
const SHORTEST_TIMELINE = 8;
/** Shared among all actors. */
const TIMELINE_ENTRIES = 80_000;
const MOST_EDGES_A_STEP = 32;
const MOST_DEPARTED = 200;
const LONGEST_TEXT = 500;

interface ChartLog {
  visits: Map<string, number>;
  /** Replaced, never changed, since errors are rare. */
  errors: ReadonlyMap<string, string>;
  edges: TakenEdge[];
}

interface ActorLog {
  /** Whoever holds this token may change the log. Others copy it first, since a keyframe shares it. */
  readonly writer: object;
  readonly charts: Map<string, ChartLog>;
  readonly timeline: TimelineEntry[];
  seen: LastSeen | undefined;
}

/** The log as it stood at one step. */
export interface LogMark {
  readonly actors: ReadonlyMap<number, ActorLog>;
  readonly departed: readonly number[];
  readonly entryCount: number;
  /** Roughly how much memory it can hold on to. */
  readonly bytes: number;
}

/** Visit counts, edges, errors and timelines of one world's actors. */
export class ActivityLog {
  /** Its timeline stays long however large the scene is. */
  favouredId: number | undefined;
  #actors = new Map<number, ActorLog>();
  #departed: number[] = [];
  #entryCount = 0;
  #writer = {};
  readonly #noErrors: ReadonlyMap<string, string> = new Map();

  /** Forgets everything. The nodes that are active count as entered, since no trace of that will come. */
  begin(report: WorldReport, step: number): void {
    this.returnTo({ actors: new Map(), departed: [], entryCount: 0, bytes: 0 });
    for (const actor of report.actors()) {
      for (const { chart, node } of actor.branches()) this.#enter(actor.id, step, chart.name ?? '', node);
      if (this.#actors.has(actor.id)) this.#see(actor);
    }
  }

  mark(): LogMark {
    this.#writer = {};
    let bytes = 0;
    for (const { timeline } of this.#actors.values()) bytes += 500 + timeline.length * 80;
    return { actors: new Map(this.#actors), departed: [...this.#departed], entryCount: this.#entryCount, bytes };
  }

  returnTo(mark: LogMark): void {
    this.#writer = {};
    this.#actors = new Map(mark.actors);
    this.#departed = [...mark.departed];
    this.#entryCount = mark.entryCount;
  }

  activity(actorId: number, chart: string): ChartActivity {
    const log = this.#actors.get(actorId)?.charts.get(chart);
    return { visits: new Map(log?.visits), errors: log?.errors ?? this.#noErrors, edges: [...(log?.edges ?? [])] };
  }

  timeline(actorId: number): readonly TimelineEntry[] {
    return this.#actors.get(actorId)?.timeline.slice(-LONGEST_TIMELINE) ?? [];
  }

  /** Its name and chart, for when it has left. */
  lastSeen(actorId: number): LastSeen | undefined {
    return this.#actors.get(actorId)?.seen;
  }

  hear(actorIds: readonly number[], step: number, label: string, data: unknown): void {
    // As text, so that the timeline holds on to nothing of the game's.
    const detail = data === undefined ? undefined : shorten(preview(data), LONGEST_TEXT);
    for (const actorId of actorIds) this.#add(actorId, { id: ++this.#entryCount, step, kind: 'event', label, detail });
  }

  take(entry: TraceEntry, report: WorldReport): void {
    const { objectId: actorId, step } = entry;
    if (actorId === undefined) return;
    if (entry.type === 'enter') {
      this.#enter(actorId, step, entry.chart, entry.node);
      const chart = this.lastSeen(actorId)?.chart;
      if (!chart || (entry.via.length === 0 && (chart.name ?? '') !== entry.chart)) this.#see(report.actor(actorId));
    } else if (entry.type === 'event') this.hear([actorId], step, entry.name, entry.data);
    else if (entry.type === 'remove') this.#depart(actorId);
    else if (entry.type === 'exit' && entry.to !== undefined) {
      const { node: from, to, outcome } = entry;
      const log = this.#chartLog(actorId, entry.chart);
      if (log.edges[0]?.step !== step) log.edges = [];
      if (log.edges.length === MOST_EDGES_A_STEP) log.edges.shift();
      log.edges.push(
        outcome.startsWith('on ') ? { from, to, event: outcome.slice(3), step } : { from, to, outcome, step },
      );
    } else if (entry.type === 'log') {
      this.#add(actorId, { id: ++this.#entryCount, step, kind: 'log', label: shorten(entry.text, LONGEST_TEXT) });
    } else if (entry.type === 'error') {
      const { chart = '', node, cause, message } = entry.error;
      const label = shorten(cause instanceof Error ? cause.message : message, LONGEST_TEXT);
      this.#add(actorId, { id: ++this.#entryCount, step, kind: 'error', label, chart, node });
      if (node === undefined) return;
      const log = this.#chartLog(actorId, chart);
      log.errors = new Map(log.errors).set(node, label);
    }
  }

  /** An edit may have fixed them. */
  clearErrors(chart: string): void {
    for (const [actorId, { charts }] of this.#actors) {
      if (charts.get(chart)?.errors.size) this.#chartLog(actorId, chart).errors = this.#noErrors;
    }
  }

  /** Bounds the log in a game that makes charts of the scene for ever: no trace says that those have left. */
  sweep(report: WorldReport): void {
    if (this.#actors.size <= report.actorCount() + 2 * MOST_DEPARTED) return;
    const kept = new Set([...this.#departed, this.favouredId]);
    for (const id of this.#actors.keys()) if (!kept.has(id) && !report.actor(id)) this.#actors.delete(id);
  }

  #enter(actorId: number, step: number, chart: string, node: string): void {
    const { visits } = this.#chartLog(actorId, chart);
    visits.set(node, (visits.get(node) ?? 0) + 1);
    this.#add(actorId, { id: ++this.#entryCount, step, kind: 'node', label: node, chart, node });
  }

  #see(actor: ActorReport | undefined): void {
    if (actor) this.#actorLog(actor.id).seen = { name: nameOf(actor), chart: actor.chart };
  }

  #depart(actorId: number): void {
    this.#departed.push(actorId);
    if (this.#departed.length <= MOST_DEPARTED) return;
    const oldest = this.#departed.shift() as number;
    if (oldest !== this.favouredId) this.#actors.delete(oldest);
  }

  #add(actorId: number, entry: TimelineEntry): void {
    const { timeline } = this.#actorLog(actorId);
    const share = actorId === this.favouredId ? LONGEST_TIMELINE : Math.floor(TIMELINE_ENTRIES / this.#actors.size);
    const room = Math.min(LONGEST_TIMELINE, Math.max(SHORTEST_TIMELINE, share));
    // Cut in batches, so that most entries move nothing.
    if (timeline.push(entry) > room * 1.5) timeline.splice(0, timeline.length - room);
  }

  #actorLog(actorId: number): ActorLog {
    const known = this.#actors.get(actorId);
    if (known?.writer === this.#writer) return known;
    const log: ActorLog = {
      writer: this.#writer,
      charts: new Map(),
      timeline: [...(known?.timeline ?? [])],
      seen: known?.seen,
    };
    for (const [name, { visits, errors, edges }] of known?.charts ?? []) {
      log.charts.set(name, { visits: new Map(visits), errors, edges: [...edges] });
    }
    this.#actors.set(actorId, log);
    return log;
  }

  #chartLog(actorId: number, chart: string): ChartLog {
    const { charts } = this.#actorLog(actorId);
    if (!charts.has(chart)) charts.set(chart, { visits: new Map(), errors: this.#noErrors, edges: [] });
    return charts.get(chart) as ChartLog;
  }
}
