import { RECORD } from '../../kernel/internals.ts';
import type { Action } from '../../scene/action.ts';
import { startBehaviorEffects } from '../../scene/behaviors.ts';
import { playsCells } from '../../scene/define-ready.ts';
import type { Effect } from '../../scene/effects.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import { SchedulerTimer } from '../../scene/scheduler.ts';
import { ObservableNode } from '../../scene/user-activities.ts';
import { Forms } from '../saves/actions.ts';
import { pipelineOf } from '../saves/pipelines.ts';

/** What RxJS was running at a checkpoint. Subscriptions are no records, so a rewind can only end and start them. */
export class RunningPipelines {
  readonly #engine: Engine;
  readonly #effects = new Map<Effect, Entity>();
  /** The actions that run on a subscription's behalf. */
  readonly #actions = new Set<Action>();

  constructor(engine: Engine, entities: readonly Entity[]) {
    this.#engine = engine;
    for (const entity of [engine.worldEntity, ...entities]) {
      if (entity.rare?.effects) for (const effect of entity.rare.effects) this.#effects.set(effect, entity);
      for (let action = entity.newest; action !== null; action = action.older) {
        if (pipelineOf(action) !== undefined) this.#actions.add(action);
      }
    }
  }

  /** Before the records go back, ends what `then` did not have, and what will start again. Returns whether there was any. */
  endAllBut(then: RunningPipelines): boolean {
    const engine = this.#engine;
    const effects = [...this.#effects].filter(([effect]) => effect.behavior !== null || !then.#effects.has(effect));
    for (const [{ subscription }, entity] of effects) engine.guard(entity, undefined, () => subscription.unsubscribe());
    const nodes = [...engine.outsideWaits].filter((wait) => wait instanceof ObservableNode);
    for (const node of nodes) node.cancel();
    const actions = [...this.#actions].filter(
      (action) => !(action instanceof SchedulerTimer || then.#actions.has(action)),
    );
    for (const action of actions) action.interrupt('replaced');
    return effects.length + nodes.length + actions.length > 0;
  }

  /** Once the records are back, drops those whose subscriptions have ended. */
  dropEnded(): void {
    const forms = this.#engine.part(Forms).byKind;
    for (const [effect, entity] of this.#effects) if (effect.subscription.closed) entity.extras.effects?.delete(effect);
    for (const action of this.#actions) {
      if (action instanceof SchedulerTimer) action.cancel();
      else if (!(pipelineOf(action) as { closed: boolean }).closed) continue;
      else if (forms[action.kind]?.outlivesWatcher) action.watcher = null;
      else action.cancel();
    }
  }

  startAgain(entities: readonly Entity[]): void {
    const engine = this.#engine;
    const behaviors = entities.flatMap((entity) => (entity.live && entity.rare?.effects ? entity.behaviors : []));
    const ranks = engine.behaviors.effectsRanks(behaviors);
    for (const behavior of behaviors.sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0))) {
      const entity = (behavior as { owner: Entity['object'] }).owner[RECORD];
      if (entity.behaviors.includes(behavior) && !playsCells(behavior)) startBehaviorEffects(entity, behavior);
    }
    for (const wait of [...engine.outsideWaits]) {
      if (wait instanceof ObservableNode) {
        wait.thread.release();
        engine.runner.restart(wait.thread);
      } else if (wait.promise && !engine.inputs.hasResult(wait.ticket)) engine.inputs.follow(wait.promise, wait.ticket);
    }
  }
}
