import type { Subscription } from 'rxjs';
import { Segment } from '../../kernel/pipeline.ts';
import { partsOf } from '../../kernel/rxjs-internals.ts';
import type { Action } from '../../scene/action.ts';
import { StreamWatcher } from '../../scene/action-stream.ts';
import type { Entity } from '../../scene/entity.ts';
import { SchedulerTimer } from '../../scene/scheduler.ts';

/**
 * The subscriptions that a restore will make again, or whose loss has been reported already.
 * Whatever else is subscribed to an object is lost without a word unless it is found here.
 */
export class Pipelines {
  readonly #accountedFor = new Set<unknown>();

  /** Notes a subscription and all that it holds. */
  add(root: Subscription): void {
    const pending: unknown[] = [root];
    while (pending.length > 0) {
      const part = pending.pop();
      if (typeof part !== 'object' || this.#accountedFor.has(part)) continue;
      this.#accountedFor.add(part);
      for (const held of partsOf(part)) pending.push(held);
    }
  }

  has(subscriber: unknown): boolean {
    return this.#accountedFor.has(subscriber);
  }

  /** What is subscribed to the object besides. */
  straysOn(entity: Entity): string[] {
    const strays: string[] = [];
    for (let action = entity.newest; action !== null; action = action.older) {
      const owner = pipelineOf(action);
      if (owner !== undefined && !this.#accountedFor.has(owner)) {
        strays.push(
          action instanceof SchedulerTimer ? 'work on world.scheduler' : `a subscription to its ${action.kind}`,
        );
      }
    }
    for (const [key, subject] of entity.streams?.subjects ?? []) {
      if (subject.observers.every((observer) => this.#accountedFor.has(observer))) continue;
      strays.push(`a subscription to ${key.startsWith('\0') ? `${key.slice(1)}$` : `event$('${key}')`}`);
    }
    return strays;
  }
}

/** The RxJS subscription on whose behalf an action runs, if it is lost with one. */
export function pipelineOf(action: Action): object | undefined {
  if (action instanceof SchedulerTimer) return action.task;
  let { watcher } = action;
  while (watcher?.relaysTo !== undefined) watcher = watcher.relaysTo;
  if (watcher instanceof Segment) return watcher.lostWith;
  return watcher instanceof StreamWatcher ? watcher.subscriber : undefined;
}
