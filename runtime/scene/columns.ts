/** The index of a pair that nobody holds, and that may be written to freely. */
export const NOWHERE = 0;

/**
 * The numbers of a scene that change at every step, side by side, so that a crowd can be moved and read without a visit
 * to each record. Each holder has a pair: an object its x and y, a sprite that is being tweened its opacity.
 */
export class Columns {
  static readonly rewinds = true;
  /** It is replaced as it grows. */
  values = new Float64Array(64);
  private readonly free: number[] = [];
  private used = NOWHERE + 2;

  /** Returns the index of the pair's first number. */
  add(first: number, second: number): number {
    let at = this.free.pop();
    if (at === undefined) {
      at = this.used;
      this.used += 2;
      if (at === this.values.length) this.values = doubled(this.values);
    }
    this.values[at] = first;
    this.values[at + 1] = second;
    return at;
  }

  remove(at: number): void {
    this.free.push(at);
  }
}

export function doubled(numbers: Float64Array): Float64Array<ArrayBuffer> {
  const longer = new Float64Array(numbers.length * 2);
  longer.set(numbers);
  return longer;
}
