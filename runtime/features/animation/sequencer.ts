import { TOLERANCE } from '../../kernel/clock.ts';

/** The frames of one pass, and how often it is played. */
export interface Sequence {
  /** Frame numbers, in order. Never empty. */
  readonly frames: readonly number[];
  /** How long each entry lasts, in beats. `null` is one beat each. */
  readonly beats: readonly number[] | null;
  /** Infinity loops for ever. */
  readonly passes: number;
  /** Whether the first entry is played once more after the last pass. */
  readonly endsOnFirst?: boolean;
}

/**
 * Walks a sequence of frames. Time is counted in beats, so a change of speed keeps the part of a frame already shown.
 * Every boundary is worked out from the start, so a loop never drifts.
 */
export class Sequencer {
  static readonly rewinds = true;
  static readonly notRewound = ['sequence'];
  readonly sequence: Sequence;
  /** How many frames it plays in all. */
  readonly length: number;
  /** How many frames have been left behind, over all passes. */
  count = 0;
  /** Set while a clock plays it. Between frames nothing visits it, so `elapsed` asks this for the time. */
  player: { beatsSinceVisit(): number | undefined } | null = null;
  private visited = 0;
  /** The beat at which the present frame ends. */
  nextAt = 0;
  /** The beat of its pass at which each entry ends. */
  readonly #ends: readonly number[] | null;

  constructor(sequence: Sequence) {
    let sum = 0;
    this.sequence = sequence;
    this.length = sequence.frames.length * sequence.passes + (sequence.endsOnFirst ? 1 : 0);
    this.#ends =
      sequence.beats?.map((beats) => {
        sum += beats;
        return sum;
      }) ?? null;
    this.seek(0);
  }

  /** The beats that have passed. Setting it lets go of the `player`. */
  get elapsed(): number {
    return this.player?.beatsSinceVisit() ?? this.visited;
  }

  set elapsed(beats: number) {
    this.visited = beats;
    this.player = null;
  }

  /** How many beats it lasts in all. */
  get totalBeats(): number {
    if (this.length === Infinity) return Infinity;
    const ended = new Sequencer(this.sequence);
    ended.seek(this.length);
    return ended.elapsed;
  }

  get finished(): boolean {
    return this.count >= this.length;
  }

  /** Keeps the present time, and stops following the `player`. */
  letGo(): void {
    this.visited = this.elapsed;
    this.player = null;
  }

  /** The frame that is shown after `count` have been left behind. The last one stays. */
  frameAt(count: number): number {
    const { frames } = this.sequence;
    return frames[Math.min(count, this.length - 1) % frames.length];
  }

  /** Whether a pass begins after `count` frames. The closing frame of `endsOnFirst` is no pass. */
  startsPass(count: number): boolean {
    const { frames, passes } = this.sequence;
    return count % frames.length === 0 && count < frames.length * passes;
  }

  /** Goes to the beginning of a frame. */
  seek(count: number): void {
    if (count > 0) this.#turnTo(count - 1);
    this.elapsed = count > 0 ? this.nextAt : 0;
    this.#turnTo(count);
  }

  /**
   * Leaves behind the frames that have ended by `elapsed`, and returns whether there were any. `rate` is the beats a
   * tick, by which it forgives rounding error. No fraction is passed or returned, since engines would allocate for it.
   */
  passFrames({ rate }: { readonly rate: number }): boolean {
    const reached = this.visited + rate * TOLERANCE;
    if (reached < this.nextAt) return false;
    while (reached >= this.nextAt && !this.finished) this.#turnTo(this.count + 1);
    return true;
  }

  #turnTo(count: number): void {
    const ends = this.#ends;
    this.count = count;
    if (ends === null) this.nextAt = count + 1;
    else this.nextAt = Math.floor(count / ends.length) * ends[ends.length - 1] + ends[count % ends.length];
  }
}
