import { counted } from '../report.ts';

const WIDTH = 24;

/** A bar on standard error. It is silent unless both outputs are a terminal. */
export class Progress {
  readonly #isShown = process.stderr.isTTY && process.stdout.isTTY;
  readonly #total: number;
  #done = 0;

  constructor(total: number) {
    this.#total = total;
    this.show(0);
  }

  advance(faults: number): void {
    this.#done += 1;
    this.show(faults);
  }

  show(faults: number): void {
    const bar = '#'.repeat(Math.floor((WIDTH * this.#done) / this.#total)).padEnd(WIDTH, '-');
    this.#write(`[${bar}] ${this.#done}/${this.#total} runs, ${counted(faults, 'finding')}`);
  }

  clear(): void {
    this.#write('');
  }

  #write(line: string): void {
    if (this.#isShown) process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  }
}
