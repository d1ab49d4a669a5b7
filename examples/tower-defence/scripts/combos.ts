import { defineBehavior } from 'flowstage';
import { debounce } from 'flowstage/operators';
import { tap } from 'rxjs';

const PAUSE_MS = 700;
const FEWEST_KILLS = 3;

/** Counts kills until there is a pause, and reports a long enough run of them as a `combo`. */
export const Combos = defineBehavior({
  name: 'Combos',
  exact: true,
  state: { kills: 0 },
  effects: ({ owner, world, state }) => [
    world.event$('slain').pipe(
      tap(() => {
        state.kills += 1;
      }),
      debounce(PAUSE_MS),
      tap((last) => {
        const { kills } = state;
        state.kills = 0;
        if (kills >= FEWEST_KILLS) owner.process('combo', { ...last, kills });
      }),
    ),
  ],
});
