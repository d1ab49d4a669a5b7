/** Whoever is told, once, how an activity ended. */
export interface Waiter {
  /** True for a chart: if it never comes to rest, its limit on nodes stops it, and names them. */
  readonly limitsItself?: boolean | undefined;
  /** True if it has no more use for an activity that is done, whose record may then serve another. */
  readonly forgets?: boolean;
  /** `detail` is the error of an `error`, and the reason of an `interrupted`. */
  settle(activity: Activity, outcome: string, detail: unknown): void;
}

/** What a node does while it takes time. It is a record: all its progress is in its fields. */
export abstract class Activity {
  static readonly rewinds = true;
  /** Whether it runs threads of its own. Each event asks this and the next, for which `instanceof` is slow. */
  get forks(): boolean {
    return false;
  }

  /** The name of the event that ends it, if one does. */
  get awaitedEvent(): string | undefined {
    return undefined;
  }

  /** Starts it. Returns an outcome if it is over at once; else the waiter hears later, never inside this call. */
  abstract attach(waiter: Waiter): string | undefined;

  /** Ends it where it stands, and tells nobody. */
  abstract cancel(): void;
}
