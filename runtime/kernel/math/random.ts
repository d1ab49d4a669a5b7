/** A seeded generator (Doty-Humphrey's small fast counter). Its whole state is four 32-bit words. */
export class Random {
  static readonly rewinds = true;
  readonly words = new Int32Array([0x243f6a88, 0x13198a2e, 0x299f31d0, 1]);

  constructor(seed: number | string) {
    for (const character of String(seed)) {
      this.words[0] ^= character.codePointAt(0) as number;
      this.next();
      this.next();
    }
    // Neighbouring seeds start alike; a few rounds part them.
    for (let round = 0; round < 16; round++) this.next();
  }

  /** From 0 up to, but not including, 1. */
  next(): number {
    const { words } = this;
    const result = (words[0] + words[1] + words[3]) | 0;
    words[3] += 1;
    words[0] = words[1] ^ (words[1] >>> 9);
    words[1] = words[2] + (words[2] << 3);
    words[2] = ((words[2] << 21) | (words[2] >>> 11)) + result;
    return (result >>> 0) / 0x1_0000_0000;
  }
}
