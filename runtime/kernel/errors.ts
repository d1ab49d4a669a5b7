import { Subject } from 'rxjs';
import { messageOf } from '../../flows/error-text.ts';

export { messageOf };

/** Where an error happened. */
export interface FaultPlace {
  /** The name of the scene, in a game that has several. */
  readonly scene?: string;
  /** The object's name, or `#id` if it has none. */
  readonly object?: string;
  /** The name of the chart that was running. */
  readonly chart?: string;
  /** The id of the node that was running. */
  readonly node?: string;
  /** The handler or event that was running. */
  readonly event?: string;
}

/** A throw in a handler, effect or node. `cause` is what was thrown. */
export class GameError extends Error implements FaultPlace {
  /** Always `GameError`. */
  override readonly name = 'GameError';
  /** The world's `stepCount` when it was thrown. */
  readonly step: number;
  /** The name of the scene, in a game that has several. */
  readonly scene: string | undefined;
  /** The object's name, or `#id` if it has none. Undefined for the world and the scene's own charts. */
  readonly object: string | undefined;
  /** The name of the chart that was running, if any. */
  readonly chart: string | undefined;
  /** The id of the node that was running, if any. */
  readonly node: string | undefined;
  /** The handler or event that was running, if any. */
  readonly event: string | undefined;

  /** The message names the step and the place, and ends with that of `cause`. */
  constructor(cause: unknown, step: number, place: FaultPlace) {
    const where = (['scene', 'object', 'chart', 'node', 'event'] as const)
      .filter((key) => place[key])
      .map((key) => `, ${key} "${place[key]}"`);
    super(`step ${step}${where.join('')}: ${messageOf(cause)}`, { cause });
    this.step = step;
    this.scene = place.scene;
    this.object = place.object;
    this.chart = place.chart;
    this.node = place.node;
    this.event = place.event;
  }
}

const MOST_UNHEARD_KEPT = 100;

/** Sends errors to `error$`, or keeps them for the outermost call to throw when nobody listens. */
export class Faults {
  readonly stream = new Subject<GameError>();
  readonly #waiting: GameError[] = [];
  #unheard: GameError[] = [];
  #unheardCount = 0;
  #reporting = false;

  report(error: GameError): void {
    // A listener that causes an error for each error would never finish; past a point they are thrown.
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
    throw count === 1 ? errors[0] : new AggregateError(errors, `${errors[0].message} (and ${count - 1} more errors)`);
  }
}
