import { defineBehavior } from 'flowstage';
import { merge, tap, throttleTime } from 'rxjs';

/** Every firefly hears each `startle`, so there are at most twenty a second. */
const STARTLE_GAP_MS = 50;

/** Tells the swarm where the pointer is. */
export const Pointer = defineBehavior({
  name: 'Pointer',
  effects: ({ world }) => [
    merge(world.event$('onMouseMove'), world.event$('onMouseDown')).pipe(
      throttleTime(STARTLE_GAP_MS, world.scheduler),
      tap(({ screenPosition }) => world.emit('startle', world.screenToWorld(screenPosition))),
    ),
  ],
});
