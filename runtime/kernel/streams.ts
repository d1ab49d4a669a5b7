import { Observable, type Observer, Subject, skip, throwError } from 'rxjs';
import type { EventQueue, Receiver } from './event-queue.ts';
import { pipelineAround, takeStamps } from './pipeline.ts';
import { callbacksOf } from './rxjs-internals.ts';

// Keys that no event can have, for the streams that are not events.
export const STATE_STREAM = '\0state';
export const POSITION_STREAM = '\0position';
export const FRAME_STREAM = '\0frame';

export interface StreamOwner {
  streams: Streams | null;
  /** Called when a stream gets its first subscriber, or loses its last; for `position$`, at each change of them. */
  streamsChanged(key: string): void;
}

/** Each subscriber's place in the order of subscription. */
const ranks = new WeakMap<object, number>();

/** The hot streams of an object or a world. A Subject exists only while somebody subscribes to it. */
export class Streams implements Receiver {
  readonly subjects = new Map<string, Subject<unknown>>();
  /** How many values of a state or position are waiting in the queue. */
  #queued: Map<string, number> | null = null;
  /** Most objects have one stream with one subscriber. Going straight to its function saves seven cache misses an event. */
  #sole: Partial<Observer<unknown>> | undefined;
  #soleNext: Observer<unknown>['next'] | undefined;
  #soleKey: string | undefined;

  has(key: string): boolean {
    return this.#soleKey === undefined ? this.subjects.has(key) : key === this.#soleKey;
  }

  /** That of the stream's oldest subscriber. */
  rankOf(key: string): number {
    return ranks.get(this.subjects.get(key)?.observers[0] as object) ?? 0;
  }

  /** Reads what an event will, to bring it into the processor's cache. */
  readAhead(): number {
    return this.#queued === null && this.#soleKey !== undefined && typeof this.#soleNext === 'function' ? 1 : 0;
  }

  queued(key: string): number {
    return this.#queued?.get(key) ?? 0;
  }

  /** Queues a new state or position. */
  post(queue: EventQueue, key: string, value: unknown): void {
    if (!queue.admits(key === STATE_STREAM ? 'state' : 'position')) return;
    this.#queued ??= new Map();
    this.#queued.set(key, this.queued(key) + 1);
    queue.post(this, key, value);
  }

  receive(key: string, data: unknown): void {
    const queued = this.queued(key);
    if (queued > 0) this.#queued?.set(key, queued - 1);
    if (key !== this.#soleKey) {
      this.subjects.get(key)?.next(data);
      return;
    }
    try {
      this.#soleNext?.call(this.#sole, data);
    } catch (error) {
      // RxJS reports it as it would have.
      throwError(() => error).subscribe();
    }
  }

  /** Called after each change of subscribers. */
  review(): void {
    const [key, subject] = (this.subjects.size === 1 && this.subjects.entries().next().value) || [];
    const subscriber = subject?.observers.length === 1 ? subject.observers[0] : undefined;
    this.#sole = callbacksOf(subscriber) ?? subscriber;
    this.#soleNext = this.#sole?.next;
    this.#soleKey = this.#sole && key;
  }

  complete(): void {
    for (const subject of [...this.subjects.values()]) subject.complete();
  }
}

/** Moves the newest subscriber to its place. Only an effect's can be any but the last. */
function placeNewest({ observers }: Subject<unknown>, rank: number): void {
  let at = observers.length - 1;
  if (at < 0) return;
  const newest = observers[at];
  ranks.set(newest, rank);
  for (; at > 0 && (ranks.get(observers[at - 1]) as number) > rank; at--) observers[at] = observers[at - 1];
  observers[at] = newest;
}

/** With `present`, a subscriber first gets the value that it returns. */
export function hotStream<Value>(owner: StreamOwner, key: string, present?: () => Value): Observable<Value> {
  return new Observable<Value>((subscriber) => {
    const pipeline = pipelineAround(subscriber);
    if (pipeline?.exact && pipeline.claim(key.replace('\0', '$')).bind(subscriber, undefined).ended) {
      subscriber.complete();
      return;
    }
    owner.streams ??= new Streams();
    const { streams } = owner;
    const { subjects } = streams;
    const known = subjects.get(key);
    const subject = known ?? new Subject<unknown>();
    subjects.set(key, subject);
    // What is still queued is older than the present value.
    const stale = owner.streams.queued(key);
    ((stale > 0 ? subject.pipe(skip<unknown>(stale)) : subject) as Observable<Value>).subscribe(subscriber);
    if (!subscriber.closed) placeNewest(subject, pipeline?.keepsPlace ? pipeline.rank : takeStamps());
    streams.review();
    if (known === undefined || key === POSITION_STREAM) owner.streamsChanged(key);
    if (present && pipeline) pipeline.emit((value) => subscriber.next(value), present());
    else if (present) subscriber.next(present());
    return () => {
      const wasLast = !subject.observed && subjects.get(key) === subject;
      if (wasLast) subjects.delete(key);
      streams.review();
      if (wasLast || key === POSITION_STREAM) owner.streamsChanged(key);
    };
  });
}
