import type { CompiledGroup, WatchedEdge } from '../compiler/program.ts';
import { argumentFault } from '../nodes/argument-rules.ts';
import { controlSignatures } from '../nodes/control-signatures.ts';
import type { Activity, Waiter } from './activity.ts';
import { Branches } from './branches.ts';
import { failed, scopesOf } from './routing.ts';
import type { Thread } from './thread.ts';

/** One `when` or `after` edge, for as long as a thread stays in the node, group or chart that has it. */
export class Watch implements Waiter {
  static readonly rewinds = true;
  readonly thread: Thread;
  edge: WatchedEdge;
  group: CompiledGroup | null;
  /** For `when`, a timer of no length. `null` once an `after` is over. */
  timer: Activity | null = null;
  /** A `when` that has been taken waits for its condition to be false, or it would hold the chart at its target. */
  spent = false;
  /** The game time at which it began or was last tested, so that it is tested once a step. */
  testedAt = -1;

  constructor(thread: Thread, edge: WatchedEdge, group: CompiledGroup | null) {
    this.thread = thread;
    this.edge = edge;
    this.group = group;
  }

  get limitsItself(): boolean {
    return true;
  }

  start(): void {
    const { thread, edge } = this;
    const ms = edge.ms === null ? 0 : edge.ms(thread);
    const fault = argumentFault(controlSignatures.wait.args.ms, ms);
    if (fault !== undefined) throw new TypeError(`${edge.name}: the time ${fault}`);
    this.testedAt = thread.worldView.time;
    this.timer = thread.run.runner.host.createTimer(thread.selfView, ms as number);
    this.timer.attach(this);
  }

  cancel(): void {
    this.timer?.cancel();
    this.timer = null;
  }

  settle(timer: Activity): void {
    if (timer !== this.timer) return;
    if (this.edge.ms === null) timer.attach(this);
    else this.timer = null;
    this.#test();
  }

  /** Returns whether anything moved. */
  #test(): boolean {
    const { thread } = this;
    const { runner } = thread.run;
    const now = thread.worldView.time;
    if (this.testedAt === now && this.edge.ms === null) return false;
    this.testedAt = now;
    try {
      if (!this.#holds()) return false;
      // Timers come oldest first, but the innermost edge goes first, and a condition before a time.
      const inner = watchesBelow(thread);
      const moved = inner.slice(0, inner.indexOf(this)).filter((each) => each.#isPolling() && each.#test());
      if (moved.length > 0 && !(thread.extras.watches.includes(this) && this.#holds())) return true;
    } catch (error) {
      runner.take(failed(thread, error), undefined);
      return true;
    }
    this.spent = true;
    runner.take({ thread, edge: this.edge, group: this.group, failure: null }, thread.event);
    return true;
  }

  #isPolling(): boolean {
    return this.timer !== null && this.edge.ms === null;
  }

  #holds(): boolean {
    if (this.edge.condition === null) return true;
    const holds = this.edge.condition(this.thread);
    if (!holds) this.spent = false;
    return holds && !this.spent;
  }
}

/** Innermost first. */
function watchesBelow({ activity, rare }: Thread): Watch[] {
  return [...(activity instanceof Branches ? activity.children.flatMap(watchesBelow) : []), ...(rare?.watches ?? [])];
}

/** The `when` and `after` edges that a thread can take where it stands, each with its group. */
export function watchedEdges(thread: Thread): [WatchedEdge, CompiledGroup | null][] {
  return scopesOf(thread).flatMap(([{ watched }, group]) =>
    (watched ?? []).map((edge): [WatchedEdge, CompiledGroup | null] => [edge, group]),
  );
}

/** Ends the watches of what a thread has left, and points the rest at the present version of its chart. */
export function pruneWatches(thread: Thread, isEntering: boolean): void {
  const { rare, node } = thread;
  if (rare === null || rare.watches.length === 0) return;
  const edges = watchedEdges(thread);
  rare.watches = rare.watches.filter((watch) => {
    const found = edges.find(([{ key }]) => key === watch.edge.key);
    if (found === undefined || (isEntering && node.watched?.includes(found[0]))) {
      watch.cancel();
      return false;
    }
    [watch.edge, watch.group] = found;
    return true;
  });
}

/** Starts the watches that a thread lacks, once its node takes time. Throws if the time of an `after` is no time. */
export function startWatches(thread: Thread): void {
  const edges = watchedEdges(thread);
  if (edges.length === 0) return;
  const { watches } = thread.extras;
  for (const [index, [edge, group]] of edges.entries()) {
    if (watches.some((watch) => watch.edge === edge)) continue;
    const watch = new Watch(thread, edge, group);
    // Listed first, so that an `error` edge inside the group does not meet the same error again.
    watches.splice(index, 0, watch);
    watch.start();
  }
}
