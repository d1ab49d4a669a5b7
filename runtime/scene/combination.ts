import { Activity } from '../../flows/runner/activity.ts';
import type { Watcher } from './action.ts';
import type { ActionStream, Watchable } from './action-stream.ts';
import type { Entity } from './entity.ts';

/** How parts are played: side by side, once; or else in a row, a number of times. */
export type Plan = readonly [parts: readonly ActionStream[], times: number, together: boolean];

const MOST_INSTANT_PARTS = 100_000;

/** A running `sequence`, `together` or `loop`. */
export class Combination extends Activity implements Watcher {
  /** The object of the part that ended last, which an interruption names. */
  entity: Entity;
  readonly parts: readonly ActionStream[];
  readonly times: number;
  readonly together: boolean;
  /** How many parts it has started, over all passes. */
  started = 0;
  /** The part that runs in a row; and those that run side by side. */
  current: Watchable | null = null;
  running: readonly Watchable[] | null = null;
  /** Undefined once it has ended. */
  relaysTo: Watcher | undefined = undefined;
  progress: Watcher['progress'] = undefined;

  constructor(entity: Entity, [parts, times, together]: Plan) {
    super();
    this.entity = entity;
    this.parts = parts;
    this.times = times;
    this.together = together;
  }

  get kind(): string {
    return kindOf(this.times, this.together);
  }

  get activities(): readonly Watchable[] {
    return this.running ?? (this.current === null ? [] : [this.current]);
  }

  /** For a restore too, which gives it the parts that were running. */
  relayTo(watcher: Watcher): void {
    this.relaysTo = watcher;
    this.progress = watcher.progress && passOn;
  }

  attach(watcher: Watcher): string | undefined {
    this.relayTo(watcher);
    try {
      // As one call, so that no part's end is heard before the others have started.
      return this.entity.call(() => this.#startParts());
    } catch (error) {
      this.cancel();
      throw error;
    }
  }

  cancel(): void {
    const { activities } = this;
    this.relaysTo = undefined;
    this.current = null;
    this.running = null;
    for (const activity of activities) activity.cancel();
  }

  settle(part: Activity, outcome: string, detail: unknown): void {
    if (!this.#release(part as Watchable)) return;
    if (outcome !== 'done') {
      this.entity = (part as Watchable).entity;
      this.#end(outcome, detail);
      return;
    }
    if (this.progress !== undefined && (part as Watchable).kind === 'timer') this.progress(undefined);
    let ending: string | undefined;
    try {
      ending = this.#startParts();
    } catch (error) {
      this.#end('error', error);
      return;
    }
    if (ending !== undefined) this.#end(ending, undefined);
  }

  /** Starts what is due. Returns the outcome if that was the end of it. */
  #startParts(): string | undefined {
    const { parts } = this;
    const total = parts.length === 0 ? 0 : parts.length * this.times;
    for (let instant = 0; this.started < total && this.relaysTo !== undefined && this.current === null; instant++) {
      if (instant > MOST_INSTANT_PARTS) throw new RangeError('loop: nothing in it takes time; put a wait$ in it');
      const stream = parts[this.started++ % parts.length];
      const part = stream.entity.removed ? null : stream.create();
      if (this.together && part !== null) this.running = [...(this.running ?? []), part];
      else this.current = part;
      const outcome = part === null ? 'interrupted' : part.attach(this);
      if (outcome === 'done') this.#release(part as Watchable);
      else if (outcome !== undefined && this.relaysTo !== undefined) {
        this.entity = part?.entity ?? stream.entity;
        const watcher = this.relaysTo;
        this.cancel();
        this.relaysTo = watcher;
        return outcome;
      }
    }
    const isOver = this.relaysTo !== undefined && this.current === null && !this.running?.length;
    return isOver ? 'done' : undefined;
  }

  /** Returns false if the part was not running. */
  #release(part: Watchable): boolean {
    if (this.current === part) this.current = null;
    else if (this.running?.includes(part)) this.running = this.running.filter((other) => other !== part);
    else return false;
    return true;
  }

  #end(outcome: string, detail: unknown): void {
    const watcher = this.relaysTo;
    this.cancel();
    watcher?.settle(this, outcome, detail);
  }
}

export function kindOf(times: number, together: boolean): string {
  if (together) return 'together';
  return times === 1 ? 'sequence' : 'loop';
}

function passOn(this: Combination, value: unknown): void {
  this.relaysTo?.progress?.(value);
}
