/** Bounds that turn runaway input into a named error. */
export interface Limits {
  /** The size of one file. Default 64 MB. */
  readonly fileBytes: number;
  /** Nodes in one chart. Default 50,000. */
  readonly chartNodes: number;
  /** Nesting of expressions, groups, JSON and sub-charts. Default 100. */
  readonly nesting: number;
  /** Nodes that one chart enters in one step. Default 10,000. */
  readonly nodesPerStep: number;
  /** Side branches that one chart runs at once. Default 1,000. */
  readonly sideBranches: number;
  /** The length of a chain of events that cause events. Default 1,000. */
  readonly eventDepth: number;
}

const DEFAULT_LIMITS: Limits = Object.freeze({
  fileBytes: 64 * 1024 * 1024,
  chartNodes: 50_000,
  nesting: 100,
  nodesPerStep: 10_000,
  sideBranches: 1000,
  eventDepth: 1000,
});

/** Fills in the defaults, and refuses a limit that is unknown or not above 0. */
export function resolveLimits(limits?: Partial<Limits>): Limits {
  if (limits === undefined) return DEFAULT_LIMITS;
  const given = Object.entries(limits).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(DEFAULT_LIMITS, name)) {
      throw new RangeError(`limits.${name} is unknown; the limits are ${Object.keys(DEFAULT_LIMITS).join(', ')}`);
    }
    if (!(value > 0)) throw new RangeError(`limits.${name} must be above 0, not ${value}`);
  }
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(given) };
}
