import { isObservable, type Observable, type Observer, Subscription } from 'rxjs';
import { RECORD } from '../kernel/internals.ts';
import { Pipeline, pipelineAround, takeStamps } from '../kernel/pipeline.ts';
import { refuse } from '../kernel/require.ts';
import { holdersOf, observerOf } from '../kernel/rxjs-internals.ts';
import { ActionInterrupted, ActionStream } from './action-stream.ts';
import type { Engine } from './engine.ts';
import type { Entity } from './entity.ts';
import { SchedulerTimer } from './scheduler.ts';

/** For what lies upstream of `share`, whose subscriber leads to nobody. */
let subscribing: { readonly [RECORD]: Entity; readonly pipeline?: Pipeline } | undefined;

/** Subscribes so that timed operators find the object's clock. */
export function subscribeFor(
  entity: Entity,
  source: Observable<unknown>,
  observer: Partial<Observer<unknown>> & { readonly pipeline?: Pipeline },
): Subscription {
  const outer = subscribing;
  subscribing = Object.assign(observer, { [RECORD]: entity });
  try {
    return source.subscribe(observer);
  } finally {
    subscribing = outer;
  }
}

/** The object on whose behalf a subscriber runs. */
export function ownerOf(subscriber: unknown): Entity | undefined {
  return (observerOf(subscriber)?.[RECORD] as Entity | undefined) ?? subscribing?.[RECORD];
}

/** For an operator that finds no pipeline of its own: one that is being subscribed shares it, and cannot save it. */
export function noteSharedState(): void {
  if (subscribing?.pipeline?.keepsPlace) subscribing.pipeline.loseTrack();
}

/** A subscription that lasts as long as its object is in the scene. A behaviour's is remembered after its end. */
export class Effect extends Pipeline {
  readonly entity: Entity;
  /** The behaviour that it belongs to, or `null` if it came from `run`. */
  readonly behavior: object | null;
  /** It has completed or failed. */
  ended = false;
  /** Set once its object or behaviour has gone, and its end has been queued. */
  ending = false;
  /** The generator as its behaviour's `effects` first found it, if that took random numbers. */
  firstRandom: readonly number[] | undefined = undefined;
  #source: Observable<unknown> | undefined;
  #subscription: Subscription;

  /** One from a save has no source until it is resumed. */
  constructor(entity: Entity, behavior: object | null, exact: boolean, source?: Observable<unknown>) {
    super(exact);
    this.entity = entity;
    this.behavior = behavior;
    this.#source = source;
    entity.extras.effects ??= new Set();
    entity.extras.effects.add(this);
    this.#subscription = this.#newSubscription();
  }

  get source(): Observable<unknown> | undefined {
    return this.#source;
  }

  #newSubscription(): Subscription {
    return new Subscription(this.behavior ? undefined : () => this.entity.rare?.effects?.delete(this));
  }

  get subscription(): Subscription {
    return this.#subscription;
  }

  /** With `again`, it takes the place among subscribers that its rank gave to an earlier effect. */
  start(rank = takeStamps(), again = false): void {
    if (this.rank !== 0) return;
    // A rewind has brought it back to before its start. One that was cancelled is no longer listed.
    const isBack = this.exact && this.#subscription.closed && this.entity.rare?.effects?.has(this);
    if (isBack) this.#subscription = this.#newSubscription();
    if (!this.#subscription.closed) this.#subscribe(again ? 'restart' : 'start', rank);
  }

  /** Subscribes again, silently, to carry on from its segments. If they do not fit the source, it starts afresh. */
  resume(source = this.#source, rank = this.rank): void {
    if (this.rank !== 0 && !this.#subscription.closed) return;
    const { segments } = this;
    this.#source = source;
    this.#subscription = this.#newSubscription();
    if (this.ended) this.#subscription.unsubscribe();
    if (this.#subscribe('resume', rank)) return;
    this.stop();
    for (const segment of segments) segment.cancel();
    Object.assign(this, { segments: [], ended: false, exact: true });
    this.#subscription = this.#newSubscription();
    this.#subscribe('restart', rank);
  }

  #subscribe(mode: 'start' | 'restart' | 'resume', rank: number): boolean {
    const { entity, subscription } = this;
    const engine = entity.engine as Engine;
    const complete = (): void => {
      this.ended = true;
      this.segments = [];
      this.reshape();
      subscription.unsubscribe();
    };
    const error = (cause: unknown): void => {
      complete();
      if (!(cause instanceof ActionInterrupted)) engine.queue.call(() => engine.fault(cause, undefined, entity));
    };
    const subscribe = (): void => {
      if (subscription.closed) return;
      subscription.add(subscribeFor(entity, this.#source as Observable<unknown>, { pipeline: this, complete, error }));
    };
    return engine.queue.call(() => this.claiming(mode, rank, subscribe));
  }

  /** Unsubscribes. A teardown that throws is reported. */
  stop(engine = this.entity.engine): void {
    this.reshape();
    if (engine === null) this.#subscription.unsubscribe();
    else engine.guard(this.entity, undefined, () => this.#subscription.unsubscribe());
  }

  /** Stops it for good, with whatever it had from a save. */
  discard(engine = this.entity.engine): void {
    this.entity.rare?.effects?.delete(this);
    this.stop(engine);
    for (const segment of this.segments) segment.cancel();
  }
}

/** Subscribes now, or when the object enters a scene. */
export function runEffect(entity: Entity, source: Observable<unknown>): Subscription {
  if (!isObservable(source)) refuse('run: source', 'an Observable', source);
  const effect = new Effect(entity, null, source instanceof ActionStream, source);
  const { subscription } = effect;
  // A rewind may bring an action back after its end, and the game still holds this to cancel it by.
  if (effect.exact) subscription.unsubscribe = cancelling(effect, subscription);
  if (entity.live) effect.start();
  return subscription;
}

function cancelling(effect: Effect, first: Subscription): () => void {
  return () => {
    Subscription.prototype.unsubscribe.call(first);
    if (effect.subscription !== first) effect.subscription.unsubscribe();
  };
}

export function effectsOf(entity: Entity): Effect[] {
  return entity.rare?.effects ? [...entity.rare.effects] : [];
}

/** In the order of the list that the behaviour gave. */
export function effectsOfBehavior(entity: Entity, behavior: object): Effect[] {
  return effectsOf(entity)
    .filter((effect) => effect.behavior === behavior)
    .sort((a, b) => a.rank - b.rank);
}

export function startWaitingEffects(entity: Entity): void {
  for (const effect of effectsOf(entity)) {
    // The object left and came back within one call. What it ran before must not act on it now.
    if (effect.ending) effect.discard();
    else if (entity.live) effect.start();
  }
}

/** Ends effects after what is queued now, so that they still hear the last events and interruptions. */
export function endEffects(entity: Entity, effects: readonly Effect[]): void {
  const { engine } = entity;
  for (const effect of effects) {
    effect.ending = true;
    if (engine === null || effect.ended) effect.discard(engine);
    else engine.queue.later('unsubscribe', () => effect.discard(engine));
  }
}

/** Work on `world.scheduler` is a closure, so an effect that has any is not exact. It cannot be told sooner whose it is. */
export function noteScheduledWork({ worldEntity }: Engine): void {
  for (let action = worldEntity.newest; action !== null; action = action.older) {
    if (!(action instanceof SchedulerTimer)) continue;
    for (const holder of holdersOf(action.task)) pipelineAround(holder)?.loseTrack();
  }
}
