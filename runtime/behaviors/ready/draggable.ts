import { oneOf } from '../../core/require.ts';
import type { Point } from '../../math/geometry.ts';
import type { Behavior, BehaviorClass } from '../define-behavior.ts';
import { defineReady, onLayerOf } from './define-ready.ts';

/** The settings of `Draggable`, and what it is doing. */
export interface DraggableState {
  /** Turning it off ends a drag. */
  enabled: boolean;
  /** The way that it can be dragged. Default `both`. */
  axis: 'both' | 'x' | 'y';
  /** From the object to the point by which it is held; `null` while it is not. */
  grip: Point | null;
}

function keepUp({ owner, world, state }: Behavior<DraggableState>): void {
  const { grip, axis } = state;
  const pointer = grip && state.enabled && world.getMousePosition();
  if (!pointer) return;
  const held = onLayerOf(owner, world, pointer);
  const from = owner.getPosition();
  const to = { x: axis === 'y' ? from.x : held.x - grip.x, y: axis === 'x' ? from.y : held.y - grip.y };
  // Taking the grip off again leaves a rounding error, which is no drag.
  if (Math.abs(to.x - from.x) + Math.abs(to.y - from.y) < 1e-6) return;
  owner.setPosition(to);
  owner.process('onDrag', to);
}

/** Lets the left button or a finger drag its object, which gets `onDragStart`, `onDrag` and `onDragEnd`. */
export const Draggable: BehaviorClass<Behavior<DraggableState>> = defineReady<DraggableState>(
  {
    name: 'Draggable',
    state: { enabled: true, axis: 'both', grip: null },
    on: {
      onMouseDown({ screenPosition, button }, { owner, world, state }) {
        if (!state.enabled || button) return false;
        if (state.grip !== null) return true;
        const held = onLayerOf(owner, world, screenPosition);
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
      onUpdate(_, behavior) {
        const { owner, world, state } = behavior;
        keepUp(behavior);
        if (state.grip === null || (state.enabled && world.isMouseDown(0))) return;
        state.grip = null;
        owner.process('onDragEnd', owner.getPosition());
      },
      onRemoveFromScene(_, { state }) {
        state.grip = null;
      },
    },
  },
  (state) => oneOf(['both', 'x', 'y'], state.axis, 'Draggable: axis'),
);
