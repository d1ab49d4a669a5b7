import type { GameError } from './errors.ts';

/** The object that an entry is about. The world itself and the scene's own charts have no `object`. */
interface Subject {
  /** The name, or `#id` for an object that has none. */
  readonly object?: string;
  /** A chart of the scene has one too. */
  readonly objectId?: number;
}

interface ChartPlace {
  readonly chart: string;
  readonly node: string;
  /** The ids of the `run` nodes that lead to this sub-chart, outermost first. */
  readonly via: readonly string[];
}

export type TraceDetail =
  /** An event from outside, as it is delivered. */
  | { readonly type: 'input'; readonly name: string; readonly data: unknown }
  /** An event on an object or, with no `object`, on the world. `onUpdate` is left out. */
  | { readonly type: 'event'; readonly name: string; readonly data: unknown }
  | { readonly type: 'add' }
  | { readonly type: 'remove' }
  | { readonly type: 'state'; readonly state: unknown }
  /** A move, turn, path, animation, fade or timer. `id` pairs a `start` with its one ending. */
  | { readonly type: 'action'; readonly kind: string; readonly id: number; readonly status: ActionStatus }
  | ({ readonly type: 'enter' } & ChartPlace)
  /** `outcome` is the edge that cancelled it, such as `on hit` or `after 500`; `resumed`; or `cancelled` if something around the node ended it. */
  | ({ readonly type: 'exit'; readonly outcome: string; readonly to: string | undefined } & ChartPlace)
  /** An `also` edge starts a side branch at `to`, and the node carries on. `outcome` is the edge, such as `also on hit`. */
  | ({ readonly type: 'branch'; readonly outcome: string; readonly to: string } & ChartPlace)
  | { readonly type: 'log'; readonly text: string }
  | { readonly type: 'sound'; readonly name: string }
  | { readonly type: 'error'; readonly error: GameError };

/** An action's start, or how it ended. */
export type ActionStatus = 'start' | 'done' | 'replaced' | 'stopped' | 'removed' | 'cancelled' | 'error';

/** One thing that happened in a world. */
export type TraceEntry = { readonly step: number } & Subject & TraceDetail;
