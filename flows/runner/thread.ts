import type { CompiledNode, Program } from '../compiler/program.ts';
import type { Scope, WorldView } from '../expressions/scope.ts';
import type { Activity, Waiter } from './activity.ts';
import type { FlowRun } from './flow-run.ts';
import type { Actor } from './host.ts';
import type { Bookmark } from './resume.ts';
import type { Watch } from './watches.ts';

/** What a thread has only in a chart with `when`, `after` or `also` edges, or `resume`. */
export interface ThreadExtras {
  /** For the first thread of a side branch: the first thread of its chart. */
  home: Thread | null;
  /** For the first thread of a chart: its side branches, oldest first. */
  sides: Thread[];
  /** Innermost first. */
  watches: Watch[];
  /** What its edges have cancelled, latest last. It is replaced, never edited. */
  bookmarks: readonly Bookmark[];
}

/** One position in a running chart. It is also the scope of expressions, and the context that nodes receive. */
export class Thread implements Scope, Waiter {
  static readonly rewinds = true;
  readonly run: FlowRun;
  /** The thread whose node (a loop, `all`, `race` or `run`) started this one. */
  readonly parent: Thread | null;
  /** Shared by all threads of one chart. A sub-chart has its own. */
  readonly vars: Record<string, unknown>;
  program: Program;
  node: CompiledNode;
  event: unknown;
  /** What the node is doing, while it takes time. */
  activity: Activity | null = null;
  alive = true;
  rare: ThreadExtras | null = null;

  constructor(run: FlowRun, parent: Thread | null, program: Program, vars: Thread['vars'], node: CompiledNode) {
    this.run = run;
    this.parent = parent;
    this.vars = vars;
    this.program = program;
    this.node = node;
    this.event = parent?.event;
    if (program.sideEvents !== null) run.mayHaveSides = true;
  }

  get extras(): ThreadExtras {
    this.rare ??= { home: null, sides: [], watches: [], bookmarks: [] };
    return this.rare;
  }

  get selfView(): Actor {
    return this.run.actor;
  }

  get worldView(): WorldView {
    return this.run.runner.host.view;
  }

  get limitsItself(): boolean {
    return true;
  }

  get forgets(): boolean {
    return true;
  }

  get owner(): unknown {
    return this.run.actor.object;
  }

  get world(): unknown {
    return this.run.runner.host.world;
  }

  get deltaMs(): number {
    return this.run.runner.host.deltaMs(this.run.actor);
  }

  /** The parent, unless this is the first thread of a chart, a sub-chart or a side branch. */
  get parentInChart(): Thread | null {
    return this.parent !== null && this.parent.vars === this.vars ? this.parent : null;
  }

  /** The first thread of this chart, sub-chart or side branch. */
  get branchRoot(): Thread {
    return this.parentInChart?.branchRoot ?? this;
  }

  /** The first thread of this chart or sub-chart. */
  get chartRoot(): Thread {
    const root = this.branchRoot;
    return root.rare?.home ?? root;
  }

  get isChartRoot(): boolean {
    return this.parentInChart === null && !this.rare?.home;
  }

  /** Makes a side branch of this thread's chart, which has yet to enter its node. */
  addSide(node: CompiledNode): Thread {
    const home = this.chartRoot;
    const side = new Thread(this.run, home.parent, this.program, this.vars, node);
    side.extras.home = home;
    this.run.mayHaveSides = true;
    home.extras.sides.push(side);
    return side;
  }

  /** Ends what outlasts a node: its watches, side branches and bookmarks. */
  dropExtras(): void {
    const { rare } = this;
    if (rare === null) return;
    for (const watch of rare.watches.splice(0)) watch.cancel();
    for (const side of rare.sides.splice(0)) side.cancel();
    rare.bookmarks = [];
  }

  /** The ids of the `run` nodes that lead to this sub-chart, outermost first. */
  via(): string[] {
    const caller = this.chartRoot.parent;
    return caller === null ? [] : [...caller.via(), caller.node.id];
  }

  /** Whether a thread above this one, in the same chart, stands at a node that passes the test. */
  isBelow(test: (node: CompiledNode) => boolean): boolean {
    for (let above = this.parentInChart; above !== null; above = above.parentInChart) {
      if (test(above.node)) return true;
    }
    return false;
  }

  settle(activity: Activity, outcome: string, detail: unknown): void {
    if (this.activity === activity) this.run.runner.resume(this, outcome, detail);
  }

  /** Cancels what the node is doing, and all threads below it. */
  release(): void {
    const { activity } = this;
    this.activity = null;
    activity?.cancel();
  }

  cancel(): void {
    if (!this.alive) return;
    this.alive = false;
    const wasActive = this.activity !== null;
    this.release();
    this.dropExtras();
    const { host } = this.run.runner;
    if (wasActive && host.tracing) host.left(this, 'cancelled', undefined);
  }
}
