/** What a phase of the step needs to know of something that takes time. */
export interface Work {
  /** Counts up with each start in a world. Events of one phase are delivered in this order. */
  readonly order: number;
  readonly phase: string;
  /** Its place in whatever list steps it, or -1. */
  slot: number;
  /** Whether its clock has moved in this step, and since it began. */
  readonly hadTime: boolean;
  /** The first half of a phase: changes the scene, and tells nobody. Returns whether there is anything to deliver. */
  advance(): boolean;
  /** The second half of a phase. */
  deliver(): void;
}
