/** An object as expressions see it: `self`, `objects.NAME`, or one inside an event. */
export interface ObjectView {
  readonly x: number;
  readonly y: number;
  readonly rotation: number;
  readonly name: string;
  readonly state: unknown;
  /** False once it has been removed. */
  readonly exists: boolean;
  readonly velocity: { readonly x: number; readonly y: number };
  /** A reference, or null. */
  readonly parent: unknown;
  /** What a reference to it holds. */
  readonly object: unknown;
  /** Replaces the immutable state, and tells its subscribers. */
  setState(next: unknown): void;
}

/** The world as expressions see it. */
export interface WorldView {
  readonly state: unknown;
  /** Game time in milliseconds. */
  readonly time: number;
  setState(next: unknown): void;
  /** Seeded, in [0, 1). */
  random(): number;
  findView(name: string): ObjectView | undefined;
  /** The view of a scene object that reached a chart as data; `undefined` for any other value. */
  viewOf(value: object): ObjectView | undefined;
  /** Runs one of the built-in functions that need a scene. */
  call(name: string, args: object, scope: Scope): unknown;
}

/** All that an expression can reach. */
export interface Scope {
  /** Only the top level is mutable. Values below it may be shared or frozen, so a write copies its way down. */
  readonly vars: Record<string, unknown>;
  readonly event: unknown;
  /** What `self` reads in an expression. */
  readonly selfView: ObjectView;
  /** What `world`, `objects` and `time` read in an expression. */
  readonly worldView: WorldView;
}

/** A compiled expression or argument. */
export type Evaluate<Value = unknown> = (scope: Scope) => Value;
