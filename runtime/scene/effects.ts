import { isObservable, type Observable, Subscription } from 'rxjs';
import { refuse } from '../kernel/require.ts';
import { ActionInterrupted } from './action-stream.ts';
import type { Engine } from './engine.ts';
import type { Entity } from './entity.ts';

/** A subscription that lasts as long as its object is in the scene. */
export interface Effect {
  readonly subscription: Subscription;
  /** The behaviour that it belongs to, or `null` if it came from `run`. */
  readonly behavior: object | null;
  /** Set until it is subscribed. */
  source: Observable<unknown> | null;
  /** Set once its end has been queued. */
  ending: boolean;
}

function subscribe(entity: Entity, effect: Effect): void {
  const { source, subscription } = effect;
  if (source === null || subscription.closed) return;
  const engine = entity.engine as Engine;
  effect.source = null;
  const observer = {
    complete: () => subscription.unsubscribe(),
    error: (error: unknown) => {
      subscription.unsubscribe();
      if (!(error instanceof ActionInterrupted)) engine.queue.call(() => engine.fault(error, undefined, entity));
    },
  };
  engine.queue.call(() => subscription.add(source.subscribe(observer)));
}

/** Subscribes now, or when the object enters a scene. */
export function runEffect(entity: Entity, source: Observable<unknown>, behavior: object | null): Subscription {
  if (!isObservable(source)) refuse(behavior ? 'each effect' : 'run: source', 'an Observable', source);
  entity.extras.effects ??= new Set();
  const { effects } = entity.extras;
  const effect: Effect = {
    subscription: new Subscription(() => effects.delete(effect)),
    behavior,
    source,
    ending: false,
  };
  effects.add(effect);
  if (entity.live) subscribe(entity, effect);
  return effect.subscription;
}

export function effectsOf(entity: Entity): Effect[] {
  return entity.rare?.effects ? [...entity.rare.effects] : [];
}

export function startWaitingEffects(entity: Entity): void {
  for (const effect of effectsOf(entity)) {
    // The object left and came back within one call. What it ran before must not act on it now.
    if (effect.ending) unsubscribe(entity.engine, entity, effect);
    else if (entity.live) subscribe(entity, effect);
  }
}

/** Ends effects after what is queued now, so that they still hear the last events and interruptions. */
export function endEffects(entity: Entity, effects: readonly Effect[]): void {
  const { engine } = entity;
  for (const effect of effects) {
    effect.ending = true;
    if (engine === null) unsubscribe(engine, entity, effect);
    else engine.queue.later('unsubscribe', () => unsubscribe(engine, entity, effect));
  }
}

function unsubscribe(engine: Engine | null, entity: Entity, { subscription }: Effect): void {
  if (engine === null) subscription.unsubscribe();
  else engine.guard(entity, undefined, () => subscription.unsubscribe());
}
