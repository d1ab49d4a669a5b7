import { tap } from 'rxjs';
import { RECORD } from '../../kernel/internals.ts';
import { aboveZero } from '../../kernel/require.ts';
import type { Behavior, BehaviorClass } from '../../scene/define-behavior.ts';
import { defineReady } from '../../scene/define-ready.ts';
import { onLayerOf } from './on-layer.ts';

/** The settings of `ClickToMove`. */
export interface ClickToMoveState {
  /** While it is false, clicks do nothing. Default true. */
  enabled: boolean;
  /** Per second. Default 200. */
  speed: number;
}

/** Moves its object in a straight line to each left click or tap that no object consumes. */
export const ClickToMove: BehaviorClass<Behavior<ClickToMoveState>> = defineReady<ClickToMoveState>(
  {
    name: 'ClickToMove',
    state: { enabled: true, speed: 200 },
    // A handler would hear only the clicks on the object itself.
    effects: (behavior) => [
      behavior.world.event$('onClick').pipe(
        tap(({ screenPosition, button }) => {
          const { owner, world, state } = behavior;
          if (!state.enabled || button || !world[RECORD].inputs.reaches(owner[RECORD])) return;
          const { x, y } = onLayerOf(owner, world, screenPosition);
          owner.moveTo(x, y, state.speed);
        }),
      ),
    ],
  },
  (state) => aboveZero(state.speed, 'ClickToMove: speed'),
);
