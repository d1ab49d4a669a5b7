import type { Program } from '../compiler/program.ts';
import type { ObjectView, WorldView } from '../expressions/scope.ts';
import type { Limits } from '../limits.ts';
import type { Activity } from './activity.ts';
import type { FlowRun } from './flow-run.ts';
import type { Thread } from './thread.ts';

/** The object that a chart runs on. Nodes receive its `object` as `owner`. */
export type Actor = ObjectView;

/** What the runner needs from a world. */
export interface FlowHost {
  readonly limits: Limits;
  readonly view: WorldView;
  /** What nodes receive as `world`. */
  readonly world: unknown;
  /** Changes with each step and each outside call; the limit on nodes counts within one value. */
  readonly turn: number;
  /** Whether anybody wants `entered` and `left`. */
  readonly tracing: boolean;

  /** A timer on the actor's clock. Once it has settled it may be attached again. */
  createTimer(actor: Actor, ms: number): Activity;
  /** The game time of the present step on the actor's clock. */
  deltaMs(actor: Actor): number;
  /** Wraps the Observable or Promise that a node returned. Throws for anything else. */
  adopt(result: unknown, thread: Thread): Activity;
  /** Throws if no chart has the name. */
  subChart(name: string): Program;

  entered(thread: Thread): void;
  /** `outcome` is `cancelled`, or an edge such as `on EVENT`, when the node did not end by itself. */
  left(thread: Thread, outcome: string, to: string | undefined): void;
  /** The thread stays where it is, and its `edge` starts a side branch. */
  branched(thread: Thread, edge: string, to: string): void;
  failed(thread: Thread, error: unknown): void;
  ended(run: FlowRun): void;
}
