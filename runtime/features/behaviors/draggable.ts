import { tap } from 'rxjs';
import { RECORD } from '../../kernel/internals.ts';
import type { Point } from '../../kernel/math/geometry.ts';
import { oneOf } from '../../kernel/require.ts';
import type { Behavior, BehaviorClass } from '../../scene/define-behavior.ts';
import { defineReady } from '../../scene/define-ready.ts';
import { View } from '../camera/view.ts';
import { Pointer } from '../input/pointer.ts';
import { onLayerOf } from './on-layer.ts';

/** The settings of `Draggable`, and what it is doing. */
export interface DraggableState {
  /** Turning it off ends a drag. */
  enabled: boolean;
  /** The way that it can be dragged. Default `both`. */
  axis: 'both' | 'x' | 'y';
  /** From the object to the point by which it is held; `null` while it is not. */
  grip: Point | null;
}

function isOn({ owner, world, state }: Behavior<DraggableState>): boolean {
  return state.enabled && world[RECORD].inputs.reaches(owner[RECORD]);
}

function keepUp(behavior: Behavior<DraggableState>): void {
  const { owner, world, state } = behavior;
  const { grip, axis } = state;
  const press = grip && isOn(behavior) && world[RECORD].part(Pointer).pressHolding(owner[RECORD]);
  if (!press) return;
  const held = onLayerOf(owner, world, press.position);
  const from = owner.getPosition();
  const to = { x: axis === 'y' ? from.x : held.x - grip.x, y: axis === 'x' ? from.y : held.y - grip.y };
  // Taking the grip off again leaves a rounding error, which is no drag.
  if (Math.abs(to.x - from.x) + Math.abs(to.y - from.y) < 1e-6) return;
  owner.setPosition(to);
  owner.process('onDrag', to);
}

/** Keeps up, and ends the drag once its own button or finger is up. */
function carryOn(behavior: Behavior<DraggableState>): void {
  const { owner, world, state } = behavior;
  const pointer = world[RECORD].part(Pointer);
  keepUp(behavior);
  if (state.grip === null || (isOn(behavior) && pointer.pressHolding(owner[RECORD])?.down)) return;
  state.grip = null;
  pointer.drop(owner[RECORD]);
  owner.process('onDragEnd', owner.getPosition());
}

/** Lets the left button or a finger drag its object, which gets `onDragStart`, `onDrag` and `onDragEnd`. */
export const Draggable: BehaviorClass<Behavior<DraggableState>> = defineReady<DraggableState>(
  {
    name: 'Draggable',
    state: { enabled: true, axis: 'both', grip: null },
    on: {
      onMouseDown(data, behavior) {
        const { owner, world, state } = behavior;
        if (!state.enabled || data.button) return false;
        // It may have been released earlier in this step.
        carryOn(behavior);
        if (state.grip !== null || !owner.isInScene()) return true;
        world[RECORD].part(Pointer).hold(owner[RECORD], data);
        const held = onLayerOf(owner, world, data.screenPosition);
        const at = owner.getPosition();
        state.grip = { x: held.x - at.x, y: held.y - at.y };
        owner.stopMoving();
        owner.process('onDragStart', at);
        return true;
      },
      onMouseMove(_, behavior) {
        keepUp(behavior);
        return behavior.state.grip !== null;
      },
      // A quick pointer leaves the object behind, and its events then go elsewhere.
      onUpdate: (_, behavior) => carryOn(behavior),
      onRemoveFromScene(_, { state }) {
        state.grip = null;
      },
    },
    effects: (behavior) => {
      const { camera } = behavior.world[RECORD].part(View);
      // A camera that follows the object would chase it twice in a step.
      const isFollowed = (): boolean => camera.following?.entity === behavior.owner[RECORD];
      return [camera.movedLate.pipe(tap(() => isFollowed() || keepUp(behavior)))];
    },
  },
  (state) => oneOf(['both', 'x', 'y'], state.axis, 'Draggable: axis'),
);
