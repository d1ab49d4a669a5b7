import { Random } from '../../../runtime/kernel/math/random.ts';

/** A place in a game's code that asks the host for something that no world holds. */
export interface Site {
  readonly source: 'Math.random' | 'Date.now' | 'new Date' | 'performance.now' | 'setTimeout' | 'setInterval';
  /** The line of the stack that made the call. */
  readonly frame: string;
  /** Made at the first call, for its stack. */
  readonly error: Error;
  readonly step: number;
}

const EPOCH_MS = Date.UTC(2024, 0, 1, 12);
const STEP_MS = 1000 / 60;
/** Time passes within a step too, or a loop that waits for it would never end. */
const CALL_MS = 0.01;
/** Odd in every unit, so that it shows in seconds, hours and days alike. */
const LATER_MS = 3_456_789_012;

function replace(holder: object, key: string, value: unknown): () => void {
  const before = Object.getOwnPropertyDescriptor(holder, key);
  Object.defineProperty(holder, key, { value, configurable: true, writable: true });
  return () => void (before ? Object.defineProperty(holder, key, before) : Reflect.deleteProperty(holder, key));
}

/**
 * Stands in for `Math.random` and the wall clock while a game's code runs. A *pinned* call gives the same value each time
 * that its step is played, and a *free* one never does, so freeing one site at a time shows which of them matter.
 */
export class Ambient {
  /** By source and frame. Stacks are slow to make, so values are noted only when some are pinned and some free. */
  readonly sites = new Map<string, Site>();
  wasAsked = false;
  readonly #free: boolean | ((site: Site) => boolean);
  readonly #freeRandom = new Random('free');
  #pinnedRandom: Random | undefined;
  #step = 0;
  #calls = 0;
  #freeMs = LATER_MS;
  readonly #Date = new Proxy(Date, {
    get: (target, key) => (key === 'now' ? this.#dateNow : Reflect.get(target, key)),
    construct: (target, given, newTarget) =>
      Reflect.construct(target, given.length > 0 ? given : [Math.floor(EPOCH_MS + this.#time('new Date'))], newTarget),
  });
  readonly #dateNow = () => Math.floor(EPOCH_MS + this.#time('Date.now'));
  readonly #performanceNow = () => 1000 + this.#time('performance.now');
  readonly #random = () => this.#draw();

  constructor(free: boolean | ((site: Site) => boolean)) {
    this.#free = free;
  }

  /** Takes the host's place for a step, until what it returns is called. */
  install(step: number): () => void {
    this.#step = step;
    this.#calls = 0;
    this.#pinnedRandom = undefined;
    this.#freeMs += STEP_MS * 2.7;
    const undo = [
      replace(Math, 'random', this.#random),
      replace(globalThis, 'Date', this.#Date),
      replace(performance, 'now', this.#performanceNow),
      ...(this.#free === false ? [this.#overhear('setTimeout'), this.#overhear('setInterval')] : []),
    ];
    return () => {
      for (const each of undo) each();
    };
  }

  during<Result>(step: number, work: () => Result): Result {
    const undo = this.install(step);
    try {
      return work();
    } finally {
      undo();
    }
  }

  #overhear(source: 'setTimeout' | 'setInterval'): () => void {
    const apply = (target: () => unknown, _self: unknown, given: unknown[]): unknown => {
      this.#siteOf(source, 3);
      return Reflect.apply(target, globalThis, given);
    };
    return replace(globalThis, source, new Proxy(globalThis[source] as () => unknown, { apply }));
  }

  #draw(): number {
    if (this.#isFree('Math.random')) return this.#freeRandom.next();
    this.#pinnedRandom ??= new Random(`pinned ${this.#step}`);
    return this.#pinnedRandom.next();
  }

  #time(source: Site['source']): number {
    if (!this.#isFree(source)) return this.#step * STEP_MS + CALL_MS * this.#calls++;
    this.#freeMs += CALL_MS * 1.7;
    return this.#freeMs;
  }

  #isFree(source: Site['source']): boolean {
    this.wasAsked = true;
    return typeof this.#free === 'boolean' ? this.#free : this.#free(this.#siteOf(source, 5));
  }

  /** `depth` is the caller's line in the stack. */
  #siteOf(source: Site['source'], depth: number): Site {
    const error = new Error(source);
    const lines = error.stack?.split('\n') ?? [];
    const frame = lines[lines[0]?.startsWith('Error') ? depth : depth - 1]?.trim().replace(/^at /, '') ?? '';
    const site = this.sites.get(source + frame) ?? { source, frame, error, step: this.#step };
    this.sites.set(source + frame, site);
    return site;
  }
}
