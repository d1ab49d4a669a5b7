import type { Program } from '../compiler/program.ts';
import { threadsBelow } from './branches.ts';
import type { Actor } from './host.ts';
import type { FlowRunner } from './runner.ts';
import { Thread } from './thread.ts';

/** Where a chart stands. */
export interface FlowStatus {
  /** False once it has ended or been cancelled. */
  running: boolean;
  /** The ids of the nodes that are taking time. A sub-chart shows as its `run` node. */
  active: string[];
  /** A copy of the variables. */
  vars: Record<string, unknown>;
  /** `done`, `error`, or what `finish` gave. Undefined while it runs, and if it was cancelled. */
  outcome: string | undefined;
}

/** One chart running on one object. */
export class FlowRun {
  static readonly rewinds = true;
  readonly runner: FlowRunner;
  readonly actor: Actor;
  root: Thread;
  outcome: string | undefined = undefined;
  /** How many nodes it has entered during the host's turn `turn`. */
  entered = 0;
  turn = -1;
  /** Set once it has met an `also` edge, so that other runs never look for side branches. */
  mayHaveSides = false;

  constructor(runner: FlowRunner, actor: Actor, program: Program) {
    this.runner = runner;
    this.actor = actor;
    this.root = new Thread(this, null, program, { ...program.chart.vars }, program.start);
  }

  get running(): boolean {
    return this.root.alive;
  }

  /** Every living thread, parents first. */
  threads(): Thread[] {
    return this.running ? threadsBelow(this.root) : [];
  }

  status(): FlowStatus {
    const own = this.threads().filter((thread) => thread.vars === this.root.vars);
    const parents = new Set(own.map((thread) => thread.parent));
    return {
      running: this.running,
      active: own.filter((thread) => !parents.has(thread)).map((thread) => thread.node.id),
      vars: { ...this.root.vars },
      outcome: this.outcome,
    };
  }
}
