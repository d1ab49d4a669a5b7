import { type CompiledEdge, type CompiledGroup, type CompiledNode, isInGroup } from '../compiler/program.ts';
import { portableMessageOf } from '../error-text.ts';
import { didYouMean } from '../suggest.ts';
import type { Activity } from './activity.ts';
import { type Branches, threadsBelow } from './branches.ts';
import type { FlowRun } from './flow-run.ts';
import type { FlowHost } from './host.ts';
import { addBookmark } from './resume.ts';
import { collectMatches, type Match, matchOf, sideMatches } from './routing.ts';
import type { Thread } from './thread.ts';
import { pruneWatches, startWatches } from './watches.ts';

/** How many of the last nodes before the limit are noted, to name the loop. */
const LOOP_SAMPLE = 50;

/**
 * Moves threads from node to node, for all charts of one world.
 * Threads that can move wait on a stack, so no chart, however long its loops, deepens the call stack.
 */
export class FlowRunner {
  readonly host: FlowHost;
  readonly #agenda: Thread[] = [];
  readonly #lastNodes = new Set<string>();

  constructor(host: FlowHost) {
    this.host = host;
  }

  /** Enters the first node, and goes on until the chart comes to rest. */
  start(run: FlowRun): void {
    this.restart(run.root);
  }

  /** Enters the node at which a thread stands with nothing to do. One that is busy starts the watches that it lacks. */
  restart(thread: Thread): void {
    const base = this.#agenda.length;
    if (thread.activity === null) this.ready(thread);
    else this.watch(thread);
    this.#work(base);
  }

  /** Carries on from a node that took time. */
  resume(thread: Thread, outcome: string, detail: unknown): void {
    const base = this.#agenda.length;
    thread.release();
    if (outcome === 'error') this.#fail(thread, detail);
    else this.#leave(thread, outcome);
    this.#work(base);
  }

  /** Offers an event to a chart at rest. */
  receive(run: FlowRun, name: string, data: unknown): void {
    const { root } = run;
    // With no activity it has ended, or is still waiting for its turn to start.
    if (root.activity === null) return;
    const base = this.#agenda.length;
    if (root.activity.forks || run.mayHaveSides) this.#offerToAll(run, name, data);
    else {
      const match = matchOf(root, name, data);
      if (match !== null) this.#take(match, data);
    }
    this.#work(base);
  }

  /** All are matched before any moves, so that no node hears the event that led to it. */
  #offerToAll({ root, mayHaveSides }: FlowRun, name: string, data: unknown): void {
    const base = this.#agenda.length;
    let matches = collectMatches(root, name, data);
    if (mayHaveSides) matches = this.#startSides(sideMatches(root, name, data), matches, data);
    for (const match of matches) this.#take(match, data);
    for (const thread of this.#agenda.splice(base).reverse()) this.ready(thread);
  }

  /** Takes one edge of a chart at rest. `event` is what the next node reads as that. */
  take(match: Match, event: unknown): void {
    const base = this.#agenda.length;
    if (!match.edge?.also) this.#take(match, event);
    else if (match.thread.alive) this.#startSide(match.thread, match.edge, event);
    this.#work(base);
  }

  /** Starts the `when` and `after` edges of a thread whose node takes time. */
  watch(thread: Thread): void {
    if (!thread.program.watches || !thread.alive) return;
    try {
      startWatches(thread);
    } catch (error) {
      this.#fail(thread, error);
    }
  }

  /** Lets a thread enter its node, once the present node has returned. */
  ready(thread: Thread): void {
    this.#agenda.push(thread);
  }

  /** Ends the chart or sub-chart that a thread belongs to. */
  finish(thread: Thread, outcome: string): void {
    if (this.host.tracing) this.host.left(thread, outcome, undefined);
    const root = thread.chartRoot;
    root.event = thread.event;
    root.cancel();
    this.#afterThread(root, outcome);
  }

  #work(base: number): void {
    const agenda = this.#agenda;
    while (agenda.length > base) {
      const thread = agenda.pop() as Thread;
      if (thread.alive && this.#isWithinLimit(thread)) this.#enter(thread);
    }
  }

