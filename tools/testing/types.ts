import type { KeyPath } from '../../flows/problem.ts';
import type { Recording } from '../../runtime/index.ts';
import type { World } from '../../runtime/world.ts';

/** Makes the game afresh, at step 0. Calling `beforeLoad` on the empty world lets `explore` see the charts start. */
export type BuildWorld = (options: {
  seed: number | string;
  beforeLoad(world: World<object>): void;
}) => World<object> | Promise<World<object>>;

export interface ExploreOptions {
  /** Default 48. */
  readonly runs?: number;
  /** The length of each run. Default 900. */
  readonly steps?: number;
  /** Default 1. */
  readonly seed?: number | string;
  /** Chart expressions, without the `=`, that must hold after every step. */
  readonly always?: readonly string[];
  /** Send only these events, and take them to come from outside the game. */
  readonly events?: readonly string[];
  /** Real payloads by event name, sent in place of invented ones. */
  readonly payloads?: Readonly<Record<string, readonly unknown[]>>;
  /** Whether some runs also send events that the game sends itself. Default true. */
  readonly forge?: boolean;
  /** Nodes at which a chart may stay for ever, each `node` or `chart.node`. */
  readonly rest?: readonly string[];
}

export interface SentInput {
  /** The step at whose start it is delivered. */
  readonly step: number;
  readonly name: string;
  readonly data?: unknown;
  /** `invented`: the payload is made up. `forged`: the game sends this event itself. */
  readonly origin?: 'invented' | 'forged';
}

/** A fault as one run meets it. */
export interface Symptom {
  readonly kind: 'error' | 'lock-up' | 'breach';
  /** The same for the same fault in any run. */
  readonly id: string;
  readonly message: string;
  readonly step: number;
  readonly object?: string | undefined;
  readonly chart?: string | undefined;
  readonly node?: string | undefined;
  /** The event whose handler could not read its payload. */
  readonly misread?: string | undefined;
  readonly chartKey?: string | undefined;
  readonly place?: { readonly file: string; readonly line: number; readonly column: number } | undefined;
}

/** A fault, with the way to bring it about. */
export interface Finding extends Symptom {
  readonly seed: number | string;
  readonly inputs: readonly SentInput[];
  /** What it owes to forged events or invented payloads. */
  readonly caveat?: string | undefined;
  /** It ends at the step of the fault. */
  readonly recording: Recording;
}

/** A node or an edge of a chart. */
export interface ChartPart {
  readonly kind: 'node' | 'edge';
  readonly id: string;
  readonly chart: string;
  readonly chartKey: string;
  /** A node's id, or `from --label--> to`. */
  readonly name: string;
  /** Where it is in the chart's data. */
  readonly path: KeyPath;
}

export interface ExploreReport {
  /** How many runs were finished. */
  readonly runs: number;
  readonly findings: Finding[];
  /** Faults met only through forged events, or payloads that a handler could not read. They may be false alarms. */
  readonly doubtful: Finding[];
  readonly unreached: ChartPart[];
  readonly nodes: Tally;
  readonly edges: Tally;
}

export interface Tally {
  readonly reached: number;
  /** Of those, how many only after a forged event. */
  readonly forged: number;
  readonly total: number;
}

/** An option that cannot be used. */
export class OptionError extends Error {
  override readonly name = 'OptionError';
}

/** The names that a game's code holds. */
export interface CodeWords {
  readonly strings: ReadonlySet<string>;
  hasString(name: string): boolean;
  /** Whether the code may write a field of that name. */
  hasWord(name: string): boolean;
}

/** A game, and what its host can tell about it. */
export interface Subject {
  readonly build: BuildWorld;
  readonly options: ExploreOptions & { readonly steps: number };
  readonly code?: CodeWords;
  /** Gives promises their turn, and returns what was thrown outside any step. */
  settle(): Promise<unknown[]>;
  placeOf?(error: unknown): Symptom['place'];
}
