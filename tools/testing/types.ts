import type { KeyPath } from '../../flows/problem.ts';
import type { ProblemCode } from '../../flows/problem-codes.ts';
import type { Recording } from '../../runtime/index.ts';
import type { World } from '../../runtime/world.ts';

/** Makes the game afresh, at step 0. Calling `beforeLoad` on the empty world lets `explore` see the charts start. */
export type BuildWorld = (options: {
  seed: number | string;
  beforeLoad(world: World<object>): void;
}) => World<object> | Promise<World<object>>;

/** How `explore` plays, and what it checks. */
export interface ExploreOptions {
  /** How many times the game is played. Default 48. */
  readonly runs?: number;
  /** The length of each run, in steps. Default 900. */
  readonly steps?: number;
  /** The same seed gives the same report. Default 1. */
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
  /** Whether to check also that each run survives rewinds and saves, as `verify` does. Default false. */
  readonly verify?: boolean;
}

/** An input that `explore` gave to the game. */
export interface SentInput {
  /** The step at whose start it is delivered. */
  readonly step: number;
  /** The event's name. */
  readonly name: string;
  /** The event's payload. */
  readonly data?: unknown;
  /** `invented`: the payload is made up. `forged`: the game sends this event itself. */
  readonly origin?: 'invented' | 'forged';
}

/** The first value that a rewound or restored run has wrong. */
export interface Difference {
  /** The step after which it differs. */
  readonly step: number;
  /** Such as `state.hp` or `behaviour Gun: state.ammo`. The finding's `object` says whose it is. */
  readonly field: string;
  /** Its value in the unbroken run, as text. */
  readonly expected: string;
  /** Its value in the other run, as text. */
  readonly actual: string;
  /** What the other run went through. `build`: nothing, so two new worlds differ. */
  readonly after: 'build' | 'rewind' | 'save';
  /** The step that was rewound to, or saved at. */
  readonly from: number;
}

/** What a symptom and a finding share. */
interface Bug {
  /**
   * Something threw, a chart is stuck, or an `always` expression was false. When verifying, also: a rewind or a save
   * changed the run, or something is `unsaved` or `restarted`.
   */
  readonly kind: 'error' | 'lock-up' | 'breach' | 'divergence' | 'save-gap';
  /** The cause of a `divergence` or a `save-gap`. */
  readonly code?: ProblemCode;
  /** What a rewind or a save was seen to change. */
  readonly difference?: Difference;
  /** The name of the behaviour, node, function or system that is the likely cause of that. */
  readonly definition?: string;
  /** The same for the same bug in any run. */
  readonly id: string;
  /** What went wrong, in one line. */
  readonly message: string;
  /** The step at which it showed. */
  readonly step: number;
  /** The name of the object concerned. */
  readonly object?: string | undefined;
  /** The name of the chart concerned. */
  readonly chart?: string | undefined;
  /** The id of the node concerned. */
  readonly node?: string | undefined;
  /** The event whose handler could not read its payload. */
  readonly misread?: string | undefined;
  /** A hash of the chart's text, which tells charts of one name apart. */
  readonly chartKey?: string | undefined;
  /** Where an error was thrown, if the game's files are known. */
  readonly place?: { readonly file: string; readonly line: number; readonly column: number } | undefined;
}

/** A bug as one run meets it. */
export interface Symptom extends Bug {
  /** Why it may be intended. */
  readonly doubt?: string | undefined;
  /** For one that verifying found: the size of a snapshot, and how closely the run was compared. */
  readonly effort?: { readonly bytes: number; readonly isThorough: boolean };
}

/** A bug, with the way to reproduce it. */
export interface Finding extends Bug {
  /** The world's seed. */
  readonly seed: number | string;
  /** The inputs that it needs, in order. */
  readonly inputs: readonly SentInput[];
  /** Why it may be a false alarm, such as a forged event or an invented payload. */
  readonly caveat?: string | undefined;
  /** For `replay`. It ends at `step`. */
  readonly recording: Recording;
}

/** A node or an edge of a chart. */
export interface ChartPart {
  /** Which of the two it is. */
  readonly kind: 'node' | 'edge';
  /** Unique among the parts of all charts. */
  readonly id: string;
  /** The chart's name, or '' if it has none. */
  readonly chart: string;
  /** A hash of the chart's text, which tells charts of one name apart. */
  readonly chartKey: string;
  /** A node's id, or `from --label--> to`. */
  readonly name: string;
  /** Where it is in the chart's data. */
  readonly path: KeyPath;
}

/** What `explore` found, and how much of the charts it covered. */
export interface ExploreReport {
  /** How many runs were finished. */
  readonly runs: number;
  /** Errors, lock-ups, breaches of `always`, and what `verify` found. */
  readonly findings: Finding[];
  /** Findings that may be false alarms. The `caveat` of each says why. */
  readonly doubtful: Finding[];
  /** The nodes and edges that no run reached. */
  readonly unreached: ChartPart[];
  /** Coverage of nodes. */
  readonly nodes: Tally;
  /** Coverage of edges. */
  readonly edges: Tally;
}

/** Coverage of the nodes, or of the edges, of all charts. */
export interface Tally {
  /** How many were reached by any run. */
  readonly reached: number;
  /** Of those, how many only after a forged event. */
  readonly forged: number;
  /** How many there are. */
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
