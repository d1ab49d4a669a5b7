import { Subject } from 'rxjs';
import { whyNoText } from '../../flows/text-size.ts';

/** Where a fault happened. */
export interface FaultPlace {
  /** The object's name, or `#id` if it has none. */
  readonly object?: string;
  readonly chart?: string;
  readonly node?: string;
  /** The handler or event that was running. */
  readonly event?: string;
}

/** A throw in a handler, effect or node. `cause` is what was thrown. */
export class GameError extends Error implements FaultPlace {
  override readonly name = 'GameError';
  readonly step: number;
  readonly object: string | undefined;
  readonly chart: string | undefined;
  readonly node: string | undefined;
  readonly event: string | undefined;

  constructor(cause: unknown, step: number, place: FaultPlace) {
    const where = (['object', 'chart', 'node', 'event'] as const)
      .filter((key) => place[key])
      .map((key) => `, ${key} "${place[key]}"`);
    super(`step ${step}${where.join('')}: ${messageOf(cause)}`, { cause });
    this.step = step;
    this.object = place.object;
    this.chart = place.chart;
    this.node = place.node;
    this.event = place.event;
  }
}

export function messageOf(thrown: unknown): string {
  try {
    if (thrown instanceof Error) return thrown.message;
    return (Array.isArray(thrown) && whyNoText(thrown, Array.isArray)) || String(thrown);
  } catch {
    return 'a value that has no text';
  }
}

const MOST_UNHEARD_KEPT = 100;

/** Sends faults to `error$`, or keeps them for the outermost call to throw when nobody listens. */
export class Faults {
  readonly stream = new Subject<GameError>();
  readonly #waiting: GameError[] = [];
  #unheard: GameError[] = [];
  #unheardCount = 0;
  #reporting = false;

  report(error: GameError): void {
    // A listener that causes a fault for each fault would never finish; past a point they are thrown.
    if (!this.stream.observed || this.#waiting.length >= MOST_UNHEARD_KEPT) {
      this.#unheardCount += 1;
      if (this.#unheard.length < MOST_UNHEARD_KEPT) this.#unheard.push(error);
      return;
    }
    this.#waiting.push(error);
    if (this.#reporting) return;
    this.#reporting = true;
    for (const next of this.#waiting) this.stream.next(next);
    this.#waiting.length = 0;
    this.#reporting = false;
  }

  throwUnheard(): void {
    const count = this.#unheardCount;
    if (count === 0) return;
    const errors = this.#unheard;
    this.#unheard = [];
    this.#unheardCount = 0;
    throw count === 1 ? errors[0] : new AggregateError(errors, `${errors[0].message} (and ${count - 1} more faults)`);
  }
}
