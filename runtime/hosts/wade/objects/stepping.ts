import { type Action, SteppedAction } from '../../../scene/action.ts';
import type { Entity } from '../../../scene/entity.ts';
import { takeExtraStep } from '../../../scene/extra-step.ts';
import { engine } from '../game.ts';
import { throughOwn } from './placing.ts';

/** An action that no clock advances. It moves only when its object's stock `step` is called. */
export interface Paced extends Action {
  takeStep(): void;
}

/** Those that are running, oldest first. */
export const paced = new Set<Paced>();

/** The object whose `step` the engine is calling. */
let stepping: Entity | null = null;

/** The seconds that one step of the object stands for. */
export function stepSeconds(entity: Entity): number {
  return (entity.live ? entity.clock.scale : 1) / engine.stepsPerSecond;
}

function isPaced(action: Action): action is Paced {
  return 'takeStep' in action;
}

/** The stock `step`: motion, and then animations. What a handler starts on the way waits for the next one. */
export function stepObject(entity: Entity): void {
  const actions = entity.actions().filter(isPaced);
  actions.sort((a, b) => Number(a.kind === 'animation') - Number(b.kind === 'animation'));
  for (const action of actions) if (action.active) entity.call(() => action.takeStep());
  // The world's step advances Flowstage's own actions, so they move here only in a step that the game adds.
  if (entity !== stepping) takeExtraStep(entity);
}

const callStep = throughOwn('step', stepObject);

/** Calls `step` on each object that moves, turns or animates, in the motion phase of the world's step. */
class Pacemaker extends SteppedAction {
  get kind(): string {
    return 'step';
  }

  /** Each object has its own clock. */
  override get hadTime(): boolean {
    return true;
  }

  deliver(): void {
    for (const entity of new Set([...paced].map((action) => action.entity))) {
      // An earlier object's handler may have stopped or removed this one.
      if (!entity.live || !entity.clock.moved || !entity.actions().some(isPaced)) continue;
      stepping = entity;
      callStep(entity);
      stepping = null;
    }
  }
}

// Enlisted without a launch, so that nothing can interrupt it and no tool lists it.
new Pacemaker(engine.worldEntity).enlist();
