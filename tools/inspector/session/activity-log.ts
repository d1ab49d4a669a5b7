import { shorten } from '../../../flows/plain-data.ts';
import type { ActorReport, TraceEntry, WorldReport } from '../../../runtime/index.ts';
import { nameOf } from '../panels/actors.ts';
import { preview } from '../widgets/preview.ts';
import { ActorLog, ChartLog, type Subject } from './actor-log.ts';
import type { ChartActivity, LastSeen, TimelineEntry } from './session.ts';

const LONGEST_TIMELINE = 500;
const SHORTEST_TIMELINE = 8;
/** Shared among all actors. */
const TIMELINE_ENTRIES = 80_000;
const MOST_DEPARTED = 200;
const LONGEST_TEXT = 500;

/** A node that has been entered. All actors share it. */
interface KnownNode {
  /** Its place in each actor's counts of visits. */
  readonly index: number;
  readonly subject: Subject;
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
  /** By chart, and then by id. */
  readonly #nodes = new Map<string, Map<string, KnownNode>>();
  /** The log that was last written. One actor's entries mostly come together. */
  #recentId = 0;
  #recent: ActorLog | undefined;
  #lastDetail: string | undefined;

  /** Forgets everything. The nodes that are active count as entered, since no trace of that will come. */
  begin(report: WorldReport, step: number): void {
    this.returnTo({ actors: new Map(), departed: [], entryCount: 0, bytes: 0 });
    for (const actor of report.actors()) {
      for (const { chart, node } of actor.branches()) this.#enter(actor.id, step, chart.name ?? '', node);
      if (this.#actors.has(actor.id)) this.#see(actor);
    }
  }

  mark(): LogMark {
    this.#share();
    let bytes = 0;
    for (const log of this.#actors.values()) bytes += log.bytes;
    return { actors: new Map(this.#actors), departed: [...this.#departed], entryCount: this.#entryCount, bytes };
  }

  returnTo(mark: LogMark): void {
    this.#share();
    this.#actors = new Map(mark.actors);
    this.#departed = [...mark.departed];
    this.#entryCount = mark.entryCount;
  }

  activity(actorId: number, chart: string): ChartActivity {
    const log = this.#actors.get(actorId)?.findChart(chart) ?? new ChartLog(chart, undefined);
    return log.activity([...(this.#nodes.get(chart)?.keys() ?? [])]);
  }

  timeline(actorId: number): readonly TimelineEntry[] {
    return this.#actors.get(actorId)?.entries() ?? [];
  }

  /** Its name and chart, for when it has left. */
  lastSeen(actorId: number): LastSeen | undefined {
    return this.#actors.get(actorId)?.seen;
  }

  hear(actorIds: readonly number[], step: number, label: string, data: unknown): void {
    // As text, so that the timeline holds on to nothing of the game's.
    const detail = data === undefined ? undefined : shorten(preview(data), LONGEST_TEXT);
    // Many are alike, and can share one string.
    if (detail !== this.#lastDetail) this.#lastDetail = detail;
    for (const actorId of actorIds) this.#add(actorId, step, label, this.#lastDetail);
  }

  take(entry: TraceEntry, report: WorldReport): void {
    // Entries come in many shapes, so each read of a field is slow.
    const { type } = entry;
    if (type === 'action' || type === 'state') return;
    const { objectId: actorId, step } = entry;
    if (actorId === undefined) return;
    if (type === 'enter') {
      const { chart } = entry;
      const shown = this.#enter(actorId, step, chart, entry.node).seen?.chart;
      if (!shown || ((shown.name ?? '') !== chart && entry.via.length === 0)) this.#see(report.actor(actorId));
    } else if (type === 'exit' || type === 'branch') {
      const { to } = entry;
      if (to !== undefined) this.#actorLog(actorId).chart(entry.chart).addEdge(step, entry.node, entry.outcome, to);
    } else if (type === 'event') this.hear([actorId], step, entry.name, entry.data);
    else if (type === 'remove') this.#depart(actorId);
    else if (type === 'log') this.#add(actorId, step, { kind: 'log', label: shorten(entry.text, LONGEST_TEXT) });
    else if (type === 'error') {
      const { chart = '', node, cause, message } = entry.error;
      const label = shorten(cause instanceof Error ? cause.message : message, LONGEST_TEXT);
      this.#add(actorId, step, { kind: 'error', label, chart, node });
      if (node === undefined) return;
      const log = this.#actorLog(actorId).chart(chart);
      log.errors = new Map(log.errors).set(node, label);
    }
  }

  /** An edit may have fixed them. */
  clearErrors(chart: string): void {
    for (const [actorId, log] of this.#actors) {
      if (log.findChart(chart)?.errors.size) this.#actorLog(actorId).chart(chart).errors = new Map();
    }
  }

  /** Bounds the log in a game that makes charts of the scene for ever: no trace says that those have left. */
  sweep(report: WorldReport): void {
    if (this.#actors.size <= report.actorCount() + 2 * MOST_DEPARTED) return;
    const kept = new Set([...this.#departed, this.favouredId]);
    for (const id of this.#actors.keys()) if (!kept.has(id) && !report.actor(id)) this.#forget(id);
  }

  #enter(actorId: number, step: number, chart: string, node: string): ActorLog {
    if (!this.#nodes.has(chart)) this.#nodes.set(chart, new Map());
    const nodes = this.#nodes.get(chart) as Map<string, KnownNode>;
    if (!nodes.has(node)) nodes.set(node, { index: nodes.size, subject: { kind: 'node', label: node, chart, node } });
    const { index, subject } = nodes.get(node) as KnownNode;
    const log = this.#actorLog(actorId);
    const { visits } = log.chart(chart);
    visits[index] = (visits[index] ?? 0) + 1;
    this.#add(actorId, step, subject);
    return log;
  }

  #see(actor: ActorReport | undefined): void {
    if (actor) this.#actorLog(actor.id).seen = { name: nameOf(actor), chart: actor.chart };
  }

  #depart(actorId: number): void {
    this.#departed.push(actorId);
    if (this.#departed.length <= MOST_DEPARTED) return;
    const oldest = this.#departed.shift() as number;
    if (oldest !== this.favouredId) this.#forget(oldest);
  }

  #forget(actorId: number): void {
    this.#actors.delete(actorId);
    this.#recent = undefined;
  }

  /** From now on, each actor's log is copied before it is written. */
  #share(): void {
    this.#writer = {};
    this.#recent = undefined;
  }

  #add(actorId: number, step: number, subject: Subject, detail?: string): void {
    const log = this.#actorLog(actorId);
    const share = actorId === this.favouredId ? LONGEST_TIMELINE : Math.floor(TIMELINE_ENTRIES / this.#actors.size);
    log.add(Math.min(LONGEST_TIMELINE, Math.max(SHORTEST_TIMELINE, share)), ++this.#entryCount, step, subject, detail);
  }

  #actorLog(actorId: number): ActorLog {
    if (this.#recent !== undefined && actorId === this.#recentId) return this.#recent;
    let log = this.#actors.get(actorId);
    if (log?.writer !== this.#writer) {
      log = new ActorLog(this.#writer, log);
      this.#actors.set(actorId, log);
    }
    this.#recentId = actorId;
    this.#recent = log;
    return log;
  }
}
