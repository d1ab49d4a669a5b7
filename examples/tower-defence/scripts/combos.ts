import { defineBehavior } from 'flowstage';
import { buffer, debounceTime, filter, tap } from 'rxjs';

const PAUSE_MS = 700;
const FEWEST_KILLS = 3;

/** Gathers kills until there is a pause, and reports a long enough run of them as a `combo`. */
export const Combos = defineBehavior({
  name: 'Combos',
  effects: ({ owner, world }) => {
    const slain$ = world.event$('slain');
    return [
      slain$.pipe(
        buffer(slain$.pipe(debounceTime(PAUSE_MS, world.scheduler))),
        filter((run) => run.length >= FEWEST_KILLS),
        tap((run) => owner.process('combo', { ...run[run.length - 1], kills: run.length })),
      ),
    ];
  },
});
