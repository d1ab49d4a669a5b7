import type { Action } from '../../scene/action.ts';
import { startBehaviorEffects } from '../../scene/behaviors.ts';
import { type Effect, effectsOfBehavior, noteScheduledWork } from '../../scene/effects.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import { SchedulerTimer } from '../../scene/scheduler.ts';
import { ObservableNode } from '../../scene/user-activities.ts';
import { Forms } from '../saves/actions.ts';
import { pipelineOf } from '../saves/pipelines.ts';

/** What RxJS was running at a checkpoint. Subscriptions are no records, so a rewind can only end and start them. */
export class RunningPipelines {
  readonly #engine: Engine;
  /** Each with its shape. An exact one that still has it needs nothing but its records back. */
  readonly #effects = new Map<Effect, number>();
  /** The actions that run on a subscription's behalf, each with that subscription, since records are used again. */
  readonly #actions = new Map<Action, object>();

  constructor(engine: Engine, entities: readonly Entity[]) {
    this.#engine = engine;
    noteScheduledWork(engine);
    for (const entity of [engine.worldEntity, ...entities]) {
      if (entity.rare?.effects) for (const effect of entity.rare.effects) this.#effects.set(effect, effect.shape);
      for (let action = entity.newest; action !== null; action = action.older) {
        const pipeline = pipelineOf(action);
        if (pipeline !== undefined) this.#actions.set(action, pipeline);
      }
    }
  }

  /** Before the records go back, ends what `then` did not have, and what will start again. Returns whether there was any. */
  endAllBut(then: RunningPipelines): boolean {
    const engine = this.#engine;
    const effects: Effect[] = [];
    for (const [effect, shape] of this.#effects) {
      const before = then.#effects.get(effect);
      const stays = effect.exact ? before === shape : effect.behavior === null && before !== undefined;
      if (!stays && !effect.subscription.closed) effects.push(effect);
    }
    for (const effect of effects) effect.stop(engine);
    const nodes = [...engine.outsideWaits].filter((wait) => wait instanceof ObservableNode);
    for (const node of nodes) node.cancel();
    const actions = [...this.#actions.keys()].filter(
      (action) => !(action instanceof SchedulerTimer || then.#actions.get(action) === this.#actions.get(action)),
    );
    for (const action of actions) action.interrupt('replaced');
    return effects.length + nodes.length + actions.length > 0;
  }

  /** Once the records are back, drops those whose subscriptions have ended. */
  dropEnded(): void {
    const forms = this.#engine.part(Forms).byKind;
    for (const effect of this.#effects.keys())
      if (effect.behavior === null && !effect.exact && effect.subscription.closed) effect.discard();
    for (const action of this.#actions.keys()) {
      if (action instanceof SchedulerTimer) action.cancel();
      else if (!(pipelineOf(action) as { closed: boolean }).closed) continue;
      else if (forms[action.kind]?.outlivesWatcher) action.watcher = null;
      else action.cancel();
    }
  }

  startAgain(): void {
    const engine = this.#engine;
    const restarting: Effect[] = [];
    for (const [effect, shape] of this.#effects) {
      if (effect.behavior === null && !(effect.exact && effect.entity.live)) continue;
      if (!effect.exact) restarting.push(effect);
      else if (!effect.ended) effect.resume();
      effect.reshape(shape);
    }
    for (const effect of restarting.sort((a, b) => a.rank - b.rank)) {
      const { entity, behavior } = effect as Effect & { behavior: object };
      // It may have started again with another of its behaviour's, or have been removed by an earlier one.
      if (effect.ending || !entity.rare?.effects?.has(effect)) continue;
      startBehaviorEffects(entity, behavior, effectsOfBehavior(entity, behavior));
    }
    for (const wait of [...engine.outsideWaits]) {
      if (wait instanceof ObservableNode) {
        wait.thread.release();
        engine.runner.restart(wait.thread);
      } else if (wait.promise && !engine.inputs.hasResult(wait.ticket)) engine.inputs.follow(wait.promise, wait.ticket);
    }
  }
}
