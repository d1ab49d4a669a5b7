import { Observable, Subject } from 'rxjs';
import type { Receiver } from './event-queue.ts';

// Keys that no event can have, for the streams that are not events.
export const STATE_STREAM = '\0state';
export const POSITION_STREAM = '\0position';
export const FRAME_STREAM = '\0frame';

export interface StreamOwner {
  streams: Streams | null;
  /** Called when a stream gets its first subscriber, or loses its last. */
  streamsChanged(key: string): void;
}

/** The hot streams of an object or a world. A Subject exists only while somebody subscribes to it. */
export class Streams implements Receiver {
  readonly subjects = new Map<string, Subject<unknown>>();

  has(key: string): boolean {
    return this.subjects.has(key);
  }

  receive(key: string, data: unknown): void {
    this.subjects.get(key)?.next(data);
  }

  complete(): void {
    for (const subject of [...this.subjects.values()]) subject.complete();
  }
}

/** With `present`, a subscriber first gets the value that it returns. */
export function hotStream<Value>(owner: StreamOwner, key: string, present?: () => Value): Observable<Value> {
  return new Observable<Value>((subscriber) => {
    owner.streams ??= new Streams();
    const { subjects } = owner.streams;
    const known = subjects.get(key);
    const subject = known ?? new Subject<unknown>();
    subjects.set(key, subject);
    (subject as Subject<Value>).subscribe(subscriber);
    if (known === undefined) owner.streamsChanged(key);
    if (present) subscriber.next(present());
    return () => {
      if (subject.observed || subjects.get(key) !== subject) return;
      subjects.delete(key);
      owner.streamsChanged(key);
    };
  });
}
