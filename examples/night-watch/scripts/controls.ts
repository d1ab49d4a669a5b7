import { defineBehavior, type Point } from 'flowstage';
import { scan } from 'flowstage/operators';
import { filter, map, merge, tap } from 'rxjs';
import { canStand, isFloor } from './walls.ts';

const SPEED = 135;

/** Where the pointer is on the screen while it is held down, and null while it is not. */
type Drag = Point | null;

/** Keys or a stick steer the thief along the walls. A tap or a drag becomes `goTo`, for the thief's chart. */
export const Controls = defineBehavior({
  name: 'Controls',
  exact: true,
  /** Whether the keys, and not the chart, set the present velocity. */
  state: { steering: false },
  on: {
    goTo(_, { state }) {
      state.steering = false;
    },
    onUpdate(_, { owner, world, state }) {
      const move = world.axis('move') as Point;
      const [right, down] = world.state.phase === 'playing' ? [move.x, move.y] : [0, 0];
      const wasSteering = state.steering;
      state.steering = right !== 0 || down !== 0;
      if (!state.steering && !wasSteering) return;

      const stride = SPEED / world.stepsPerSecond;
      const { x, y } = owner.getPosition();
      // A walk by pointer may have grazed a corner, which must not trap the thief.
      const isOpen = canStand(x, y) ? canStand : isFloor;
      const across = isOpen(x + right * stride, y) ? right : 0;
      const along = isOpen(x + across * stride, y + down * stride) ? down : 0;
      owner.setVelocity(across * SPEED, along * SPEED);
    },
  },
  effects: ({ owner, world }) => [
    merge(
      world.event$('onMouseDown').pipe(
        filter(() => world.state.phase === 'playing'),
        map(({ screenPosition }) => ({ at: screenPosition, presses: true })),
      ),
      world.event$('onMouseMove').pipe(map(({ screenPosition }) => ({ at: screenPosition, presses: false }))),
      world.event$('onMouseUp').pipe(map(() => ({ at: null, presses: false }))),
    ).pipe(
      scan((drag: Drag, { at, presses }) => (presses || drag ? at : null), null),
      filter((drag) => drag !== null),
      tap((drag) => owner.process('goTo', { ...world.screenToWorld(drag), speed: SPEED })),
    ),
  ],
});
