import type { Observable } from 'rxjs';
import type { ActorReport, FlowChart, Recording, World } from '../../../runtime/index.ts';

/** Makes the game afresh, at step 0. Pass the settings on whole: `createWorld({ ...settings, behaviors })`. */
export type BuildWorld = (settings: {
  /** The seed of the run. */
  readonly seed: number | string;
  /** The step rate of the run. */
  readonly stepsPerSecond: number;
}) => World<object> | Promise<World<object>>;

export interface SessionOptions {
  readonly world: World<object>;
  /** Without it, a rewind needs an exact checkpoint, and `restart` and most imports are refused. */
  readonly build?: BuildWorld;
  /** Whether to start paused. */
  readonly paused?: boolean;
  /** How many steps back a rewind can reach. Default: 216,000, an hour at 60 steps a second. */
  readonly historySteps?: number;
}

/** Something that an actor did or heard. */
export interface TimelineEntry {
  /** Grows with each entry, so it serves as a key. */
  readonly id: number;
  /** The step in which it happened. */
  readonly step: number;
  /** An event heard, a node entered, a line logged or an error. */
  readonly kind: 'event' | 'node' | 'log' | 'error';
  /** The event's name, the node's id, the logged text or the error's message. */
  readonly label: string;
  /** The chart's name, or '' if it has none. */
  readonly chart?: string;
  /** The id of the node that was entered, or that failed. */
  readonly node?: string;
  /** An event's payload, as short text. */
  readonly detail?: string;
}

/** How a chart came to a node. */
export interface TakenEdge {
  /** The node that was left, if any. An event edge may belong to a group around it, or to the chart. */
  readonly from: string | undefined;
  /** The node that was entered. */
  readonly to: string;
  /** The outcome, such as `done` or `yes`, or an edge such as `after 500`, if it was not a plain event edge. */
  readonly outcome?: string;
  /** The event's name, if it was an event edge. */
  readonly event?: string;
  /** The step in which it was taken. */
  readonly step: number;
}

/** What one actor has done in one chart, up to the present step. */
export interface ChartActivity {
  /** By node id: how often it was entered. */
  readonly visits: ReadonlyMap<string, number>;
  /** By node id: the message of its latest error. */
  readonly errors: ReadonlyMap<string, string>;
  /** The edges of the last step in which it took any, in order. The last is the edge just taken. */
  readonly edges: readonly TakenEdge[];
}

/** Where to stop: on entering `node`, or on hearing `event`. */
export type BreakpointSpec = (
  | { readonly kind: 'node'; readonly chart: string; readonly node: string }
  | { readonly kind: 'event'; readonly event: string }
) & {
  /** The actor that it watches. Left out: all. */
  readonly actorId?: number;
  /** A chart expression over `vars`, `event`, `self`, `world`, `objects` and `time`. */
  readonly condition?: string;
};

/** A breakpoint that has been added, with how often it has been hit. */
export type Breakpoint = BreakpointSpec & { readonly id: number; readonly enabled: boolean; readonly hits: number };

/** Why a breakpoint paused the game. */
export interface Stop {
  /** The first that was hit in the step. */
  readonly breakpoint: Breakpoint;
  /** The actor that hit it. Undefined for an event that no actor heard. */
  readonly actorId: number | undefined;
  /** The step in which it was hit. */
  readonly step: number;
  /** Such as `guard entered chase at step 120`. */
  readonly message: string;
}

/** Something to tell the user: a refused rewind, a game that is not deterministic, a history begun anew. */
export interface Notice {
  /** How serious it is. */
  readonly severity: 'info' | 'warning' | 'error';
  /** The text of the banner. */
  readonly message: string;
}

/** What is remembered of an actor that is not in the scene. */
export interface LastSeen {
  /** As the list of objects showed it. */
  readonly name: string;
  /** The chart that it ran, if any. */
  readonly chart: FlowChart | null;
}