  #enter(thread: Thread): void {
    const { node } = thread;
    if (thread.rare !== null) pruneWatches(thread, true);
    if (this.host.tracing) this.host.entered(thread);
    let outcome: string | undefined;
    try {
      const result = node.run(thread);
      if (result === undefined) outcome = 'done';
      else if (typeof result === 'string') outcome = node.isBuiltIn ? result : checkedOutcome(node, result);
      else {
        const activity = node.isBuiltIn ? (result as Activity) : this.host.adopt(result, thread);
        // The node's own code may have removed the object, or replaced its chart.
        if (!thread.alive) return;
        thread.activity = activity;
        outcome = activity.attach(thread);
        if (outcome !== undefined) thread.activity = null;
        else if (thread.program.watches && thread.activity === activity) startWatches(thread);
      }
    } catch (error) {
      this.#fail(thread, error);
      return;
    }
    if (outcome !== undefined && thread.alive) this.#leave(thread, outcome);
  }

  #leave(thread: Thread, outcome: string): void {
    const { node } = thread;
    const next = outcome === 'done' ? node.done : (node.next.get(outcome) ?? null);
    if (this.host.tracing) this.host.left(thread, outcome, next?.id);
    this.#goTo(thread, next);
  }

  #goTo(thread: Thread, next: CompiledNode | null): void {
    if (next !== null && !(next.each.length > 0 && closesLoop(thread, next))) {
      thread.node = next;
      this.#agenda.push(thread);
    } else if (thread.alive) {
      thread.alive = false;
      thread.dropExtras();
      this.#afterThread(thread, 'done');
    }
  }

  /** `outcome` is undefined for a thread that was cancelled. */
  #afterThread(thread: Thread, outcome: string | undefined): void {
    const { parent, run } = thread;
    const sides = thread.rare?.home?.extras.sides;
    if (sides !== undefined) {
      sides.splice(sides.indexOf(thread), 1);
      return;
    }
    if (parent === null) {
      run.outcome = outcome;
      this.host.ended(run);
      return;
    }
    if (outcome !== undefined && thread.event !== undefined) parent.event = thread.event;
    const parentOutcome = (parent.activity as Branches).childEnded(parent, thread, outcome);
    if (parentOutcome === undefined) return;
    parent.release();
    if (parentOutcome === 'error') this.#fail(parent, new Error(`"${thread.program.name}" finished with "error"`));
    else this.#leave(parent, parentOutcome);
  }

  #take({ thread, edge, group, failure }: Match, data: unknown): void {
    if (!thread.alive) return;
    if (failure !== null) this.#fail(thread, failure.error);
    else {
      if (edge !== null && thread.program.resumes) addBookmark(thread);
      thread.release();
      thread.event = data;
      if (edge === null) {
        this.#leave(thread, 'done');
        return;
      }
      if (this.host.tracing) this.host.left(thread, edge.name, edge.to.id);
      if (group !== null && thread.parentInChart !== null) this.#cancelOthersIn(group, thread);
      this.#goTo(thread, edge.to);
    }
  }

  /** Side branches go first, since another edge may end the chart. Returns the other matches whose threads still wait. */
  #startSides(sides: readonly Match[], others: Match[], data: unknown): Match[] {
    const waits = others.map(({ thread }) => thread.activity);
    for (const match of sides) this.take(match, data);
    return others.filter(({ thread }, index) => thread.activity === waits[index]);
  }

  #startSide(thread: Thread, { to, name }: CompiledEdge, data: unknown): void {
    const most = this.host.limits.sideBranches;
    if (thread.chartRoot.extras.sides.length >= most) {
      this.host.failed(thread, new RangeError(`${name}: ${most} side branches are running (limits.sideBranches)`));
      return;
    }
    if (this.host.tracing) this.host.branched(thread, name, to.id);
    const side = thread.addSide(to);
    side.event = data;
    this.ready(side);
  }

  /** A group may hold nodes of several parallel branches; one thread takes its edge, and the rest end. */
  #cancelOthersIn(group: CompiledGroup, survivor: Thread): void {
    for (const other of threadsBelow(survivor.branchRoot)) {
      if (other === survivor || !other.alive || other.branchRoot !== survivor.branchRoot) continue;
      if (!isInGroup(other.node, group)) continue;
      other.cancel();
      this.#afterThread(other, undefined);
    }
  }

  /** The nearest `error` edge takes the error: the node's own, or that of a loop, `all`, `race` or `run` around it. */
  #fail(thread: Thread, error: unknown): void {
    for (let at: Thread | null = thread; at?.alive; at = at.parent) {
      if (!at.node.next.has('error')) continue;
      const event = { message: portableMessageOf(error), node: thread.node.id };
      at.release();
      at.event = event;
      this.#leave(at, 'error');
      return;
    }
    this.#abort(thread, error);
  }

  #abort(thread: Thread, error: unknown): void {
    const { run } = thread;
    const wasRunning = run.running && thread.alive;
    if (wasRunning) {
      thread.release();
      if (this.host.tracing) this.host.left(thread, 'error', undefined);
      run.root.cancel();
    }
    this.host.failed(thread, error);
    if (wasRunning) this.#afterThread(run.root, 'error');
  }

  #isWithinLimit(thread: Thread): boolean {
    const { run } = thread;
    const { turn, limits } = this.host;
    if (run.turn !== turn) {
      run.turn = turn;
      run.entered = 0;
    }
    run.entered += 1;
    const left = limits.nodesPerStep - run.entered;
    if (left >= LOOP_SAMPLE) return true;
    if (left === LOOP_SAMPLE - 1 || run.entered === 1) this.#lastNodes.clear();
    this.#lastNodes.add(thread.node.id);
    if (left >= 0) return true;
    const loop = [...this.#lastNodes].join(', ');
    const message = `entered more than ${limits.nodesPerStep} nodes in one step (limits.nodesPerStep), last ${loop}`;
    this.#abort(thread, new RangeError(`${message}; put a wait in the loop`));
    return false;
  }
}

/** People draw an edge from the end of a loop's body back to the loop. It ends the pass. */
function closesLoop(thread: Thread, next: CompiledNode): boolean {
  return thread.isBelow((node) => node === next);
}

/** Throws unless the node's kind declares the outcome. */
export function checkedOutcome({ kind }: CompiledNode, outcome: string): string {
  const { outcomes = [] } = kind;
  if (outcomes === 'any' || outcomes.includes(outcome) || outcome === 'done' || outcome === 'interrupted') {
    return outcome;
  }
  throw new TypeError(
    `${kind.name} gave the outcome "${outcome}", which it does not declare${didYouMean(outcome, outcomes)}`,
  );
}
