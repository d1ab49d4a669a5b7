import { type Observer, Subscriber, type Unsubscribable } from 'rxjs';

// The questions that RxJS has no public way to answer. Should its private fields change, each errs on the safe side,
// and a test fails.

interface Private {
  _finalizers?: readonly unknown[] | null;
  readonly _parentage?: unknown;
  readonly _next?: unknown;
  readonly destination?: Private | null;
  readonly partialObserver?: { readonly next?: unknown };
}

const PASS_ON = (Subscriber.prototype as unknown as Private)._next;

/** What a subscription holds, and will end with itself. */
export function partsOf(subscription: unknown): readonly unknown[] {
  return (subscription as Private | null)?._finalizers ?? [];
}

/** `add`, for an open subscriber and a part that is no Subscription. RxJS's own list would have room for 17. */
export function addPart(subscriber: Subscriber<unknown>, part: Unsubscribable): void {
  const link = subscriber as unknown as Private;
  if (link._finalizers === null) link._finalizers = [part];
  else subscriber.add(part);
}

/** Whether values would only be passed along, as `repeat` and `catchError` do, to an observer that has no `next`. */
export function dropsValues(subscriber: Subscriber<unknown>): boolean {
  let link = subscriber as unknown as Private | null | undefined;
  while (link && PASS_ON !== undefined && link._next === PASS_ON) link = link.destination;
  return link?.partialObserver !== undefined && !link.partialObserver.next;
}

/** The observer that RxJS made of the functions given to `subscribe`, if no operator stands before it. */
export function callbacksOf(subscriber: unknown): Partial<Observer<unknown>> | undefined {
  const link = subscriber as Private | undefined;
  const callbacks = PASS_ON !== undefined && link?._next === PASS_ON ? link.destination?.partialObserver : undefined;
  const isPlain = callbacks?.constructor === Object && Object.keys(callbacks).join() === 'next,error,complete';
  return isPlain && typeof callbacks.next === 'function' ? (callbacks as Partial<Observer<unknown>>) : undefined;
}

/** The observer at the far end of a subscriber's operators. One that only relays names its `downstream` subscriber. */
export function observerOf(subscriber: unknown): Readonly<Record<PropertyKey, unknown>> | undefined {
  let link = subscriber as Private | undefined;
  while (link?.destination) link = link.destination;
  const observer = link?.partialObserver as Record<PropertyKey, unknown> | undefined;
  return observer?.downstream instanceof Subscriber ? observerOf(observer.downstream) : observer;
}

/** The subscriptions that hold this one. */
export function holdersOf(subscription: unknown): readonly unknown[] {
  return [(subscription as Private)._parentage ?? []].flat();
}
