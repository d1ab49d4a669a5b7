import type { CompiledNode, Program } from '../compiler/program.ts';
import { Activity } from './activity.ts';
import { Thread } from './thread.ts';

/** An activity that runs threads of its own. */
export abstract class Branches extends Activity {
  children: Thread[] = [];

  override get forks(): boolean {
    return true;
  }

  /** Returns the node's outcome if that was the end of it. `outcome` is undefined for a cancelled child. */
  protected abstract afterChild(parent: Thread, outcome: string | undefined): string | undefined;

  childEnded(parent: Thread, child: Thread, outcome: string | undefined): string | undefined {
    this.children.splice(this.children.indexOf(child), 1);
    return this.afterChild(parent, outcome);
  }

  cancel(): void {
    for (const child of this.children) child.cancel();
    this.children = [];
  }

  protected fork(parent: Thread, nodes: readonly CompiledNode[], program = parent.program, vars = parent.vars): void {
    const { runner } = parent.run;
    const { nesting } = runner.host.limits;
    let charts = vars === parent.vars ? 0 : 1;
    let branches = 1 - charts;
    for (let above = parent; above.parent !== null; above = above.parent) {
      if (above.parentInChart === null) charts += 1;
      else if (above.vars === vars) branches += 1;
    }
    if (charts > nesting) throw new RangeError(`sub-charts are nested more than ${nesting} deep (limits.nesting)`);
    if (branches > nesting) throw new RangeError(`branches are nested more than ${nesting} deep (limits.nesting)`);

    this.children = nodes.map((node) => new Thread(parent.run, parent, program, vars, node));
    // The agenda is a stack, so the first branch goes on last.
    for (let i = nodes.length - 1; i >= 0; i--) runner.ready(this.children[i]);
  }
}

/** `repeat` and `forEach`. */
export class Loop extends Branches {
  /** How many passes have started. */
  passes = 0;
  readonly times: number;
  readonly items: { readonly list: readonly unknown[]; readonly as: string } | null;

  constructor(times: number, items: Loop['items']) {
    super();
    this.times = times;
    this.items = items;
  }

  attach(thread: Thread): string | undefined {
    return this.afterChild(thread);
  }

  protected afterChild(parent: Thread): string | undefined {
    if (this.passes >= this.times || parent.node.each.length === 0) return 'done';
    if (this.items !== null) parent.vars[this.items.as] = this.items.list[this.passes];
    this.passes += 1;
    this.fork(parent, parent.node.each);
    return undefined;
  }
}

/** `all` and `race`. */
export class Parallel extends Branches {
  readonly firstWins: boolean;

  constructor(firstWins: boolean) {
    super();
    this.firstWins = firstWins;
  }

  attach(thread: Thread): string | undefined {
    if (thread.node.each.length === 0) return 'done';
    this.fork(thread, thread.node.each);
    return undefined;
  }

  protected afterChild(_parent: Thread, outcome: string | undefined): string | undefined {
    return this.children.length === 0 || (this.firstWins && outcome !== undefined) ? 'done' : undefined;
  }
}

/** `run`. */
export class SubChart extends Branches {
  readonly program: Program;
  readonly vars: Record<string, unknown>;

  constructor(program: Program, vars: Record<string, unknown>) {
    super();
    this.program = program;
    this.vars = vars;
  }

  attach(thread: Thread): undefined {
    this.fork(thread, [this.program.start], this.program, this.vars);
  }

  protected afterChild(_parent: Thread, outcome: string | undefined): string {
    return outcome ?? 'done';
  }
}

/** A thread and all below it, parents first, and then its side branches. */
export function threadsBelow(thread: Thread, found: Thread[] = []): Thread[] {
  found.push(thread);
  if (thread.activity instanceof Branches) {
    for (const child of thread.activity.children) threadsBelow(child, found);
  }
  if (thread.rare !== null) for (const side of thread.rare.sides) threadsBelow(side, found);
  return found;
}
