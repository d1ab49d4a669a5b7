import { TOLERANCE } from '../../../kernel/clock.ts';
import { attempt } from '../game.ts';
import { addStepHook, getAppTime } from '../host/index.ts';
import { itemsOf, runBody, type Timeline } from './scene-data.ts';

/** One playing of a timeline. The data is left alone, so that it can be played again. */
class Playing {
  readonly #waiting: Set<{ readonly time?: number; readonly code?: unknown }>;
  readonly #now: () => number;
  /** The timeline's own time when it was last started or stopped. */
  #reached: number;
  #startedAt = 0;
  #unhook: (() => void) | undefined;

  constructor({ events, referenceTime }: Timeline, startTime: number) {
    this.#waiting = new Set(itemsOf(events));
    this.#now = referenceTime === 'clock' ? () => performance.now() / 1000 : getAppTime;
    this.#reached = startTime;
  }

  get isOver(): boolean {
    return this.#waiting.size === 0;
  }

  get #time(): number {
    return this.#reached + this.#now() - this.#startedAt;
  }

  play(): void {
    if (this.#unhook) return;
    this.#startedAt = this.#now();
    this.#unhook = addStepHook(() => this.#runDue());
    this.#runDue();
  }

  stop(): void {
    if (!this.#unhook) return;
    this.#reached = this.#time;
    this.#unhook();
    this.#unhook = undefined;
  }

  #runDue(): void {
    for (const event of this.#waiting) {
      if (!this.#unhook) return;
      if ((Number(event.time) || 0) - TOLERANCE > this.#time) continue;
      this.#waiting.delete(event);
      attempt(() => runBody(event.code));
    }
    if (this.isOver) this.stop();
  }
}

const playings = new Map<number, Playing>();
let count = 0;

/** Runs the events that are due at once, and the others as their times come. Returns an id. */
export function startTimeline(timeline?: Timeline | null, startTime?: unknown): number {
  for (const [id, playing] of playings) if (playing.isOver) playings.delete(id);
  const id = ++count;
  const playing = new Playing(timeline ?? {}, Number(startTime) || 0);
  playings.set(id, playing);
  playing.play();
  return id;
}

export const timelineMembers = {
  startTimeline,
  stopTimeline: (id: unknown) => playings.get(Number(id))?.stop(),
  resumeTimeline: (id: unknown) => playings.get(Number(id))?.play(),
  clearTimelines(): void {
    for (const playing of playings.values()) playing.stop();
    playings.clear();
  },
};
