import { defineBehavior } from 'flowstage';
import { throttle } from 'flowstage/operators';
import { merge, tap } from 'rxjs';

/** Every firefly hears each `startle`, so there are at most twenty a second. */
const STARTLE_GAP_MS = 50;

/** Tells the swarm where the pointer is. */
export const Pointer = defineBehavior({
  name: 'Pointer',
  exact: true,
  effects: ({ world }) => [
    merge(world.event$('onMouseMove'), world.event$('onMouseDown')).pipe(
      throttle(STARTLE_GAP_MS),
      tap(({ screenPosition }) => world.emit('startle', world.screenToWorld(screenPosition))),
    ),
  ],
});