/** A game under inspection. It has no DOM: panels read it, and redraw when `revision` has changed. */
export interface Session {
  /** The present world. A restart or an import replaces it, and so may a rewind by replay. */
  readonly world: World<object>;
  /** Emits each world that replaces the last, for the host to mount. The old one is disposed just afterwards. */
  readonly world$: Observable<World<object>>;
  /** Grows whenever anything here may have changed. */
  readonly revision: number;
  /** Emits after each change of `revision`: once a tick or call, however many steps it took. */
  readonly changed$: Observable<void>;
  /** The latest thing to tell the user, until it is dismissed. */
  readonly notice: Notice | undefined;
  /** Clears `notice`. */
  dismissNotice(): void;

  /** Call it each frame, in place of `world.advance`. Nothing else should step the world. */
  tick(elapsedMs: number): void;
  /** While true, `tick` takes no step. */
  readonly paused: boolean;
  /** Stops the game between two steps. */
  pause(): void;
  /** After a rewind, this drops the old future. */
  resume(): void;
  /** Pauses, and takes one step. After a rewind it follows the recorded future, and keeps it. */
  stepOnce(): void;
  /** From 0.1 to 8. It changes how often steps are taken, never the world's clocks. */
  readonly speed: number;
  /** Clamps to that range. */
  setSpeed(speed: number): void;

  /** Kept across rewinds, even to before the actor was made. At first, the first object with a chart. */
  readonly selectedId: number | undefined;
  /** Undefined while that actor is not in the scene. */
  readonly selected: ActorReport | undefined;
  /** The selected actor's name and chart, while it is not in the scene. */
  readonly lastSeen: LastSeen | undefined;
  /** Selects an actor by its id, or none. */
  select(id: number | undefined): void;
  /** `chart` is a chart's name, or '' for one that has none. */
  activity(actorId: number, chart: string): ChartActivity;
  /** Its latest entries, oldest first. */
  timeline(actorId: number): readonly TimelineEntry[];

  /** All of them, oldest first. */
  readonly breakpoints: readonly Breakpoint[];
  /** Throws an error that gives the column if the condition is invalid. */
  addBreakpoint(spec: BreakpointSpec): Breakpoint;
  /** An empty condition removes it. An invalid one throws, and changes nothing. */
  updateBreakpoint(id: number, change: { readonly enabled?: boolean; readonly condition?: string }): void;
  /** Removes the breakpoint with that id, if there is one. */
  removeBreakpoint(id: number): void;
  /** Set while the game stands where a breakpoint paused it, at the end of that step. */
  readonly stop: Stop | undefined;

  /** Sends an event as recorded input, at the next step: to one actor, or to all. After a rewind, it drops the old future. */
  send(name: string, data?: unknown, actorId?: number): void;

  /** The present step. */
  readonly step: number;
  /** The earliest step that `seek` can reach. */
  readonly firstStep: number;
  /** The latest step that has been played. */
  readonly lastStep: number;
  /** The step that a seek under way is heading for. */
  readonly seeking: number | undefined;
  /** Why `seek` cannot go back at all, if it cannot. */
  readonly rewindRefusal: string | undefined;
  /** Why a rewind must replay the game from further back than a recent checkpoint, if it must. */
  readonly rewindSlowness: string | undefined;
  /** Pauses, and goes to a step of that range, exactly. The latest request wins. It never rejects: see `notice`. */
  seek(step: number): Promise<void>;

  /** `world.reloadFlow`, remembered with its step. An invalid chart throws, and the old one runs on. */
  reloadChart(chart: FlowChart): void;
  /** Whether there is a `build`. */
  readonly canRestart: boolean;
  /** How many inputs `replayInputs` would play: those so far, or, just after a plain restart, those of the run before. */
  readonly replayableInputs: number;
  /**
   * Starts the game afresh, with a new `build` if given. `replayInputs` then plays the inputs so far, up to the same step.
   * If the build fails it rejects, and the old game runs on.
   */
  restart(build?: BuildWorld, options?: { readonly replayInputs?: boolean }): Promise<void>;
  /** The whole history, as JSON data. */
  exportRecording(): Recording;
  /** Makes a recording, or its text, the history, and pauses at its last step. A bad one rejects, and changes nothing. */
  importRecording(recording: Recording | string): Promise<void>;

  /** Releases the present world, which can run on. */
  dispose(): void;
}
